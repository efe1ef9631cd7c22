import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call } from '../../api.js';
import { useAnswer } from '../../use-answer.js';
import { Dialog } from '../../widgets/dialog.js';
import { Icon } from '../../widgets/icon.js';

function FolderPicker(props: { start: string; onPick(folder: string): void; onClose(): void }): JSX.Element {
  const [folder, setFolder] = useState(props.start);
  const { value, error, loading } = useAnswer(() => call('folder', { path: folder }), [folder]);
  const inner = (value?.children ?? []).filter((child) => child.folder);
  function open(button: HTMLElement, path: string): void {
    // The button is about to go.
    button.closest<HTMLElement>('.rules-folders')?.focus();
    setFolder(path);
  }
  return (
    <Dialog
      title="Choose a folder"
      onClose={props.onClose}
      actions={
        <button type="button" class="primary" disabled={folder === ''} onClick={() => props.onPick(folder)}>
          Use this folder
        </button>
      }
    >
      <p class="strong" role="status">
        {folder || 'The project'}
      </p>
      <div class="rules-folders" role="group" aria-label="Folders" tabIndex={-1}>
        {folder !== '' && (
          <button type="button" onClick={(event) => open(event.currentTarget, folder.replace(/\/?[^/]*$/, ''))}>
            <Icon name="up" /> Go up
          </button>
        )}
        {inner.map(({ name, path }) => (
          <button key={path} type="button" onClick={(event) => open(event.currentTarget, path)}>
            <Icon name="folder" /> {name}
          </button>
        ))}
        {!loading && inner.length === 0 && <p class="note">{error?.message ?? 'There are no folders in here.'}</p>}
      </div>
    </Dialog>
  );
}

/** A button that lets a person pick a folder of the project. */
export function FolderButton(props: { title: string; start: string; onPick(folder: string): void }): JSX.Element {
  const [isPicking, setPicking] = useState(false);
  function onPick(folder: string): void {
    props.onPick(folder);
    setPicking(false);
  }
  return (
    <>
      <button
        type="button"
        class="plain rules-side-button"
        aria-label={`Folder… for ${props.title}`}
        onClick={() => setPicking(true)}
      >
        Folder…
      </button>
      {isPicking && <FolderPicker start={props.start} onPick={onPick} onClose={() => setPicking(false)} />}
    </>
  );
}
