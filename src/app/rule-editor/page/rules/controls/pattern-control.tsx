import type { JSX } from 'preact';
import { globText } from '../../../../../pure/adopt/escapes.js';
import type { TextValue } from '../../../../../pure/rule-text/values.js';
import { write } from '../changes.js';
import { valueOf } from '../documents.js';
import type { ControlProps } from './control.js';
import { FolderButton } from './folder-button.js';
import { addText, TextsControl } from './list-controls.js';
import { TextControl } from './text-control.js';

/** The folder of a new rule. It matches nothing, so that adding a rule does not take every asset. */
export const NO_FOLDER_YET = 'Assets/Choose a folder';

/** Splits a glob before its first name that is not a plain folder: `Assets/UI`, and the rest. Without a folder, it gives `Assets`. */
function splitGlob(glob: TextValue | undefined): { folder: string; rest: string } {
  const text = typeof glob === 'string' ? glob : '';
  const [, written = '', rest = ''] = /^((?:(?:\\.|[^\\/*?[{])+\/)*)(.*)$/.exec(text) ?? [];
  const folder = written.slice(0, -1).replace(/\\(.)/g, '$1');
  return { folder: folder === '' || folder === NO_FOLDER_YET ? 'Assets' : folder, rest };
}

/** The text of a pattern. A glob's folder can also be picked from the project. */
export function PatternControl(props: ControlProps): JSX.Element {
  const { folder, rest } = splitGlob(props.value);
  function onPick(picked: string): void {
    write(props.place, `${globText(picked)}/${/[*?[{]/.test(rest) ? rest : '**'}`);
  }
  return (
    <>
      <TextControl {...props} />
      {props.field.key === 'glob' && <FolderButton title={props.title} start={folder} onPick={onPick} />}
    </>
  );
}

/** The patterns that a rule leaves out. Its folder picker starts in the folder of the rule's own glob. */
export function ExcludeControl(props: ControlProps): JSX.Element {
  const { file, path } = props.place;
  const { folder } = splitGlob(valueOf({ file, path: [...path.slice(0, -1), 'glob'] }));
  return (
    <>
      <TextsControl {...props} />
      <FolderButton
        title={props.title}
        start={folder}
        onPick={(picked) => addText(props.place, `${globText(picked)}/**`)}
      />
    </>
  );
}
