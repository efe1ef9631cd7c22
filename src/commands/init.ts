import { type Coverage, inferRules } from '../adopt/infer-rules.js';
import { findImporterAssets } from '../config/importer.js';
import { type FirstConfigOptions, type FirstConfigResult, listsIn, writeFirstConfig } from './first-config.js';
import { type Site, siteOf } from './project.js';

/** `config` is the file to write. */
export type InitOptions = FirstConfigOptions;

export interface InitResult extends FirstConfigResult {
  coverage: Coverage;
}

export function runInit(site: Site, options: InitOptions): Promise<InitResult> {
  return writeFirstConfig(site, options, (snapshot) => {
    const inferred = inferRules(snapshot, (text) => listsIn(text, snapshot));
    const [importer] = findImporterAssets(snapshot);
    const notes = [
      inferred.rules > 0 &&
        'With these rules, "addrules apply" changes nothing today. Read them before you commit them.',
      importer &&
        `The rule file takes the place of unity-addressable-importer's rules in ${importer}. To convert those instead, run "addrules migrate --force".`,
    ];
    return { ...inferred, notes: notes.filter((note) => typeof note === 'string') };
  });
}

/** Writes a first rule file, inferred from the groups. Applying it changes nothing. */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  return runInit(siteOf(options), options);
}
