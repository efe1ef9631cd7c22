// The columns of the preview's tables.
import type { JSX } from 'preact';
import { fileNameOf, parentOf } from '../../../../pure/base/paths.js';
import type { AssetRow, EntryView, PreviewRow } from '../../model.js';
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
  if (note !== undefined) return note;
  const winner = ruleWithIndex(rule);
  if (!winner) return 'No rule matches it';
  return `${winner.kind === 'skip' ? 'Skipped' : 'Matched'} by ${winner.name}`;
}

function assetCell(row: PreviewRow): JSX.Element {
  if (row.kind !== 'asset') return <Line text="Settings" look="muted" />;
  return (
    <>
      <Line text={fileNameOf(row.path) + (row.folder ? '/' : '')} />
      {/* The end of a long path says the most, so its start is cut. */}
      <div class="clipped note preview-folder" title={row.path}>
        <bdi dir="ltr">{parentOf(row.path)}</bdi>
      </div>
    </>
  );
}

function entryCell(row: PreviewRow): JSX.Element {
  if (row.kind !== 'asset') return <Message text={row.kind === 'other' ? row.text : row.message} />;
  const entry = row.after ?? row.before;
  if (!entry)
    return (
      <>
        <Line text="No entry" look="muted" />
        <Line text={whyNoEntry(row)} look="note" />
      </>
    );
  return (
    <div class={row.after ? '' : 'preview-removed'}>
      <Line text={entry.address} />
      <div class="clipped note" title={`Group: ${entry.group}\nLabels: ${entry.labels.join(', ') || 'none'}`}>
        <span class="preview-group">{entry.group}</span> <Labels labels={entry.labels} />
      </div>
    </div>
  );
}

function changeCell(row: PreviewRow): JSX.Element | null {
  if (row.kind === 'finding') return null;
  const { before, after, note } = row.kind === 'asset' ? row : { before: null, after: null, note: undefined };
  const parts = before && after ? changedParts(before, after).join(', ') : '';
  return (
    <>
      {row.change === 'none' ? (
        <span class="note">No change</span>
      ) : (
        <span class={`badge ${row.change}`}>{CHANGE_WORDS[row.change]}</span>
      )}
      {note !== undefined && (before ?? after) ? (
        <div class="note warning" title={note}>
          See details
        </div>
      ) : (
        parts && <Line text={parts} look="note" />
      )}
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
  { title: 'Asset', width: '5fr', cell: assetCell },
  { title: 'Address, group and labels', width: '6fr', cell: entryCell },
  { title: 'On Apply', width: '84px', cell: changeCell },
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
