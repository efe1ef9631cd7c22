import { posix } from 'node:path';
import { decodeLoosely } from '../../pure/base/encoding.js';
import { fileNameOf } from '../../pure/base/paths.js';
import { foldCase } from '../../pure/base/text.js';
import type { IgnoredRuleFile } from '../../pure/checks/check.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { namesIn } from '../disk/find-root.js';
import { RULE_FILE_NAMES } from '../../pure/config/file-names.js';

/**
 * Matches the names of rule files, also with an extension that a text editor appends or in the style of other tools.
 */
const SIMILAR_NAME =
  /(?:^|\/)\.?ad(?:d|dressables?)?[-_]?rules?(?:rc|(?:rc|\.config)\.[cm]?[jt]s|(?:rc|\.config)?(?:\.(?:ya?ml|json[c5]?|toml|txt))+)$/i;
/**
 * Matches the name of a download or a copy, and a mistyped or missing extension. It is used only if no rule file was
 * found.
 */
const COPIED_OR_MISTYPED_NAME =
  /(?:^|\/)addrules(?: ?(?:\(\d+\)|(?:- )?copy)? ?\d*)(?:\.(?:y[aml]{1,4}|json|txt|rtf))*$/i;
const RULE_FILE_CONTENT = /\b(?:rules|lists|owns|checks|keys|examples)["']?\s*[:=\]]/;
const PACKAGE_JSON_CONTENT = /"addrules"\s*:\s*\{/;
const HEAD_BYTES = 64 * 1024;

/** The folders where people are likely to put a rule file. */
const LIKELY_FOLDERS = ['.', '.config', 'ProjectSettings', 'UserSettings', 'Packages', 'Assets'];

const isConfigFolder = (name: string): boolean => /^(?:config|settings|tools|ci)s?$/i.test(name);

function correctNameFor(name: string): string {
  if (RULE_FILE_NAMES.includes(foldCase(name))) return name;
  return /\.json/i.test(name) ? 'addrules.json' : 'addrules.yaml';
}

function howToFix(file: string, mainFile: string | undefined): string {
  const name = fileNameOf(file);
  if (mainFile !== undefined)
    return `addrules reads only one rule file, which is ${mainFile}. Move the rules into that file, add this file to its "lists", or delete this file`;
  if (/\.(?:[cm]?[jt]s|toml)$/i.test(name)) return 'rules must be written in YAML or JSON. Put them in addrules.yaml';
  const correctName = correctNameFor(name);
  return name === file
    ? `addrules does not look for a rule file with this name. Rename it to ${correctName}`
    : `the rule file must be in the project folder, next to Assets. Move it there as ${correctName}, or pass its path with --config`;
}

/**
 * The files that look like rule files, but are not among the `used` ones. With `scope`, only those assets are searched.
 */
export function findIgnoredRuleFiles(
  root: string,
  { files, assets }: Snapshot,
  used: readonly string[],
  scope?: readonly Asset[],
): IgnoredRuleFile[] {
  const mainFile = used.find((file) => !file.endsWith('.asset'));
  // The parent folder is searched only if there is no rule file, because it may hold the rules of other projects.
  const folders =
    mainFile === undefined ? [...LIKELY_FOLDERS, '..', ...namesIn(root).filter(isConfigFolder)] : LIKELY_FOLDERS;
  const hasSimilarName = (file: string): boolean =>
    SIMILAR_NAME.test(file) || (mainFile === undefined && COPIED_OR_MISTYPED_NAME.test(file));
  // Searching every asset is slow. If there is a rule file, only the folders directly in Assets are searched.
  const assetsToSearch =
    scope ??
    (mainFile === undefined
      ? assets.all()
      : assets.childrenOf('Assets').flatMap(({ path }) => assets.childrenOf(path)));
  const nearby = folders.flatMap((folder) => namesIn(`${root}/${folder}`).map((name) => posix.join(folder, name)));
  // Under "lists", Windows and macOS find a file in any letter case.
  const included = new Set(used.slice(1).map(foldCase));
  const similarFiles = [
    ...nearby.filter((file) => file === 'package.json' || hasSimilarName(file)),
    ...assetsToSearch.filter(({ file }) => SIMILAR_NAME.test(file)).map(({ file }) => file),
  ].filter((file) => file !== mainFile && !included.has(foldCase(file)));
  const candidates = [...new Set(similarFiles)].sort();
  const heads = files.source.readHeads(candidates, HEAD_BYTES);
  return candidates.flatMap((file, i) => {
    const head = decodeLoosely(heads[i] ?? Buffer.alloc(0));
    const typicalContent = file === 'package.json' ? PACKAGE_JSON_CONTENT : RULE_FILE_CONTENT;
    return typicalContent.test(head) ? { file, message: `${file} is not read: ${howToFix(file, mainFile)}.` } : [];
  });
}
