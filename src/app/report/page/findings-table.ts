import { count } from '../../../pure/base/text.js';
import type { FindingRow, ReportData } from '../model.js';
import { type Child, element, span } from './dom.js';
import { choicesOf, type Table, table } from './table.js';

const MOST_PATHS = 200;

/** A message names only the first few of many assets. */
function pathList({ paths, message }: FindingRow): Child {
  if (paths.every((path) => message.includes(path))) return undefined;
  return element('details', {}, [
    element('summary', {}, [count(paths.length, 'asset')]),
    ...paths.slice(0, MOST_PATHS).map((path) => span('line', path)),
    paths.length > MOST_PATHS && span('note', `and ${count(paths.length - MOST_PATHS, 'other')}`),
  ]);
}

export function findingsTable({ findings }: ReportData): Table {
  return table<FindingRow>({
    noun: 'findings',
    empty: 'Nothing found.',
    rows: findings,
    textOf: ({ id, message, paths, place = '' }) => [id, message, place, ...paths].join('\n'),
    filters: {
      Severity: choicesOf(findings, ({ severity }) => [severity]),
      Finding: choicesOf(findings, ({ id }) => [id]),
    },
    columns: [
      { title: 'Severity', className: 'narrow', cell: ({ severity }) => [span(`badge ${severity}`, severity)] },
      { title: 'Finding', cell: ({ id }) => [span('strong', id)] },
      {
        title: 'Message',
        className: 'widest',
        cell: (finding) => [finding.message, !!finding.place && span('note', finding.place), pathList(finding)],
      },
    ],
  });
}
