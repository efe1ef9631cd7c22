import { formatNumber } from '../../../pure/base/text.js';
import type { ReportData, RuleRow } from '../model.js';
import { button, element, span } from './dom.js';
import { showTab, uniqueNames } from './place.js';
import { type Table, table } from './table.js';

export function rulesTable({ rules, entries, newEntries }: ReportData): Table {
  const entryCounts = new Map<number, number>();
  for (const entry of [...entries, ...newEntries])
    for (const rule of entry.rules) entryCounts.set(rule, (entryCounts.get(rule) ?? 0) + 1);
  const names = uniqueNames(rules.map(({ name }) => name));
  const showEntries = (rule: number): void => showTab('entries', { filters: { Rule: names[rule] ?? '' } });
  return table<RuleRow & { readonly index: number }>({
    noun: 'rules',
    empty: 'This project has no rules. Run "addrules init" to create rules from its existing groups.',
    rows: rules.map((rule, index) => ({ ...rule, index })),
    textOf: ({ name, list, place, pattern, effect }) => [name, list, place, pattern, effect].join('\n'),
    columns: [
      {
        title: 'Rule',
        cell: ({ name, list, place, index }) => [
          entryCounts.has(index) ? button('link strong', [name], () => showEntries(index)) : span('strong', name),
          span('note', [list, place].filter(Boolean).join(', ')),
        ],
        compare: (a, b) => a.index - b.index,
      },
      { title: 'Pattern', cell: ({ pattern }) => [element('code', {}, [pattern])] },
      { title: 'Effect', className: 'wide', cell: ({ effect }) => [effect] },
      // A rule can match an asset and give it no entry, as a `skip` rule does.
      { title: 'Entries', className: 'number', cell: ({ index }) => [formatNumber(entryCounts.get(index) ?? 0)] },
      {
        title: 'Matches',
        className: 'number',
        cell: ({ matches }) => [matches === undefined ? span('muted', 'disabled') : formatNumber(matches)],
        compare: (a, b) => (a.matches ?? -1) - (b.matches ?? -1),
      },
    ],
  });
}
