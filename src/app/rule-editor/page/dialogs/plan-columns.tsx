// The columns of the tables in the Apply window.
import type { ComponentChildren, JSX } from 'preact';
import { printable } from '../../../../pure/base/text.js';
import type { EntryView, PreviewRow } from '../../model.js';
import type { TableColumn } from '../widgets/virtual-table.js';

const CHANGE_WORDS = { add: 'New', update: 'Changed', remove: 'Removed', none: 'Kept' };

interface LineProps {
  text: string | undefined;
  look?: string;
  prefix?: string;
}

function Line({ text, look = '', prefix }: LineProps): JSX.Element {
  const shown = printable(text ?? '');
  return (
    <div class={`clipped ${look}`} title={shown}>
      {prefix}
      {shown}
    </div>
  );
}

/** Long addresses often differ only at their end, so this cuts the start. */
function AddressLine({ text, look = '', prefix }: LineProps): JSX.Element {
  const shown = printable(text ?? '');
  return (
    <div class={look} title={shown}>
      <div class="dialogs-address">
        {prefix}
        <span class="clipped" dir="rtl">
          <bdi dir="ltr">{shown}</bdi>
        </span>
      </div>
    </div>
  );
}

function badge(row: PreviewRow): JSX.Element {
  if (row.kind === 'finding') return <span class={`badge ${row.severity}`}>{row.severity}</span>;
  return <span class={`badge ${row.change}`}>{CHANGE_WORDS[row.change]}</span>;
}

function subject(row: PreviewRow): JSX.Element {
  if (row.kind !== 'asset') {
    const text = row.kind === 'other' ? row.text : row.message;
    return (
      <div class="dialogs-sentence" title={text}>
        {text}
      </div>
    );
  }
  const nameStart = row.path.lastIndexOf('/') + 1;
  return (
    <>
      <div class="clipped" title={printable(row.path)}>
        {printable(row.path.slice(nameStart))}
      </div>
      <Line text={row.note ?? row.path.slice(0, nameStart)} look="note" />
    </>
  );
}

/** Shows one value of an entry, and below it the value that it replaces. */
function entryValue(valueOf: (entry: EntryView) => string, Value = Line): (row: PreviewRow) => ComponentChildren {
  return (row) => {
    if (row.kind !== 'asset') return null;
    const [before, after] = [row.before, row.after].map((entry) => (entry ? valueOf(entry) : undefined));
    if (after === undefined) return <Value text={before} look="dialogs-gone" />;
    return (
      <>
        <Value text={after} />
        {before !== undefined && before !== after && <Value prefix="was " text={before || 'none'} look="note" />}
      </>
    );
  };
}

export const CHANGE_COLUMNS: readonly TableColumn<PreviewRow>[] = [
  { title: 'Change', width: '84px', cell: badge },
  { title: 'What', width: '5fr', cell: subject },
  { title: 'Group', width: '2.5fr', cell: entryValue(({ group }) => group) },
  { title: 'Address', width: '4fr', cell: entryValue(({ address }) => address, AddressLine) },
  { title: 'Labels', width: '2fr', cell: entryValue(({ labels }) => labels.join(', ')) },
];

export const FINDING_COLUMNS: readonly TableColumn<PreviewRow>[] = [
  { title: 'Severity', width: '84px', cell: badge },
  { title: 'Finding', cell: subject },
];
