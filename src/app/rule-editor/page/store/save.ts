import { batch, effect, signal } from '@preact/signals';
import { call } from '../api.js';
import { inTurn, readDisk, takeFiles } from './disk.js';
import { editorState, unsaved, unsavedFiles, updateFile } from './files.js';
import { endStep } from './history.js';

/** Why the last Save wrote nothing. */
export const saveFailure = signal('');
effect(() => {
  if (!unsaved.value) saveFailure.value = '';
});

async function write(): Promise<string | undefined> {
  const toSave = unsavedFiles.peek();
  if (toSave.length === 0) return undefined;
  const contested = toSave.find(({ changedOnDisk }) => changedOnDisk);
  if (contested) return `First choose which version of ${contested.path} to keep.`;

  endStep();
  const answer = await call('save', { files: toSave.map(({ path, text, version }) => ({ path, text, version })) });
  // This read waits for its turn, which comes after ours. If it fails, the next event makes up for it.
  if (!answer.ok || editorState.peek()?.offers) readDisk().catch(() => undefined);
  if (!answer.ok) return answer.message;
  batch(() => {
    // What was typed during the request stays unsaved.
    for (const { path, text } of toSave) updateFile(path, { savedText: text });
    takeFiles(answer.files);
  });
  return undefined;
}

/** Writes every unsaved file, or none. Resolves to whether they are written. */
export async function save(): Promise<boolean> {
  const failure = await inTurn(write).catch(({ message }: Error) => message);
  saveFailure.value = failure ?? '';
  return failure === undefined;
}
