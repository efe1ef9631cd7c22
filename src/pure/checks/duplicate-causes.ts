// Duplicates have one cause if the same bundles share them, and the same remedy applies. "--fix" gives them one group.
import { byteSize } from '../analyze/byte-size.js';
import { count, listSome, quote } from '../base/text.js';
import type { Finding } from './check.js';

export type WasteFinding = Finding & {
  readonly bundles?: readonly string[];
  readonly chain?: readonly string[];
  readonly wastedBytes?: number;
};

/** The end of the message, from the chain on. */
function tailOf({ message, chain = [] }: WasteFinding): { chain: string; howToFix: string } {
  const text = chain.join(' > ');
  return { chain: text, howToFix: message.slice(message.lastIndexOf(`: ${text}. `) + text.length + 4) };
}

export function wasteOf(findings: readonly WasteFinding[]): number {
  return findings.reduce((sum, { wastedBytes = 0 }) => sum + wastedBytes, 0);
}

/** Undefined for any other finding. */
export function duplicateCauseOf(finding: WasteFinding): string | undefined {
  if (finding.id !== 'duplicate-dependency' || !finding.bundles) return undefined;
  return [...finding.bundles, tailOf(finding).howToFix].join('\0');
}

/** One message for duplicates of one cause, the largest of which comes first. */
export function duplicatesSummary(findings: readonly WasteFinding[]): string {
  const largest = findings[0] as WasteFinding;
  const { bundles = [], wastedBytes = 0 } = largest;
  const { chain, howToFix } = tailOf(largest);
  return (
    `${count(findings.length, 'asset')} are copied into the same ${count(bundles.length, 'bundle')}, which wastes ` +
    `${byteSize(wasteOf(findings))}: ${listSome(bundles.map(quote))}. ` +
    `The largest wastes ${byteSize(wastedBytes)}: ${chain}. ${howToFix.replace(/^Make it/, 'Make them')}`
  );
}
