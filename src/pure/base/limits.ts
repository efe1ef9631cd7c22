const MIB = 1024 * 1024;

/** These limits are documented in docs/reference/safety.md. Each is far above what real projects need. */
export const LIMITS = {
  ruleFileBytes: 16 * MIB,
  /** A request to the rule editor's server. It has room for the largest rule file, written as JSON. */
  editorRequestBytes: 32 * MIB,
  unityFileBytes: 256 * MIB,
  /** Values in a rule file once its YAML aliases are expanded. */
  ruleFileValues: 2_000_000,
  nesting: 32,
  includedLists: 1000,
  patternSeconds: 5,
} as const;

export function describeSize(bytes: number): string {
  return `${Math.ceil(bytes / MIB)} MiB`;
}
