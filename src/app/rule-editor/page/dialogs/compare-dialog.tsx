import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { OpenFile } from '../store.js';
import { combineEdits } from '../store/combine-edits.js';
import { chooseText } from '../store/disk.js';
import { saveFailure } from '../store/save.js';
import { Dialog } from '../widgets/dialog.js';
import './dialogs.css';

const linesOf = (text: string): string[] => text.split(/\r?\n/);

/** Marks each line that the other version does not have, or has less often. */
function Version({ title, text, other }: { title: string; text: string; other: string }): JSX.Element {
  const box = useRef<HTMLPreElement>(null);
  useEffect(() => box.current?.querySelector('mark')?.scrollIntoView({ block: 'center' }), []);
  const unused = new Map<string, number>();
  for (const line of linesOf(other)) unused.set(line, (unused.get(line) ?? 0) + 1);
  const lines = linesOf(text).map((line) => {
    const left = unused.get(line) ?? 0;
    unused.set(line, left - 1);
    return left > 0 ? `${line}\n` : <mark>{`${line}\n`}</mark>;
  });
  return (
    <div>
      <h3>{title}</h3>
      <pre ref={box} class="dialogs-text mono" role="region" aria-label={title} tabIndex={0}>
        {lines}
      </pre>
    </div>
  );
}

/** For a file that changed on disk while it had unsaved edits. */
export function CompareDialog({ file, onClose }: { file: OpenFile; onClose(): void }): JSX.Element {
  const onDisk = file.changedOnDisk?.text ?? '';
  const both = combineEdits(file.savedText, file.text, onDisk);
  function choose(text: string): void {
    saveFailure.value = '';
    chooseText(file.path, text);
  }
  const actions = (
    <>
      <button type="button" class="plain" onClick={() => choose(onDisk)}>
        Use the version on disk
      </button>
      <button type="button" class="plain" onClick={() => choose(file.text)}>
        Keep my version
      </button>
      {both !== undefined && (
        <button type="button" class="primary" onClick={() => choose(both)}>
          Keep both changes
        </button>
      )}
    </>
  );
  return (
    <Dialog title={`Two versions of ${file.path}`} onClose={onClose} actions={actions} wide>
      <p>
        The lines that differ are marked. Nothing is written until you press Save, and Undo brings back the version that
        you did not choose.
      </p>
      <div class="dialogs-versions">
        <Version title="On disk" text={onDisk} other={file.text} />
        <Version title="My version" text={file.text} other={onDisk} />
      </div>
    </Dialog>
  );
}
