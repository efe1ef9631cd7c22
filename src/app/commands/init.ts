import { findImporterAssets } from '../../io/config/importer.js';
import { type Coverage, inferRules } from '../../pure/adopt/infer-rules.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { type Site, siteOf } from '../engine/site.js';
import {
  type FirstConfigOptions,
  type FirstConfigResult,
  type FirstConfigRun,
  listsIn,
  writeFirstConfig,
} from './first-config.js';

/** `config` is the file to write. */
export type InitOptions = FirstConfigOptions;

/** What `init --json` prints. */
export interface InitResult extends FirstConfigResult {
  coverage: Coverage;
}

function notesOn(snapshot: Snapshot, rules: number): string[] {
  const [importer] = findImporterAssets(snapshot);
  const listed = new Set(snapshot.settings.labels);
  const unlisted = snapshot.groups.some(({ entries }) =>
    entries.some(({ labels, readOnly }) => !readOnly && labels.some((label) => !listed.has(label))),
  );
  return [
    unlisted &&
      'No rule gives a label that the label table lacks. Add those that "addrules check" lists, then run "addrules init --force".',
    rules > 0 && 'With these rules, "addrules apply" changes nothing today. Read them before you commit them.',
    importer &&
      `The rule file takes the place of unity-addressable-importer's rules in ${importer}. To convert those instead, run "addrules migrate --force".`,
  ].filter((note) => typeof note === 'string');
}

export function runInit(site: Site, options: InitOptions): Promise<FirstConfigRun<InitResult>> {
  return writeFirstConfig(site, options, (snapshot) => {
    const content = inferRules(snapshot, (text) => listsIn(text, snapshot));
    return { content, notes: notesOn(snapshot, content.rules) };
  });
}

/** Writes a first rule file, inferred from the groups. Applying it changes nothing. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  return (await runInit(siteOf(options), options)).result;
}
