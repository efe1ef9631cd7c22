// Keeps the page's files in step with the disk, without ever losing an unsaved edit.
import { batch } from '@preact/signals';
import type { EditorFile } from '../../model.js';
import { call } from '../api.js';
import { editorState, fileAt, files, isUnsaved, type OpenFile, unsavedTexts, updateFile } from './files.js';
import { replaceText } from './history.js';

function withDiskState(open: OpenFile | undefined, onDisk: EditorFile): OpenFile {
  const fresh = { ...onDisk, savedText: onDisk.text };
  if (!open) return fresh;
  const bothChanged = isUnsaved(open) && onDisk.text !== open.savedText && onDisk.text !== open.text;
  if (!bothChanged) return { ...fresh, text: open.text };
  const { text, savedText, version } = open;
  return { ...fresh, text, savedText, version, changedOnDisk: { text: onDisk.text, version: onDisk.version } };
}

export function takeFiles(onDisk: readonly EditorFile[]): void {
  const before = files.peek();
  // A file that the rules no longer include stays while it has unsaved edits.
  const leftOver = before.filter((file) => isUnsaved(file) && !onDisk.some(({ path }) => path === file.path));
  files.value = [...onDisk.map((file) => withDiskState(fileAt(file.path), file)), ...leftOver];
  // As a step of its own, so that Undo does not take back someone else's change along with one of ours.
  for (const { path, text } of onDisk) {
    if (before.some((file) => file.path === path && !isUnsaved(file))) replaceText(path, text);
  }
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** Reads and saves take turns. Otherwise a read from before a save could look like a change made by someone else. */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = lastTurn.then(work);
  lastTurn = result.catch(() => undefined);
  return result;
}

/** A read that has not started yet will see everything, so a burst of events needs only one. */
let waitingRead: Promise<void> | undefined;

export function readDisk(): Promise<void> {
  waitingRead ??= inTurn(async () => {
    waitingRead = undefined;
    const state = await call('state', { texts: unsavedTexts() });
    batch(() => {
      editorState.value = state;
      takeFiles(state.files);
    });
  });
  return waitingRead;
}

/** Ends a conflict. Undo leads back to the version on disk, and then to the person's own. */
export function chooseText(path: string, chosen: string): void {
  const file = fileAt(path);
  if (!file?.changedOnDisk) return;
  const { text, version } = file.changedOnDisk;
  batch(() => {
    updateFile(path, { savedText: text, version, changedOnDisk: undefined });
    replaceText(path, text);
    replaceText(path, chosen);
  });
}
