// Works out ${RELATIVE}: the path below the folders that a glob or a wildcard starts with.
import { AddrulesError } from '../base/errors.js';
import { extensionOf } from '../base/paths.js';
import { globFolderCount, wildcardFolderCount } from './patterns.js';
import type { ConditionSpec } from './rule-spec.js';

function folderCountOf({ glob, wildcard, regex }: ConditionSpec): number {
  if (glob !== undefined) return globFolderCount(glob);
  if (wildcard !== undefined) return wildcardFolderCount(wildcard);
  const howToFix =
    regex === undefined
      ? 'Add one to the rule itself, such as "glob: Assets/UI/**". A pattern inside "all", "any" or "not" does not count.'
      : 'With "regex", write a capture such as (?<path>.+), and use it as ${path}.';
  throw new AddrulesError(
    `"RELATIVE" is the path below the folders that the rule's "glob" or "wildcard" starts with, and this rule has neither. ${howToFix}`,
  );
}

/** Throws if the rule has no glob or wildcard. */
export function relativePathOf(spec: ConditionSpec): (path: string, folder: boolean) => string {
  // The folders are counted and not compared, because with `ignoreCase` the path may spell them differently.
  const folderCount = folderCountOf(spec);
  return (path, folder) => {
    const segments = path.split('/');
    // The file or folder that the pattern itself names gives its own name.
    const below = segments.slice(Math.min(folderCount, segments.length - 1)).join('/');
    const extension = folder ? '' : extensionOf(below);
    return extension === '' ? below : below.slice(0, -extension.length - 1);
  };
}
