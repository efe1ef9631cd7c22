// The bars below the header, for what needs the person's attention until it is settled.
import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { connected } from '../api.js';
import { files, notify, type OpenFile, unsaved } from '../store.js';
import { cancelApply, waitingForUnity } from '../store/apply.js';
import { draftRestored } from '../store/drafts.js';
import { isUnsaved, unsavedFiles } from '../store/files.js';
import { replaceText } from '../store/history.js';
import { saveFailure } from '../store/save.js';
import { CompareDialog } from './compare-dialog.js';
import './dialogs.css';

/** Why the server cannot read the project. */
export const projectError = signal('');

interface BarProps {
  tone?: 'error' | 'warning';
  title: string;
  text: ComponentChildren;
  children?: ComponentChildren;
}

function Bar({ tone, title, text, children }: BarProps): JSX.Element {
  return (
    <div class={`dialogs-bar notice ${tone ?? ''}`} role={tone ? 'alert' : 'status'}>
      <p>
        <strong>{title}</strong> {text}
      </p>
      {children}
    </div>
  );
}

function Action({ onClick, children }: { onClick(): void; children: ComponentChildren }): JSX.Element {
  return (
    <button type="button" class="plain" onClick={onClick}>
      {children}
    </button>
  );
}

/** The ways to take unsaved text out of a page that cannot save it. */
function CopyOrDownload({ file: { path, text } }: { file: OpenFile }): JSX.Element {
  const name = path.slice(path.lastIndexOf('/') + 1);
  function copy(): void {
    navigator.clipboard.writeText(text).then(
      () => notify(`Copied the text of ${name}.`),
      () => notify('The browser did not allow copying. Use Download.'),
    );
  }
  function download(): void {
    const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
    Object.assign(document.createElement('a'), { href, download: name }).click();
  }
  return (
    <>
      <Action onClick={copy}>Copy {name}</Action>
      <Action onClick={download}>Download {name}</Action>
    </>
  );
}

function ServerGone(): JSX.Element {
  const text = (
    <>
      To go on, run <code>addrules edit</code> again, or choose Edit Rules in Unity.
      {unsaved.value &&
        ' Your changes are not saved. Keep this page open until you see them in the new one, or take a copy.'}
    </>
  );
  return (
    <Bar tone="error" title="The editor has stopped." text={text}>
      {unsavedFiles.value.map((file) => (
        <CopyOrDownload file={file} />
      ))}
    </Bar>
  );
}

function ChangedOnDisk({ file }: { file: OpenFile }): JSX.Element {
  const [comparing, setComparing] = useState(false);
  const what = file.changedOnDisk?.version === '' ? 'was deleted' : 'has changed';
  return (
    <>
      <Bar tone="warning" title={`${file.path} ${what} on disk.`} text="Your unsaved changes are still here.">
        <Action onClick={() => setComparing(true)}>Compare and choose…</Action>
      </Bar>
      {comparing && <CompareDialog file={file} onClose={() => setComparing(false)} />}
    </>
  );
}

function ReadOnly({ file }: { file: OpenFile }): JSX.Element {
  const title = file.whyReadOnly ?? `${file.path} is read-only.`;
  return (
    <Bar tone="warning" title={title} text={isUnsaved(file) && 'Your unsaved changes are still here.'}>
      {isUnsaved(file) && <CopyOrDownload file={file} />}
    </Bar>
  );
}

function discardEdits(): void {
  for (const { path, savedText } of unsavedFiles.peek()) replaceText(path, savedText);
}

export function Notices(): JSX.Element {
  if (!connected.value) return <ServerGone />;
  // The forms mark an included list that is read-only. It needs a bar only when edits are stuck in it.
  const locked = files.value.filter((file, index) => file.readOnly && (isUnsaved(file) || index === 0));
  return (
    <>
      {projectError.value && <Bar tone="error" title="The project cannot be read." text={projectError.value} />}
      {saveFailure.value && (
        <Bar tone="error" title="Not saved." text={saveFailure.value}>
          {unsavedFiles.value.map((file) => (
            <CopyOrDownload file={file} />
          ))}
          <Action onClick={() => (saveFailure.value = '')}>Dismiss</Action>
        </Bar>
      )}
      {files.value.map((file) => file.changedOnDisk && <ChangedOnDisk key={file.path} file={file} />)}
      {locked.map((file) => (
        <ReadOnly key={file.path} file={file} />
      ))}
      {draftRestored.value && (
        <Bar title="Your unsaved changes are back." text="They are from the last time that this editor was open.">
          <Action onClick={discardEdits}>Discard them</Action>
          <Action onClick={() => (draftRestored.value = false)}>Keep them</Action>
        </Bar>
      )}
      {waitingForUnity.value !== undefined && (
        <Bar title="Not applied yet." text={waitingForUnity.value}>
          <Action onClick={cancelApply}>Cancel Apply</Action>
        </Bar>
      )}
    </>
  );
}
