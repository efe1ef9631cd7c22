// Every change to a text goes through here, so that one Undo covers the forms and the Text tab.
import { batch, computed, signal } from '@preact/signals';
import { fileAt, updateFile } from './files.js';
import { notify, type Selected, selection } from './view.js';

/** A text to go back to. */
interface Step {
  readonly path: string;
  readonly text: string;
  /** A rule is selected by its position, so the selection belongs with the text. */
  readonly selected: Selected | undefined;
}

const MOST_STEPS = 500;
const TYPING_PAUSE_MS = 1000;

const undoSteps = signal<readonly Step[]>([]);
const redoSteps = signal<readonly Step[]>([]);
let lastEdit: { path: string; mergeKey: string; time: number } | undefined;

export const canUndo = computed(() => undoSteps.value.length > 0);
export const canRedo = computed(() => redoSteps.value.length > 0);

/** The next edit will be a step of its own, even if it comes at once. */
export function endStep(): void {
  lastEdit = undefined;
}

/** Sets a file's text as a step that can be undone, even if the file is read-only. */
export function replaceText(path: string, text: string, mergeKey?: string): void {
  const file = fileAt(path);
  if (!file || file.text === text) return;
  const time = Date.now();
  const continues = lastEdit?.path === path && lastEdit.mergeKey === mergeKey && time - lastEdit.time < TYPING_PAUSE_MS;
  lastEdit = mergeKey === undefined ? undefined : { path, mergeKey, time };
  batch(() => {
    const step = { path, text: file.text, selected: selection.peek() };
    if (!continues) undoSteps.value = [...undoSteps.peek(), step].slice(-MOST_STEPS);
    redoSteps.value = [];
    updateFile(path, { text });
  });
}

/**
 * Edits with the same `mergeKey` that follow each other quickly, as in typing, are one step.
 * If the edit cannot be made, this tells the person why and returns false.
 */
export function edit(path: string, change: (text: string) => string, mergeKey?: string): boolean {
  const file = fileAt(path);
  if (!file || file.readOnly) {
    notify(file?.whyReadOnly ?? `${path} cannot be edited here.`);
    return false;
  }
  try {
    replaceText(path, change(file.text), mergeKey);
    return true;
  } catch (error) {
    notify((error as Error).message);
    return false;
  }
}

function takeStep(from: typeof undoSteps, to: typeof undoSteps): void {
  const step = from.peek().at(-1);
  if (!step) return;
  endStep();
  batch(() => {
    from.value = from.peek().slice(0, -1);
    const file = fileAt(step.path);
    if (!file) return;
    to.value = [...to.peek(), { path: step.path, text: file.text, selected: selection.peek() }];
    updateFile(step.path, { text: step.text });
    selection.value = step.selected;
  });
}

export const undo = (): void => takeStep(undoSteps, redoSteps);
export const redo = (): void => takeStep(redoSteps, undoSteps);
