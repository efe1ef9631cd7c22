import { posix, win32 } from 'node:path';
import { AddrulesError, type FileLocation } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { parentOf } from '../../pure/base/paths.js';
import type { ValuePath } from '../../pure/base/shape.js';
import { foldCase } from '../../pure/base/text.js';
import type { CheckContext, CheckSetting } from '../../pure/checks/check.js';
import type { Example } from '../../pure/checks/examples.js';
import { type KeysSettings, validKeysSettings } from '../../pure/keys/settings.js';
import { buildList, type RuleList, type RuleSet } from '../../pure/rules/rule-list.js';
import { buildRule } from '../../pure/rules/rule.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { readCheckSettings } from '../../pure/config/check-settings.js';
import {
  configShape,
  type ConfigSpec,
  LIST_ONLY_KEYS,
  type ListSpec,
  TOP_ONLY_KEYS,
} from '../../pure/config/config-shape.js';
import { SEARCH_PLACES } from './find-config.js';
import { findImporterAssets, readImporterAsset } from './importer.js';
import { parseRuleFile, type RuleFile } from './rule-file.js';

export interface Config extends RuleSet {
  /** False if neither a rule file nor the importer's assets give any list. */
  readonly hasRules: boolean;
  readonly checks: ReadonlyMap<string, CheckSetting>;
  readonly examples?: readonly Example[];
  readonly keys?: KeysSettings;
  /** A git ref, or a wildcard of tags. */
  readonly released?: string;
  /** Every file that it was read from, the main one first. */
  readonly files: readonly string[];
  readonly passedOver?: CheckContext['passedOver'];
}

export function requireRules(config: Config): void {
  if (config.hasRules || config.keys) return;
  const [meant] = config.passedOver?.(undefined) ?? [];
  if (meant) throw new AddrulesError(`No rules found. ${meant.message}`);
  if (config.files[0]) {
    throw new AddrulesError(
      'there are no rules here. Add "rules" or "lists". "addrules init --force --dry-run" prints rules that you can copy into this file.',
      {
        file: config.files[0],
      },
    );
  }
  throw new AddrulesError(
    `No rules found. Looked in the project's root for ${SEARCH_PLACES.slice(0, -1).join(', ')} and "addrules" in package.json, ` +
      'then for the settings assets of unity-addressable-importer. Run "addrules init" to write a first addrules.yaml.',
  );
}

class ListLoader {
  readonly files = new Set<string>();
  private included = 0;

  constructor(private readonly snapshot: Snapshot) {}

  open(file: string): { source: RuleFile; spec: ConfigSpec } | undefined {
    const bytes = this.snapshot.files.bytes(file, LIMITS.ruleFileBytes);
    if (!bytes) return undefined;
    this.files.add(file);
    const source = parseRuleFile(file, bytes);
    if (Array.isArray(source.value)) {
      throw new AddrulesError('the file starts with a list. Put "rules:" on a line above it.', source.placeOf([]));
    }
    return { source, spec: source.reading([], () => configShape.read(source.value, [])) };
  }

  /** `chain` is the files that led here, this one included. */
  listsOf(source: RuleFile, spec: ConfigSpec, chain: readonly string[]): RuleList[] {
    if (!spec.lists) return spec.rules || spec.owns ? [this.inline(source, spec, [])] : [];
    const misplaced = LIST_ONLY_KEYS.find((key) => key in spec);
    if (misplaced) {
      throw new AddrulesError(
        `"${misplaced}" cannot stand beside "lists". Move it into one of the lists.`,
        source.placeOf([misplaced]),
      );
    }
    const lists = spec.lists.flatMap((item, i) =>
      typeof item === 'string'
        ? this.include(item, source.placeOf(['lists', i]), chain)
        : this.inline(source, item, ['lists', i]),
    );
    // What stands beside "lists" holds for each list that does not say otherwise.
    const inherit = (list: RuleList): RuleList =>
      buildList(
        {
          ...list,
          enabled: list.enabled && spec.enabled !== false,
          versions: list.versions || spec.versions,
          requireVersion: list.requireVersion || spec.requireVersion,
        },
        list.rules,
      );
    return source.reading([], () => lists.map(inherit));
  }

