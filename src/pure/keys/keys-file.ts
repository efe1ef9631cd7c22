import { decodeLoosely } from '../base/encoding.js';
import { AddrulesError } from '../base/errors.js';
import { addressOf, Catalog, isAssetEntry } from '../catalog/catalog.js';
import type { Plan } from '../plan/plan.js';
import type { EntryValues } from '../unity/group.js';
import { ResultingEntries } from '../plan/result/resulting-entries.js';
import { withNewline } from '../unity/unity-file.js';
import { constantNames, GENERATED_MARK, keysText } from './keys-text.js';
import type { KeysSettings } from './settings.js';

/** How far into the file we look for our heading. A licence or a conflict marker may stand above it. */
const HEAD_LENGTH = 4096;

/** The label table once the plan is carried out, with any label that only an entry has. */
function resultingLabels(plan: Plan, entries: readonly EntryValues[]): Set<string> {
  const labels = new Set([...plan.snapshot.settings.labels, ...plan.addedLabels]);
  for (const label of plan.removedLabels) labels.delete(label);
  for (const entry of entries) for (const label of entry.labels) labels.add(label);
  labels.delete('');
  return labels;
}

/** The addresses and labels that get a constant, once the plan is carried out. */
export function keysOf(plan: Plan): { addresses: Set<string>; labels: Set<string> } {
  const entries = new ResultingEntries(plan).all().filter(isAssetEntry);
  const addresses = new Set(entries.map((entry) => addressOf(entry, plan.snapshot)));
  addresses.delete('');
  return { addresses, labels: resultingLabels(plan, entries) };
}

export interface UnloadableConstant {
  /** Such as "Labels.Preload". */
  readonly name: string;
  readonly reason: string;
}

/** The constants whose key a build's catalog will not have. */
export function unloadableConstants(plan: Plan, settings: KeysSettings): UnloadableConstant[] {
  const catalog = new Catalog(plan);
  const { addresses, labels } = keysOf(plan);
  const names = [
    ...constantNames('Addresses', addresses, settings.class),
    ...constantNames('Labels', labels, settings.class),
  ];
  return names.flatMap(([key, name]) => {
    const reason = catalog.whyMissing(key);
    return reason === undefined ? [] : { name, reason };
  });
}

/** Adds the C# file to what the plan writes, unless it is up to date. Throws if we did not generate that file. */
export function withKeysFile(plan: Plan, settings: KeysSettings): Plan {
  const { file } = settings;
  const bytes = plan.snapshot.files.bytes(file);
  const current = bytes ? decodeLoosely(bytes) : '';
  if (!current.slice(0, HEAD_LENGTH).includes(GENERATED_MARK) && current.trim() !== '') {
    throw new AddrulesError(
      'addrules did not generate this file, and will not overwrite it. Choose another file for the keys, or delete this one.',
      { file },
    );
  }
  const { addresses, labels } = keysOf(plan);
  const text = keysText(addresses, labels, settings);
  const generated = plan.generated.filter((other) => other.file !== file);
  if (withNewline(current, '\n') !== text) {
    const newline = /^[^\n]*\r\n/.test(current) ? '\r\n' : '\n';
    generated.push({ file, text: withNewline(text, newline) });
  }
  return { ...plan, generated };
}
