import { formatNumber } from '../../../pure/base/text.js';
import type { ReportData, RuleRow } from '../model.js';
import { button, element, span } from './dom.js';
import { type Table, table } from './table.js';

export function rulesTable({ rules, entries }: ReportData, showEntries: (rule: number) => void): Table {
  const withEntries = new Set(entries.flatMap((entry) => entry.rules));
  return table<RuleRow & { readonly index: number }>({
    noun: 'rules',
    empty: 'This project has no rules. Run "addrules init" to create rules from its existing groups.',
    rows: rules.map((rule, index) => ({ ...rule, index })),
    textOf: ({ name, list, place, pattern, effect }) => [name, list, place, pattern, effect].join('\n'),
    columns: [
      {
        title: 'Rule',
        cell: ({ name, list, place, index }) => [
          withEntries.has(index) ? button('link strong', [name], () => showEntries(index)) : span('strong', name),
          span('note', [list, place].filter(Boolean).join(', ')),
        ],
        compare: (a, b) => a.index - b.index,
      },
      { title: 'Pattern', cell: ({ pattern }) => [element('code', {}, [pattern])] },
      { title: 'Effect', className: 'wide', cell: ({ effect }) => [effect] },
      {
        title: 'Matches',
        className: 'number',
        cell: ({ matches }) => [matches === undefined ? span('muted', 'disabled') : formatNumber(matches)],
        compare: (a, b) => (a.matches ?? -1) - (b.matches ?? -1),
      },
    ],
  });
}
