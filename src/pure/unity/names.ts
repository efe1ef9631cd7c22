const LINE_BREAK = /[\n\r\x85\u2028\u2029]/;
const LONE_SURROGATE = /[\ud800-\udfff]/u;
/** A quick test that nearly every valid name fails, so that the checks below seldom run. */
const MAY_BE_INVALID = /[[\n\r\x85\u2028\u2029\ud800-\udfff]|^\s*$/;

/** Why an address, a label or a group name cannot be used, as the end of a sentence. */
export function whyInvalidName(name: string): string | undefined {
  if (!MAY_BE_INVALID.test(name)) return undefined;
  if (LINE_BREAK.test(name)) return 'contains a line break';
  if (name.trim() === '') return 'is empty';
  if (name.includes('[') && name.includes(']')) return 'contains both "[" and "]", which Addressables reserves';
  return LONE_SURROGATE.test(name) ? 'contains half of a Unicode character' : undefined;
}

/** What the editor calls a default group that it has to create. */
export const FALLBACK_DEFAULT_GROUP = 'Default Local Group';

export function normalizeGroupName(name: string): string {
  const trimmed = name.trim();
  return trimmed.includes('/') || trimmed.includes('\\') ? trimmed.replace(/[/\\]/g, '-') : trimmed;
}

const DEVICE_NAME = /^(?:con|prn|aux|nul|(?:com|lpt)[\d\xb9\xb2\xb3])(?= *(?:\.|$))/i;

/** A name that Windows allows for a file, and that Unity does not hide. */
export function safeFileStem(name: string): string {
  return name.replace(/[<>:"/\\|?*\p{Cc}]|^\.|[. ]$/gu, '_').replace(DEVICE_NAME, '$&_');
}

/** The start of the names of the groups that `analyze --fix` makes. */
export const ISOLATION_GROUP = 'Duplicate Asset Isolation';

export function isIsolationGroup({ name }: { readonly name: string }): boolean {
  return name.startsWith(ISOLATION_GROUP);
}
