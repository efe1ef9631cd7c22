import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
// The package's main entry point would run .config/config.js from the working folder. Its explorer does not.
import { ExplorerSync } from 'cosmiconfig/dist/ExplorerSync.js';
import { decodeLoosely } from '../../pure/base/encoding.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { foldCase } from '../../pure/base/text.js';
import { diskSource, unreadable } from '../disk/disk-source.js';
import { namesIn } from '../disk/find-root.js';
import { withRetries } from '../disk/retries.js';
import { PACKAGE_KEY, parseRuleFile } from './rule-file.js';

export const SEARCH_PLACES = [
  'addrules.yaml',
  'addrules.yml',
  'addrules.json',
  '.addrulesrc',
  '.addrulesrc.yaml',
  '.addrulesrc.yml',
  '.addrulesrc.json',
  'package.json',
];

/** The places as this project spells them. Windows and macOS open them in any letter case, so every system does. */
export function searchPlacesIn(root: string): string[] {
  const names = namesIn(root).sort();
  return SEARCH_PLACES.map((place) =>
    names.includes(place) || place === 'package.json'
      ? place
      : (names.find((name) => foldCase(name) === place) ?? place),
  );
}

/** A package.json counts only with our key in it. One without is not ours to complain about. */
export function holdsConfig(file: string, bytes: Buffer): boolean {
  if (file !== 'package.json') return true;
  return decodeLoosely(bytes).includes(`"${PACKAGE_KEY}"`) && parseRuleFile(file, bytes).value !== '';
}

/** The name of the configuration file at the project's root. Parsing is left to us, since we need line numbers. */
export function findConfigFile(root: string): string | undefined {
  const searchPlaces = searchPlacesIn(root);
  const explorer = new ExplorerSync({
    moduleName: PACKAGE_KEY,
    searchPlaces,
    searchStrategy: 'none',
    ignoreEmptySearchPlaces: true,
    loaders: {
      default: (path) =>
        basename(path) !== 'package.json' || holdsConfig('package.json', readFileSync(path))
          ? { [PACKAGE_KEY]: true }
          : {},
    },
    transform: (result) => result,
  });
  // cosmiconfig passes over a file that it may not read, and other rules would then apply in silence.
  for (const place of searchPlaces) diskSource(root).read(place, LIMITS.ruleFileBytes);
  try {
    const found = withRetries(() => explorer.search(root));
    return found ? basename(found.filepath) : undefined;
  } catch (error) {
    throw error instanceof AddrulesError ? error : unreadable('the rule file', error);
  }
}
