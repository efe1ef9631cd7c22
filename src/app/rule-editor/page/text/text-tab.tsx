// The Text tab: a picker for the file, and the editor, kept in step with the store.
import { effect, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { KeyPath } from '../../model.js';
import * as store from '../store.js';
import { fileAt } from '../store/files.js';
import type { CompletionSchema } from './suggestions.js';
import { TextEditor, type TextTarget } from './text-editor.js';
import './text.css';

const HELP_ID = 'text-help';
/** A line that is being typed has an error most of the time. Its message waits until the typing stops. */
const ERROR_DELAY_MILLISECONDS = 350;

/** Where the editor goes next. It follows the store while the tab is closed too, so the newest wish wins. */
const target = signal<(TextTarget & { focus?: boolean }) | undefined>(undefined);
let selectedByCursor: unknown;

effect(() => {
  const place = store.textPlace.value;
  if (place) target.value = { ...place, focus: true };
});

effect(() => {
  const selected = store.selection.value;
  if (selected && 'file' in selected && selected !== selectedByCursor)
    target.value = { file: selected.file, keyPath: selected.path };
});

function selectedPathIn(file: string): KeyPath | undefined {
  const selected = store.selection.value;
  return selected && 'file' in selected && selected.file === file ? selected.path : undefined;
}

function createEditor(parent: HTMLElement, file: store.OpenFile): TextEditor {
  return new TextEditor(parent, file, {
    helpId: HELP_ID,
    sources() {
      const state = store.editorState.value;
      return state && { schema: state.schema as CompletionSchema, choices: state.choices, root: file.root };
    },
    change(text, isTyping) {
      store.edit(file.path, () => text, isTyping ? `text:${file.path}` : undefined);
      return fileAt(file.path)?.text ?? text;
    },
    select({ kind, path }) {
      if (selectedPathIn(file.path)?.join() === path.join()) return;
      const selected = { kind, file: file.path, path };
      selectedByCursor = selected;
      store.selection.value = selected;
    },
    undo: store.undo,
    redo: store.redo,
  });
}

/** Returns a function that stops it. */
function followStore(editor: TextEditor, path: string): () => void {
  const stops = [
    effect(() => {
      const file = store.files.value.find((open) => open.path === path);
      if (file) editor.showText(file.text);
    }),
    effect(() => editor.showSelected(selectedPathIn(path))),
    effect(() => {
      // Until the answer comes, the errors are about an older text, and their marks move with the edits.
      if (store.previewPending.value) return undefined;
      const errors = store.errors.value.filter((error) => error.file === path);
      const timer = setTimeout(() => editor.showErrors(errors), errors.length > 0 ? ERROR_DELAY_MILLISECONDS : 0);
      return () => clearTimeout(timer);
    }),
    effect(() => {
      if (target.value?.file !== path) return;
      editor.goTo(target.value);
      if (target.value.focus) editor.focus();
    }),
  ];
  return () => stops.forEach((stop) => stop());
}

function FileText({ file }: { file: store.OpenFile }): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!parent.current) return undefined;
    const editor = createEditor(parent.current, file);
    const stop = followStore(editor, file.path);
    return () => {
      stop();
      // The next visit starts at the selected rule, which a form may move meanwhile.
      const keyPath = selectedPathIn(file.path);
      if (target.peek()?.file === file.path)
        target.value = { file: file.path, ...(keyPath ? { keyPath } : { offset: editor.cursorOffset }) };
      editor.destroy();
    };
  }, [file.path, file.readOnly]);
  return <div class="text-editor" ref={parent} />;
}

function FilePicker({ current }: { current: string }): JSX.Element {
  const withErrors = new Set(store.errors.value.map(({ file }) => file));
  return (
    <label class="text-picker">
      File
      <select value={current} onChange={(event) => (target.value = { file: event.currentTarget.value })}>
        {store.files.value.map(({ path, text, savedText }) => (
          <option key={path} value={path}>
            {path}
            {text === savedText ? '' : ' (not saved)'}
            {withErrors.has(path) ? ' (has an error)' : ''}
          </option>
        ))}
      </select>
    </label>
  );
}

export function TextTab(): JSX.Element | null {
  const files = store.files.value;
  const file = files.find(({ path }) => path === target.value?.file) ?? files[0];
  if (!file) return null;
  return (
    <div class="text-tab">
      <div class="text-bar">
        {files.length > 1 ? <FilePicker current={file.path} /> : <span class="mono clipped">{file.path}</span>}
      </div>
      {file.readOnly && <p class="notice text-notice">{file.whyReadOnly ?? 'This file is read-only.'}</p>}
      {file.format === 'asset' ? (
        <p class="empty">This is a Unity asset, so it has no text to edit here. The Rules tab shows its rules.</p>
      ) : (
        <>
          <FileText file={file} />
          <p class="text-help" id={HELP_ID}>
            <kbd>Ctrl</kbd>+<kbd>Space</kbd> shows what you can type. <kbd>Tab</kbd> leaves the text.
          </p>
        </>
      )}
    </div>
  );
}
