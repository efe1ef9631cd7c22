import { AddrulesError } from '../base/errors.js';
import type { CheckContext, CheckSetting } from '../checks/check.js';
import type { Example } from '../checks/examples.js';
import { readCheckSettings } from './check-settings.js';
import { RULE_FILE_NAMES } from './file-names.js';
import { type KeysSettings, validKeysSettings } from '../keys/settings.js';
import type { RuleSet } from '../rules/rule-list.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupItem } from '../group-settings/declared.js';
import { readGroupItems } from './groups.js';
import { findImporterAssets } from './importer.js';
import { isImporterAsset, ListLoader, type RuleFileReader } from './list-loader.js';

export interface Config extends RuleSet {
  /** False if neither a rule file nor the importer's assets give any list. */
  readonly hasRules: boolean;
  /** The items of `groups`, in order. */
  readonly groups?: readonly GroupItem[];
  readonly checks: ReadonlyMap<string, CheckSetting>;
  readonly examples?: readonly Example[];
  readonly keys?: KeysSettings;
  /** A git ref, or a wildcard of tags. */
  readonly released?: string;
  /** The output of a Unity build, as a path from the project folder. */
  readonly build?: string;
  /** Every file that it was read from, the main one first. */
  readonly files: readonly string[];
  /**
   * Finds the files that look like rule files but are not read. `loadConfig` does not set it, because it needs the
   * disk.
   */
  readonly ignoredRuleFiles?: CheckContext['ignoredRuleFiles'];
}

/** Throws an error that says how to add rules, if the configuration gives a command nothing to do. */
export function requireRules(config: Config): void {
  if (config.hasRules || config.keys || config.groups) return;
  const [ignoredFile] = config.ignoredRuleFiles?.(undefined) ?? [];
  if (ignoredFile) throw new AddrulesError(`No rules found. ${ignoredFile.message}`);
  if (config.files[0]) {
    throw new AddrulesError(
      'there are no rules here. Add "rules" or "lists". "addrules init --force --dry-run" prints rules that you can copy into this file.',
      {
        file: config.files[0],
      },
    );
  }
  throw new AddrulesError(
    `No rules found. Looked in the project's root for ${RULE_FILE_NAMES.slice(0, -1).join(', ')} and "addrules" in package.json, ` +
      'then for the settings assets of unity-addressable-importer. Run "addrules init" to write a first addrules.yaml.',
  );
}

/**
 * Loads the configuration in `file`. Without a file, it loads the settings assets of unity-addressable-importer. `read`
 * supplies the rule file and the rule files that it includes, so a caller can load text that is not saved. Unity assets
 * are always parsed from the snapshot.
 */
export function loadConfig(
  snapshot: Snapshot,
  file: string | undefined,
  read: RuleFileReader = (name, limit) => snapshot.files.bytes(name, limit),
): Config {
  const loader = new ListLoader(snapshot, read);
  if (file === undefined || (isImporterAsset(file) && snapshot.files.bytes(file))) {
    const importerAssets = file === undefined ? findImporterAssets(snapshot) : [file];
    const lists = importerAssets.flatMap((asset) => loader.importerLists(asset));
    return { hasRules: importerAssets.length > 0, lists, checks: new Map(), files: [...loader.files] };
  }

  const opened = loader.open(file);
  if (!opened) throw new AddrulesError('there is no such file. Check the path given to --config.', { file });
  const { source, spec } = opened;
  const { keys } = spec;
  const fileHasRules = Boolean(spec.rules ?? spec.lists ?? spec.owns);
  // A file that only adds "groups", "checks" or "keys" must not switch the importer's rules off.
  const importerAssets = fileHasRules ? [] : findImporterAssets(snapshot);
  return {
    hasRules: fileHasRules || importerAssets.length > 0,
    lists:
      importerAssets.length > 0
        ? importerAssets.flatMap((asset) => loader.importerLists(asset))
        : loader.listsOf(source, spec, [file]),
    groups: spec.groups && readGroupItems(source, spec.groups),
    updateGroups: spec.updateGroups,
    onMoveOut: spec.onMoveOut,
    released: spec.released,
    build: spec.build,
    classes: spec.classes,
    checks: readCheckSettings(source, spec.checks),
    examples: spec.examples?.map((example, i) => ({ ...example, place: source.placeOf(['examples', i]) })),
    keys: keys && source.reading(['keys'], () => validKeysSettings(keys)),
    files: [...loader.files],
  };
}
