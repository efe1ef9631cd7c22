// What the rule list says about each rule. The text gives the rules, and the preview gives their counts.
import { computed } from '@preact/signals';
import { count } from '../../../../pure/base/text.js';
import type { TextValue } from '../../../../pure/rule-text/values.js';
import type { RuleSummary } from '../../model.js';
import { errors, preview } from '../store.js';
import { asFlag, asItems, asMapping, errorsIn, inside, type Mapping, placeId } from './documents.js';
import type { ItemRow } from './item-list.js';
import { type ListOutline, ruleLists } from './outline.js';

export const PATTERN_STYLES = ['glob', 'wildcard', 'regex'] as const;

export interface RuleListRow extends ItemRow {
  readonly list: ListOutline;
  /** Undefined if the item is not a mapping. */
  readonly values: Mapping | undefined;
  readonly summary: RuleSummary | undefined;
}

const textOf = (value: TextValue | undefined): string => (typeof value === 'string' ? value : '');

function resultOf(rule: Mapping): string {
  if (asFlag(rule.skip)) return 'Skipped';
  if (asFlag(rule.labelsOnly)) return `Labels: ${asItems(rule.labels).map(textOf).join(', ')}`;
  if (asFlag(rule.versionOnly)) return 'Version only';
  return asMapping(rule.group) ? 'Search and replace' : textOf(rule.group) || 'Default group';
}

function markOf(hasError: boolean, isOff: boolean, summary: RuleSummary | undefined): ItemRow['mark'] {
  if (hasError) return { text: 'Error', tone: 'error' };
  if (isOff) return { text: 'Off', tone: 'muted' };
  if (!summary?.hiddenBy.length) return undefined;
  return summary.count === 0 ? { text: 'Hidden', tone: 'warning' } : { text: 'Partly hidden', tone: 'muted' };
}

export const ruleRows = computed((): RuleListRow[] => {
  // While the text has an error, the last good preview may be of rules that have moved since.
  const counts = errors.value.length > 0 ? [] : (preview.value?.rules ?? []);
  const summaries = new Map(counts.map((rule) => [placeId({ file: rule.file, path: rule.keyPath }), rule]));
  return ruleLists.value.flatMap((list) =>
    list.rules.map((value, i): RuleListRow => {
      const place = inside(list.place, 'rules', i);
      const values = asMapping(value);
      const rule = values ?? {};
      const summary = summaries.get(placeId(place));
      const isOff = !list.enabled || asFlag(rule.enabled) === false;
      return {
        place,
        list,
        values,
        summary,
        isOff,
        title: ['name', ...PATTERN_STYLES].map((key) => textOf(rule[key])).find(Boolean) ?? `Rule ${i + 1}`,
        detail: resultOf(rule),
        mark: markOf(errorsIn(place).length > 0, isOff, summary),
        count: summary && !isOff ? count(summary.count, 'asset') : '',
      };
    }),
  );
});

/** Keeps the rules that have each word somewhere in their values or their mark. */
export function filtered(rows: readonly RuleListRow[], filter: string): readonly RuleListRow[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter(({ values, list, detail, mark }) => {
    const text = [
      ...Object.values(values ?? {})
        .flatMap(asItems)
        .map(textOf),
      list.title,
      detail,
      mark?.text,
    ];
    return words.every((word) => text.join('\n').toLowerCase().includes(word));
  });
}
