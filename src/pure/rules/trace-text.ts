// The words for a trace that `explain` and the rule editor share.
import type { ConditionTrace, ListTrace } from './trace.js';

const PASSED_OVER: Partial<Record<ListTrace['passedOver'][number]['because'], string>> = {
  disabled: 'it is disabled',
  'empty-address': 'the address would be empty',
  exclude: 'its "exclude" rejects the asset',
  'letter-case': 'upper and lower case differ between its pattern and the path',
};

/** As the words that follow "because". */
export function describePassedOver({ because, types }: ListTrace['passedOver'][number]): string {
  if (types) return `it takes only assets of type ${types.join(' or ')}`;
  return PASSED_OVER[because] ?? `its condition "${because}" is not met`;
}

function answerText(holds: boolean | null): string {
  if (holds === null) return 'unknown';
  return holds ? 'yes' : 'no';
}

export function conditionLines(conditions: readonly ConditionTrace[] = []): string[] {
  return conditions.flatMap(({ key, value, holds, detail, items }) => {
    const answer = answerText(holds);
    if (!items) return `[${answer}] ${key}: ${value}${detail ? ` (${detail})` : ''}`;
    const lines = items.flatMap((item) => conditionLines(item).map((line, i) => `${i === 0 ? '-' : ' '} ${line}`));
    return [`[${answer}] ${key}:`, ...lines.map((line) => `  ${line}`)];
  });
}
