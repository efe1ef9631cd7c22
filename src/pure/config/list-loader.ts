import { posix, win32 } from 'node:path';
import { AddrulesError, type FileLocation } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { parentOf } from '../base/paths.js';
import type { ValuePath } from '../base/shape.js';
import { foldCase } from '../base/text.js';
import { configShape, type ConfigSpec, LIST_ONLY_KEYS, type ListSpec, TOP_ONLY_KEYS } from './config-shape.js';
import { buildList, type RuleList } from '../rules/rule-list.js';
import { buildRule } from '../rules/rule.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { readImporterAsset } from './importer.js';
import { parseRuleFile, type RuleFile } from './rule-file.js';

/** Returns a rule file's bytes, or undefined if there is no such file. It throws if the file is larger than `limit`. */
export type RuleFileReader = (file: string, limit: number) => Buffer | undefined;

interface OpenedRuleFile {
  readonly source: RuleFile;
  readonly spec: ConfigSpec;
}

/** Builds the rule lists of a rule file, and follows the files that it names under "lists". */
export class ListLoader {
  /** Every file that has been read so far, in order. */
  readonly files = new Set<string>();
  private includedCount = 0;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly read: RuleFileReader,
  ) {}

  /** Parses a rule file and checks its keys. Returns undefined if there is no such file. */
  open(file: string): OpenedRuleFile | undefined {
    const bytes = this.read(file, LIMITS.ruleFileBytes);
    if (!bytes) return undefined;
    this.files.add(file);
    const source = parseRuleFile(file, bytes);
    if (Array.isArray(source.value)) {
      throw new AddrulesError('the file starts with a list. Put "rules:" on a line above it.', source.placeOf([]));
    }
    return { source, spec: source.reading([], () => configShape.read(source.value, [])) };
  }

  /**
   * The lists of one rule file. `chain` is the files that include each other to get here, from the main file to this
   * one.
   */
  listsOf(source: RuleFile, spec: ConfigSpec, chain: readonly string[]): RuleList[] {
    if (!spec.lists) return spec.rules || spec.owns ? [this.inlineList(source, spec, [])] : [];
    const misplacedKey = LIST_ONLY_KEYS.find((key) => key in spec);
    if (misplacedKey) {
      throw new AddrulesError(
        `"${misplacedKey}" cannot be used next to "lists". Move it into one of the lists.`,
        source.placeOf([misplacedKey]),
      );
    }
    const lists = spec.lists.flatMap((item, i) =>
      typeof item === 'string'
        ? this.includedLists(item, source.placeOf(['lists', i]), chain)
        : this.inlineList(source, item, ['lists', i]),
    );
    // A setting that is written beside "lists" applies to each list that does not have that setting itself.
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

  private inlineList(source: RuleFile, spec: ListSpec, path: ValuePath): RuleList {
    const rules = (spec.rules ?? []).map((rule, i) => {
      const rulePath = [...path, 'rules', i];
      return source.reading(rulePath, () => buildRule(rule, source.placeOf(rulePath)));
    });
    return source.reading(path, () => buildList(spec, rules));
  }

  private includedLists(written: string, from: FileLocation, chain: readonly string[]): RuleList[] {
    const limit = isImporterAsset(written) ? LIMITS.unityFileBytes : LIMITS.ruleFileBytes;
    const file = filesMeantBy(written, from.file).find((candidate) => this.read(candidate, limit));
    if (file === undefined) {
      throw new AddrulesError(
        `the list "${written}" is not found. Give its path from this file's folder, or from the project's root.`,
        from,
      );
    }
    if (chain.some((ancestor) => foldCase(ancestor) === foldCase(file))) {
      throw new AddrulesError(
        `the lists include each other: ${[...chain, file].join(' > ')}. Remove one of these links.`,
        from,
      );
    }
    this.includedCount++;
    if (this.includedCount > LIMITS.includedLists || chain.length > LIMITS.nesting) {
      throw new AddrulesError(
        `too many included lists. The limit is ${LIMITS.includedLists} lists, nested up to ${LIMITS.nesting} levels deep. Merge some of them.`,
        from,
      );
    }
    if (isImporterAsset(file)) return this.importerLists(file);

    const { source, spec } = this.open(file) as OpenedRuleFile;
    const topOnlyKey = TOP_ONLY_KEYS.find((key) => key in spec);
    if (topOnlyKey)
      throw new AddrulesError(
        `"${topOnlyKey}" has no effect in an included list. Move it to ${chain[0]}.`,
        source.placeOf([topOnlyKey]),
      );
    return this.listsOf(source, spec, [...chain, file]);
  }
}

/** The files that an item of "lists" can mean. The first that exists counts. */
export function filesMeantBy(written: string, includingFile: string): string[] {
  const path = written.replaceAll('\\', '/');
  return win32.isAbsolute(path) ? [path] : [posix.join(parentOf(includingFile), path), posix.normalize(path)];
}

export function isImporterAsset(file: string): boolean {
  return file.toLowerCase().endsWith('.asset');
}
