import type { JSX } from 'preact';
import type { PreviewFinding } from '../../model.js';
import * as store from '../store.js';
import { Severity } from './columns.js';

/** A way to a place in a rule file. Nothing, if the file is not one that the Text tab can show. */
export function TextLink({
  file,
  line,
  offset,
}: {
  file?: string;
  line?: number;
  offset?: number;
}): JSX.Element | null {
  const shown = store.files.value.find(({ path, format }) => path === file && format !== 'asset');
  if (!shown) return null;
  return (
    <button type="button" class="link preview-link" onClick={() => store.showInText(shown.path, { line, offset })}>
      {line === undefined ? `Show ${shown.path}` : `Show line ${line} of ${shown.path}`}
    </button>
  );
}

export function FindingText({
  finding,
  onOpenAsset,
}: {
  finding: PreviewFinding;
  onOpenAsset?: (path: string) => void;
}): JSX.Element {
  return (
    <div class="preview-finding">
      <p>
        <Severity severity={finding.severity} /> <span class="mono muted">{finding.id}</span>
      </p>
      <p class="preview-lines">{finding.message}</p>
      <TextLink file={finding.file} line={finding.line} />
      {onOpenAsset &&
        finding.paths.map((path) => (
          <button key={path} type="button" class="link preview-link line" onClick={() => onOpenAsset(path)}>
            {path}
          </button>
        ))}
    </div>
  );
}