  importerLists(file: string): RuleList[] {
    const { lists, files } = readImporterAsset(file, this.snapshot);
    for (const member of files) this.files.add(member);
    return lists;
  }

  private inline(source: RuleFile, spec: ListSpec, path: ValuePath): RuleList {
    const rules = (spec.rules ?? []).map((rule, i) => {
      const at = [...path, 'rules', i];
      return source.reading(at, () => buildRule(rule, source.placeOf(at)));
    });
    return source.reading(path, () => buildList(spec, rules));
  }

  private include(written: string, from: FileLocation, chain: readonly string[]): RuleList[] {
    const path = written.replaceAll('\\', '/');
    const places = win32.isAbsolute(path) ? [path] : [posix.join(parentOf(from.file), path), posix.normalize(path)];
    const limit = isImporterAsset(path) ? LIMITS.unityFileBytes : LIMITS.ruleFileBytes;
    const file = places.find((candidate) => this.snapshot.files.bytes(candidate, limit));
    if (file === undefined) {
      throw new AddrulesError(
        `the list "${written}" is not found. Give its path from this file's folder, or from the project's root.`,
        from,
      );
    }
    if (chain.some((link) => foldCase(link) === foldCase(file))) {
      throw new AddrulesError(
        `the lists include each other: ${[...chain, file].join(' > ')}. Remove one of these links.`,
        from,
      );
    }
    if (++this.included > LIMITS.includedLists || chain.length > LIMITS.nesting) {
      throw new AddrulesError(
        `too many included lists. The most is ${LIMITS.includedLists}, nested ${LIMITS.nesting} deep. Merge some of them.`,
        from,
      );
    }
    if (isImporterAsset(file)) return this.importerLists(file);

    const { source, spec } = this.open(file) as { source: RuleFile; spec: ConfigSpec };
    const topOnly = TOP_ONLY_KEYS.find((key) => key in spec);
    if (topOnly)
      throw new AddrulesError(
        `"${topOnly}" has no effect in an included list. Move it to ${chain[0]}.`,
        source.placeOf([topOnly]),
      );
    return this.listsOf(source, spec, [...chain, file]);
  }
}

function isImporterAsset(file: string): boolean {
  return file.toLowerCase().endsWith('.asset');
}

/** Reads the configuration in `file`, or without one, the importer's assets. */
export function loadConfig(snapshot: Snapshot, file: string | undefined): Config {
  const loader = new ListLoader(snapshot);
  if (file === undefined || (isImporterAsset(file) && snapshot.files.bytes(file))) {
    const assets = file === undefined ? findImporterAssets(snapshot) : [file];
    const lists = assets.flatMap((asset) => loader.importerLists(asset));
    return { hasRules: assets.length > 0, lists, checks: new Map(), files: [...loader.files] };
  }

  const opened = loader.open(file);
  if (!opened) throw new AddrulesError('there is no such file. Check the path given to --config.', { file });
  const { source, spec } = opened;
  const { keys } = spec;
  const hasOwnRules = !!(spec.rules ?? spec.lists ?? spec.owns);
  // A file that only adds "checks" or "keys" must not switch the importer's rules off.
  const assets = hasOwnRules ? [] : findImporterAssets(snapshot);
  return {
    hasRules: hasOwnRules || assets.length > 0,
    lists:
      assets.length > 0 ? assets.flatMap((asset) => loader.importerLists(asset)) : loader.listsOf(source, spec, [file]),
    updateGroups: spec.updateGroups,
    onMoveOut: spec.onMoveOut,
    released: spec.released,
    classes: spec.classes,
    checks: readCheckSettings(source, spec.checks),
    examples: spec.examples?.map((example, i) => ({ ...example, place: source.placeOf(['examples', i]) })),
    keys: keys && source.reading(['keys'], () => validKeysSettings(keys)),
    files: [...loader.files],
  };
}
