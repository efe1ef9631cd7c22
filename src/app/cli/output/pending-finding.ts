import { count } from '../../../pure/base/text.js';
import { type Advice, adviceSentences, combinedAdvice } from '../../../pure/checks/advice.js';
import type { Finding } from '../../../pure/checks/check.js';
import { outOfDate } from '../../../pure/checks/findings/out-of-date.js';

/**
 * Replaces the `out-of-date` findings with a single one, for text that already lists the pending changes. It keeps
 * what that list does not say: the hints, and the command that fixes it.
 */
export function withOnePendingFinding(findings: readonly Finding[], advice: readonly Advice[]): readonly Finding[] {
  const pending = findings.filter(({ id }) => id === outOfDate.id);
  const [first] = pending;
  if (!first) return findings;
  const message = [
    `The Addressables files do not follow the rules yet. They need ${count(pending.length, 'change')}, listed above.`,
    ...adviceSentences(combinedAdvice(advice)),
  ].join(' ');
  const others = findings.filter(({ id }) => id !== outOfDate.id);
  return [{ id: first.id, severity: first.severity, message, paths: [] }, ...others];
}
