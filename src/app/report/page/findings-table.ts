import type { ReportFindingRow, ReportData } from '../model.js';
import { assetLines } from './chains.js';
import { type Child, disclosure, pathList, span } from './dom.js';
import { choicesOf, type Table, table } from './table.js';

const ABOUT_WASTE = ['duplicate-dependency', 'shipped-twice'];

/** A message names only the first few of many assets. */
function assetsOf(data: ReportData, { id, paths, message }: ReportFindingRow): Child {
  if (ABOUT_WASTE.includes(id)) return disclosure(['Sizes and chains'], () => assetLines(data, paths));
  return !paths.every((path) => message.includes(path)) && pathList(paths);
}

export function findingsTable(data: ReportData): Table {
  const { findings } = data;
  return table<ReportFindingRow>({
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
        cell: (finding) => [finding.message, !!finding.place && span('note', finding.place), assetsOf(data, finding)],
      },
    ],
  });
}
