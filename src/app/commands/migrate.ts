import { type Config, loadConfig } from '../../io/config/load-config.js';
import { firstDisagreement } from '../../pure/adopt/compare-plans.js';
import { convertedText, convertLists } from '../../pure/adopt/convert.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { count, listSome } from '../../pure/base/text.js';
import { changesOf } from '../../pure/plan/changes.js';
import { planRules } from '../../pure/plan/planner.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { parseImporterAsset } from '../../pure/unity/importer-assets.js';
import type { Result } from '../engine/evaluation.js';
import { type Site, siteOf } from '../engine/site.js';
import {
  type Composed,
  type FirstConfigOptions,
  type FirstConfigResult,
  type FirstConfigRun,
  listsIn,
  writeFirstConfig,
} from './first-config.js';

/** `config` is the importer's asset to read if it ends in .asset, and otherwise the file to write. */
export type MigrateOptions = FirstConfigOptions;

/** What `migrate --json` prints. */
export interface MigrateResult extends FirstConfigResult {
  /** The importer's assets that were read. */
  sources: string[];
}

/** The importer's rules that are not carried over, each with the reason. */
function omissions(snapshot: Snapshot, { files, lists }: Config): string[] {
  const loaded = new Set(lists.flatMap(({ rules }) => rules.map(({ place }) => `${place?.file}:${place?.line}`)));
  return files.flatMap((file) => {
    const asset = snapshot.files.parsed(file, parseImporterAsset);
    return (asset?.kind === 'settings' ? asset.rules : []).flatMap(({ path, line }) => {
      const place = `${file}:${line}`;
      if (path.trim() === '') return `${place}: left out, since its path is blank and matches nothing.`;
      return loaded.has(place)
        ? []
        : `${place}: left out, since its list is disabled and its pattern cannot be read: ${path}`;
    });
  });
}

function convert(snapshot: Snapshot, source: string | undefined): Composed<Omit<MigrateResult, keyof Result>> {
  const imported = loadConfig(snapshot, source);
  if (imported.lists.length === 0) {
    throw new AddrulesError(
      'No settings assets of unity-addressable-importer were found. Name one with --config, or run "addrules init" to infer rules from the groups.',
    );
  }
  const converted = convertLists(snapshot, imported.lists);
  const omitted = omissions(snapshot, imported);
  const text = convertedText(converted, omitted);
  const lists = listsIn(text, snapshot);
  const subject = firstDisagreement(snapshot, imported.lists, lists);
  if (subject !== undefined) {
    throw new AddrulesError(
      `The converted rules and the importer's disagree on ${subject}, so nothing was written. The importer's assets still work in place. Please report this, with those assets.`,
    );
  }

  const pending = changesOf(planRules({ snapshot, lists })).length;
  const specs = converted.flatMap(({ rules }) => rules.map(({ spec }) => spec));
  const compat = specs.filter((spec) => spec.compat).length;
  const notes = [
    ...omitted,
    ...(compat > 0 ? [`"compat: true" stays on ${count(compat, 'rule')}. A comment above each says why.`] : []),
    pending === 0
      ? 'The old and the new rules give the same plan, and it changes nothing.'
      : `The old and the new rules give the same plan, with ${count(pending, 'change')}. "addrules apply --dry-run" shows it.`,
    `The new file needs nothing of the importer's. You can remove that package, and ${listSome(imported.files, Infinity)}.`,
  ];
  return { content: { text, rules: specs.length, sources: [...imported.files] }, notes };
}

export function runMigrate(site: Site, options: MigrateOptions): Promise<FirstConfigRun<MigrateResult>> {
  const source = site.configFile?.toLowerCase().endsWith('.asset') ? site.configFile : undefined;
  return writeFirstConfig(source ? { ...site, configFile: undefined } : site, options, (snapshot) =>
    convert(snapshot, source),
  );
}

/** Converts the settings assets of unity-addressable-importer to a rule file. It deletes nothing. */
export async function migrate(options: MigrateOptions = {}): Promise<MigrateResult> {
  return (await runMigrate(siteOf(options), options)).result;
}
