// The columns of the preview's tables.
import type { JSX } from 'preact';
import { fileNameOf, parentOf } from '../../../../pure/base/paths.js';
import type { AssetRow, EntryView, PreviewRow } from '../../model.js';
import { Icon } from '../widgets/icon.js';
import type { TableColumn } from '../widgets/virtual-table.js';
import { ruleWithIndex } from './rule-link.js';

const CHANGE_WORDS = { add: 'New', update: 'Changed', remove: 'Removed' };

function Line({ text, look = '' }: { text: string; look?: string }): JSX.Element {
  return (
    <div class={`clipped ${look}`} title={text}>
      {text}
    </div>
  );
}

export function Labels({ labels }: { labels: readonly string[] }): JSX.Element {
  return (
    <>
      {labels.map((label) => (
        <span key={label} class="chip">
          {label}
        </span>
      ))}
    </>
  );
}

function changedParts(before: EntryView, after: EntryView): string[] {
  const labelsOf = ({ labels }: EntryView): string => JSON.stringify(labels.toSorted());
  return [
    ...(before.address === after.address ? [] : ['address']),
    ...(before.group === after.group ? [] : ['group']),
    ...(labelsOf(before) === labelsOf(after) ? [] : ['labels']),
  ];
}

function whyNoEntry({ rule, note }: AssetRow): string {
  if (note !== undefined) return `No entry. ${note}`;
  const winner = ruleWithIndex(rule);
  if (!winner) return 'No entry. No rule matches it.';
  return `No entry. ${winner.kind === 'skip' ? 'Skipped' : 'Matched'} by ${winner.name}.`;
}

/** The end of a long path or address says the most, so its start is cut. */
function PathLine({ text, look = '' }: { text: string; look?: string }): JSX.Element {
  return (
    <div class={`clipped preview-path ${look}`} title={text}>
      <bdi dir="ltr">{text}</bdi>
    </div>
  );
}

function ChangeBadge({ change, parts = [] }: { change: AssetRow['change']; parts?: string[] }): JSX.Element | null {
  if (change === 'none') return null;
  const words = parts.length === 1 ? `Changed ${parts.join()}` : CHANGE_WORDS[change];
  return (
    <span class={`badge ${change}`} title={parts.length > 1 ? `Changed: ${parts.join(', ')}` : undefined}>
      {words}
    </span>
  );
}

function assetCell(row: PreviewRow): JSX.Element {
  if (row.kind !== 'asset') return <Line text="Other change" look="muted" />;
  return (
    <>
      <Line text={fileNameOf(row.path) + (row.folder ? '/' : '')} />
      <PathLine text={parentOf(row.path)} look="note" />
    </>
  );
}

function entryCell(row: PreviewRow): JSX.Element | null {
  if (row.kind === 'finding') return null;
  if (row.kind === 'other')
    return (
      <div class="preview-with-badge">
        <Message text={row.text} />
        <ChangeBadge change={row.change} />
      </div>
    );
  const { before, after, note, change } = row;
  const entry = after ?? before;
  if (!entry) {
    const isBlocked = note !== undefined && ruleWithIndex(row.rule)?.kind === 'entry';
    return (
      <div class={isBlocked ? 'warning' : 'muted'}>
        <Message text={whyNoEntry(row)} />
      </div>
    );
  }
  return (
    <>
      <PathLine text={entry.address} look={after ? '' : 'preview-removed'} />
      <div class="preview-with-badge">
        <div class="clipped note" title={`Group: ${entry.group}\nLabels: ${entry.labels.join(', ') || 'none'}`}>
          <span class="preview-group">{entry.group}</span> <Labels labels={entry.labels} />
        </div>
        {note !== undefined && (
          <span class="warning preview-note" role="img" aria-label={note} title={note}>
            <Icon name="warning" />
          </span>
        )}
        <ChangeBadge change={change} parts={before && after ? changedParts(before, after) : []} />
      </div>
    </>
  );
}

function Message({ text }: { text: string }): JSX.Element {
  return (
    <div class="preview-message" title={text}>
      {text}
    </div>
  );
}

export const ASSET_COLUMNS: readonly TableColumn<PreviewRow>[] = [
  { title: 'Asset', width: '4fr', cell: assetCell },
  { title: 'Address, group and labels', width: '5fr', cell: entryCell },
];

export function Severity({ severity }: { severity: 'error' | 'warning' }): JSX.Element {
  return <span class={`badge ${severity}`}>{severity === 'error' ? 'Error' : 'Warning'}</span>;
}

function findingCell(row: PreviewRow): JSX.Element | null {
  if (row.kind !== 'finding') return null;
  // A long path would fill both lines. The details have the whole message.
  const short = row.paths.reduce((message, path) => message.replaceAll(path, () => fileNameOf(path)), row.message);
  return <Message text={short} />;
}

export const FINDING_COLUMNS: readonly TableColumn<PreviewRow>[] = [
  { title: 'Severity', width: '84px', cell: (row) => row.kind === 'finding' && <Severity severity={row.severity} /> },
  { title: 'Finding', cell: findingCell },
];
