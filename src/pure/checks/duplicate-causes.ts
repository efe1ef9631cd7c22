// Duplicates have one cause if the same bundles share them, and they are fixed in the same way.
import { byteSize } from '../analyze/byte-size.js';
import { count, listSome, quote } from '../base/text.js';
import { obstacleOf, totalWaste, type WasteFinding } from './waste-findings.js';

/** A key that is equal for duplicates of one cause. It is undefined for any other finding. */
export function duplicateCauseOf(finding: WasteFinding): string | undefined {
  if (finding.id !== 'duplicate-dependency' || !finding.bundles) return undefined;
  return [...finding.bundles, obstacleOf(finding) ?? ''].join('\0');
}

/** One message for all duplicates of one cause. The largest must be the first in the list. */
export function duplicatesSummary(findings: readonly WasteFinding[]): string {
  const largest = findings[0] as WasteFinding;
  const { bundles = [], chain = [], wastedBytes = 0 } = largest;
  const howToFix = obstacleOf(largest) ?? 'Make them addressable, or run "addrules analyze --fix".';
  return (
    `${count(findings.length, 'asset')} are copied into the same ${count(bundles.length, 'bundle')}, which wastes ` +
    `${byteSize(totalWaste(findings))}: ${listSome(bundles.map(quote))}. ` +
    `The largest wastes ${byteSize(wastedBytes)}, and is included through these references: ${chain.join(' > ')}. ${howToFix}`
  );
}
