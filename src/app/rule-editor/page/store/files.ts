// The rule files, as the page has them.
import { computed, signal } from '@preact/signals';
import type { EditorFile, EditorState, UnsavedText } from '../../model.js';

export interface OpenFile extends EditorFile {
  /** The text on disk at `version`. `text` has the person's edits. */
  savedText: string;
  /** The file on disk, if it changed while there were unsaved edits. It stays here until the person has chosen. */
  changedOnDisk?: { text: string; version: string } | undefined;
}

export const editorState = signal<EditorState | undefined>(undefined);

/** The main file first. */
export const files = signal<readonly OpenFile[]>([]);

export const isUnsaved = (file: OpenFile): boolean => file.text !== file.savedText;

export const unsavedFiles = computed(() => files.value.filter(isUnsaved));

export const unsaved = computed(() => unsavedFiles.value.length > 0);

export function fileAt(path: string): OpenFile | undefined {
  return files.peek().find((file) => file.path === path);
}

export function updateFile(path: string, change: Partial<OpenFile>): void {
  files.value = files.peek().map((file) => (file.path === path ? { ...file, ...change } : file));
}

/** The server reads every other file from the disk. */
export function unsavedTexts(): UnsavedText[] {
  return unsavedFiles.peek().map(({ path, text }) => ({ path, text }));
}
