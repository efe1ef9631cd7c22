import type { ChangeRow, ReportData } from '../model.js';
import { span } from './dom.js';
import { choicesOf, type Table, table } from './table.js';

const wordsOf = ({ kind }: ChangeRow): string => kind.replace('-', ' ');

export function changesTable({ changes }: ReportData): Table {
  return table<ChangeRow>({
    noun: 'changes',
    empty: 'There are no pending changes. "addrules apply" would write nothing.',
    rows: changes,
    textOf: ({ kind, subject, before = '', after = '' }) => [kind, subject, before, after].join('\n'),
    filters: { Change: choicesOf(changes, (change) => [wordsOf(change)]) },
    columns: [
      {
        title: 'Change',
        className: 'narrow',
        cell: (change) => [span(`badge ${change.kind.split('-')[0]}`, wordsOf(change))],
      },
      { title: 'What changes', cell: ({ subject }) => [span('strong', subject)] },
      { title: 'Now', cell: ({ before }) => [before] },
      { title: 'After apply', cell: ({ after }) => [after] },
    ],
  });
}
