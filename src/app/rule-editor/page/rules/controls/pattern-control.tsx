import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { globText } from '../../../../../pure/adopt/escapes.js';
import { call } from '../../api.js';
import { useAnswer } from '../../use-answer.js';
import { Dialog } from '../../widgets/dialog.js';
import { Icon } from '../../widgets/icon.js';
import { write } from '../changes.js';
import type { ControlProps } from './control.js';
import { TextControl } from './text-control.js';

/** Splits a glob before its first name that is not a plain folder: `Assets/UI`, and the rest. */
function splitGlob(glob: string): { folder: string; rest: string } {
  const [, folder = '', rest = ''] = /^((?:(?:\\.|[^\\/*?[{])+\/)*)(.*)$/.exec(glob) ?? [];
  return { folder: folder.slice(0, -1).replace(/\\(.)/g, '$1'), rest };
}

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

/** The text of a pattern. A glob's folder can also be picked from the project. */
export function PatternControl(props: ControlProps): JSX.Element {
  const [isPicking, setPicking] = useState(false);
  const { folder, rest } = splitGlob(typeof props.value === 'string' ? props.value : '');
  function onPick(picked: string): void {
    write(props.place, `${globText(picked)}/${/[*?[{]/.test(rest) ? rest : '**'}`);
    setPicking(false);
  }
  return (
    <>
      <TextControl {...props} />
      {props.field.key === 'glob' && (
        <button type="button" class="plain rules-side-button" onClick={() => setPicking(true)}>
          Folder…
        </button>
      )}
      {isPicking && (
        <FolderPicker
          start={folder === '' || folder === NO_FOLDER_YET ? 'Assets' : folder}
          onPick={onPick}
          onClose={() => setPicking(false)}
        />
      )}
    </>
  );
}

/** The folder of a new rule. It matches nothing, so that adding a rule does not take every asset. */
export const NO_FOLDER_YET = 'Assets/Choose a folder';
