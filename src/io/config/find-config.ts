import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
// The package's main entry point would run .config/config.js from the working folder. Its explorer does not.
import { ExplorerSync } from 'cosmiconfig/dist/ExplorerSync.js';
import { decodeLoosely } from '../../pure/base/encoding.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { foldCase } from '../../pure/base/text.js';
import { PACKAGE_KEY, RULE_FILE_NAMES } from '../../pure/config/file-names.js';
import { diskSource, unreadable } from '../disk/disk-source.js';
import { namesIn } from '../disk/find-root.js';
import { withRetries } from '../disk/retries.js';
import { parseRuleFile } from '../../pure/config/rule-file.js';

/**
 * The search places in the letter case that they have in this project. Windows and macOS open a file in any letter
 * case, so we do the same on every system.
 */
export function searchPlacesIn(root: string): string[] {
  const names = namesIn(root).sort();
  return RULE_FILE_NAMES.map((place) => {
    if (place === 'package.json' || names.includes(place)) return place;
    return names.find((name) => foldCase(name) === place) ?? place;
  });
}

/**
 * A package.json counts only if it has our key. One without the key is not parsed, so its syntax errors do not stop us.
 */
export function holdsConfig(file: string, bytes: Buffer): boolean {
  if (file !== 'package.json') return true;
  return decodeLoosely(bytes).includes(`"${PACKAGE_KEY}"`) && parseRuleFile(file, bytes).value !== '';
}

/**
 * The name of the rule file in the project's root. cosmiconfig only finds it. We parse it, because we need line
 * numbers.
 */
export function findConfigFile(root: string): string | undefined {
  const searchPlaces = searchPlacesIn(root);
  const explorer = new ExplorerSync({
    moduleName: PACKAGE_KEY,
    searchPlaces,
    searchStrategy: 'none',
    ignoreEmptySearchPlaces: true,
    loaders: {
      default(path) {
        const isRuleFile = basename(path) !== 'package.json' || holdsConfig('package.json', readFileSync(path));
        return isRuleFile ? { [PACKAGE_KEY]: true } : {};
      },
    },
    transform: (result) => result,
  });
  // cosmiconfig skips a file that it has no permission to read, and other rules would then apply without a warning. So
  // we read each file first, which throws in that case.
  for (const place of searchPlaces) diskSource(root).read(place, LIMITS.ruleFileBytes);
  try {
    const found = withRetries(() => explorer.search(root));
    return found ? basename(found.filepath) : undefined;
  } catch (error) {
    throw error instanceof AddrulesError ? error : unreadable('the rule file', error);
  }
}
