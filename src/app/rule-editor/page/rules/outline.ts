// The rule lists of all rule files, in the order in which they run.
import { computed } from '@preact/signals';
import type { TextValue } from '../../../../pure/rule-text/values.js';
import { files, preview } from '../store.js';
import { asFlag, asMapping, inside, type ValuePlace, valueOf } from './documents.js';

export interface ListOutline {
  /** The mapping that has the key `rules`. */
  readonly place: ValuePlace;
  readonly title: string;
  readonly enabled: boolean;
  readonly rules: readonly TextValue[];
  /** It comes from an importer's asset, which has no text. */
  readonly imported: boolean;
}

function normalized(path: string): string {
  const names: string[] = [];
  for (const name of path.replaceAll('\\', '/').split('/')) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '.' && name !== '') names.push(name);
  }
  return names.join('/');
}

/** The path of an included list starts at the file that names it, or else at the project folder. */
function includedFile(written: string, from: string): string | undefined {
  const candidates = [normalized(`${from}/../${written}`), normalized(written)];
  return candidates.find((candidate) => files.value.some(({ path }) => path === candidate));
}

function importedList(file: string): ListOutline[] {
  const rules = (preview.value?.rules ?? []).filter((rule) => rule.file === file);
  if (rules.length === 0) return [];
  // The forms read every scalar as text.
  const specs = JSON.parse(JSON.stringify(rules.map(({ spec }) => spec ?? {})), (_, value: unknown) =>
    typeof value === 'boolean' || typeof value === 'number' ? String(value) : value,
  ) as TextValue[];
  return [{ place: { file, path: [] }, title: file, enabled: true, rules: specs, imported: true }];
}

export const ruleLists = computed((): ListOutline[] => {
  const visited = new Set<string>();

  function listsAt(place: ValuePlace, title: string, parentEnabled: boolean): ListOutline[] {
    const value = valueOf(place);
    const mapping = asMapping(value);
    if (!mapping) return [];
    const enabled = parentEnabled && asFlag(mapping.enabled) !== false;
    if (Array.isArray(mapping.lists)) {
      return mapping.lists.flatMap((item, i) =>
        typeof item === 'string'
          ? listsOfFile(includedFile(item, place.file), enabled)
          : listsAt(inside(place, 'lists', i), `List ${i + 1}`, enabled),
      );
    }
    const name = typeof mapping.name === 'string' && mapping.name ? mapping.name : title;
    const rules = Array.isArray(mapping.rules) ? mapping.rules : [];
    return [{ place, title: name, enabled, rules, imported: false }];
  }

  function listsOfFile(path: string | undefined, enabled: boolean): ListOutline[] {
    const file = files.value.find((open) => open.path === path);
    if (!file || visited.has(file.path)) return [];
    visited.add(file.path);
    if (file.format === 'asset') return importedList(file.path);
    return listsAt({ file: file.path, path: file.root }, file.path, enabled);
  }

  // The engine finds some files that the page does not: those with an absolute path, and those that an asset names.
  const inUse = [files.value[0]?.path, ...(preview.value?.files ?? [])];
  return inUse.flatMap((path) => listsOfFile(path, true));
});
