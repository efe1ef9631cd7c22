import type { JSX } from 'preact';
import { errors, files, showInText } from '../store.js';
import { asMapping, documents, valueOf } from './documents.js';
import { capitalized } from './words.js';

/** Says which files the forms cannot read, and shows each error that no form of this tab has a place for. */
export function TextProblems({ isShown }: { isShown(keys: readonly (string | number)[]): boolean }): JSX.Element {
  const unreadable = files.value
    .filter(({ path, format, root }) => format !== 'asset' && !asMapping(valueOf({ file: path, path: root })))
    .map(({ path }) => path);
  const others = errors.value.filter(
    ({ file, keyPath }) => !unreadable.includes(file ?? '') && !isShown(keyPath ?? []),
  );
  const link = (file: string, line: number | undefined): JSX.Element => (
    <button type="button" class="link" onClick={() => showInText(file, { line: line ?? 1 })}>
      Fix it in the text
    </button>
  );
  return (
    <>
      {unreadable.map((file) => {
        const error = errors.value.find((one) => one.file === file);
        return (
          <p key={file} class="notice error rules-problem" role="alert">
            The form cannot read {file}, so it does not change that file.{' '}
            {error ? `Line ${error.line ?? 1}: ${error.message}` : documents.value.get(file)?.problem}{' '}
            {link(file, error?.line)}
          </p>
        );
      })}
      {others.map(({ message, file, line }) => (
        <p key={message} class="notice error rules-problem" role="alert">
          {capitalized(message)} {file !== undefined && documents.value.has(file) && link(file, line)}
        </p>
      ))}
    </>
  );
}
