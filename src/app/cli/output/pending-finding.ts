import { count } from '../../../pure/base/text.js';
import type { Finding } from '../../../pure/checks/check.js';
import { outOfDate, pendingHintsOf } from '../../../pure/checks/findings/out-of-date.js';

/**
 * Replaces the `out-of-date` findings with a single one, for text that already lists the pending changes. It keeps
 * what that list does not say: the hints, and the command that fixes it.
 */
export function withOnePendingFinding(findings: readonly Finding[]): readonly Finding[] {
  const pending = findings.filter(({ id }) => id === outOfDate.id);
  const [first] = pending;
  if (!first) return findings;
  const advice = [...new Set(pending.flatMap((finding) => pendingHintsOf(finding) ?? []))];
  const isCommand = (sentence: string): boolean => sentence.startsWith('Run "');
  const message = [
    `The Addressables files do not follow the rules yet. They need ${count(pending.length, 'change')}, listed above.`,
    ...advice.filter((sentence) => !isCommand(sentence)),
    ...advice.filter(isCommand),
  ].join(' ');
  const others = findings.filter(({ id }) => id !== outOfDate.id);
  return [{ id: first.id, severity: first.severity, message, paths: [] }, ...others];
}
