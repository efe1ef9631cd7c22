import type { FindingRow, ReportData } from '../model.js';
import { type Child, pathList, span } from './dom.js';
import { choicesOf, type Table, table } from './table.js';

/** A message names only the first few of many assets. */
function unnamedPaths({ paths, message }: FindingRow): Child {
  return !paths.every((path) => message.includes(path)) && pathList(paths);
}

export function findingsTable({ findings }: ReportData): Table {
  return table<FindingRow>({
    noun: 'findings',
    empty: 'There are no errors or warnings.',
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
        cell: (finding) => [finding.message, !!finding.place && span('note', finding.place), unnamedPaths(finding)],
      },
    ],
  });
}
