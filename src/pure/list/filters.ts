import { nfc } from '../base/text.js';
import { nameWildcard } from '../rules/patterns.js';

/** A test for a name, an address or a label. Without a wildcard, everything passes. */
export function wildcardTest(wildcard: string | undefined): (text: string) => boolean {
  if (wildcard === undefined) return () => true;
  const pattern = nameWildcard(wildcard);
  return (text) => pattern.test(nfc(text));
}

/** Wildcards. An entry must match all that are given. */
export interface EntryFilters {
  readonly group?: string;
  readonly label?: string;
  readonly address?: string;
}

type EntryTest = (group: string, address: string, labels: readonly string[]) => boolean;

export function entryTest(filters: EntryFilters): EntryTest {
  const isGroup = wildcardTest(filters.group);
  const isAddress = wildcardTest(filters.address);
  const isLabel = wildcardTest(filters.label);
  return (group, address, labels) =>
    isGroup(group) && isAddress(address) && (filters.label === undefined || labels.some(isLabel));
}
