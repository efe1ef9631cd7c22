import { groupBy } from '../../base/collections.js';
import { AddrulesError } from '../../base/errors.js';
import { ancestorsOf, fileNameOf, parentOf } from '../../base/paths.js';
import { gitAddCommand, shellArgument } from '../../base/shell-argument.js';
import { foldCase, listSome } from '../../base/text.js';
import type { AssetIndex } from '../../snapshot/asset-index.js';
import type { Asset } from '../../snapshot/asset.js';
import type { CaseMismatch } from '../../snapshot/case-mismatch.js';
import { META } from '../../unity/meta.js';
import type { Check, CheckContext, DraftFinding } from '../check.js';

type Move = readonly [from: string, to: string];

function gitMoveAdvice(moves: readonly Move[], flag = ''): string {
  // "git mv" takes no patterns, but a leading dash would be an option.
  const argument = (file: string): string => shellArgument(file.replace(/^-/, './-'));
  const commands = moves.map((move) => `"git mv ${flag}${move.map(argument).join(' ')}"`);
  return `in the project's folder, run ${commands.join(', then ')}`;
}

function foldersAbove(assets: readonly Asset[]): string[] {
  const parents = new Set(assets.map(({ path }) => parentOf(path)));
  return [...new Set([...parents].flatMap((path) => [path, ...ancestorsOf(path)]))].sort();
}

/** The sets of assets in a folder whose names differ only in letter case. */
function clashesIn(assets: AssetIndex, folder: string): Asset[][] {
  const children = assets.childrenOf(folder);
  const nameOf = ({ path }: Asset): string => foldCase(path.slice(folder.length));
  // Grouping the children of every folder would be slow, and almost no folder has a clash.
  if (new Set(children.map(nameOf)).size === children.length) return [];
  return [...groupBy(children, nameOf).values()].filter((clashing) => clashing.length > 1);
}

function clashFinding(assets: AssetIndex, clashing: readonly Asset[]): DraftFinding {
  const { path, file, folder, hasMeta } = clashing.at(-1) as Asset;
  const takenNames = new Set(assets.childrenOf(parentOf(path)).map((sibling) => foldCase(fileNameOf(sibling.path))));
  // The number goes before a file's extension: "icon.png" becomes "icon-2.png".
  const numbered = (number: number): string => file.replace(folder ? /$/ : /(?:\.[^./]*)?$/, `-${number}$&`);
  let number = 2;
  while (takenNames.has(foldCase(fileNameOf(numbered(number))))) number++;
  const moves: Move[] = [[file, numbered(number)]];
  if (hasMeta) moves.push([file + META, numbered(number) + META]);
  const paths = clashing.map((asset) => asset.path);
  return {
    message: `${listSome(paths)} differ only in letter case, so Windows and macOS treat them as the same ${folder ? 'folder' : 'file'}. Rename one of them: ${gitMoveAdvice(moves)}.`,
    paths,
    minPaths: 2,
    file,
  };
}

function mismatchFinding(assets: AssetIndex, { tracked, onDisk, folder, withMeta, twice }: CaseMismatch): DraftFinding {
  // Where the disk ignores case, git needs two steps to change the case of a folder's name.
  const temporaryName = `${onDisk}-renamed`;
  const moves: Move[] = folder
    ? [
        [tracked, temporaryName],
        [temporaryName, onDisk],
      ]
    : [[tracked, onDisk]];
  if (withMeta) moves.push([tracked + META, onDisk + META]);
  const bothSpellings = [tracked, onDisk].flatMap((file) => (withMeta ? [file, file + META] : file));
  return {
    message:
      `Git has ${tracked}${twice ? ' too' : ''}, and the disk has ${onDisk}, so another clone may get different addresses. ` +
      `To keep ${twice ? 'only ' : ''}the name on the disk: ${gitMoveAdvice(moves, twice ? '-f ' : '')}. ` +
      `If git answers "bad source", your disk is case-sensitive. Then run "${gitAddCommand(bothSpellings)}" instead.`,
    paths: [onDisk, tracked].map((file) => assets.pathOf(file)),
    minPaths: 2,
    file: tracked,
  };
}

/** If git fails, that is only noted, because the other checks can run without git. */
function mismatchesOf(checkedAssets: readonly Asset[], { outside, coverage }: CheckContext): readonly CaseMismatch[] {
  try {
    return outside.caseMismatches?.(checkedAssets) ?? [];
  } catch (error) {
    if (!(error instanceof AddrulesError)) throw error;
    coverage.unseen.push(`letter case in git's index (${error.message.replace(/\.$/, '')})`);
    return [];
  }
}

export const caseClash: Check = {
  id: 'case-clash',
  level: 'warning',
  description: 'Two paths differ only in letter case, or git and the disk use different letter case for one path.',
  run(context) {
    const { scope } = context.plan;
    const { assets } = context.snapshot;
    const checkedAssets = scope ?? assets.all();
    const folders = scope
      ? foldersAbove(scope)
      : [...assets.roots, ...checkedAssets.filter((asset) => asset.folder)].map(({ path }) => path);
    const inScope = scope && new Set([...folders, ...scope.flatMap(({ path }) => [path, path + META])]);
    return [
      ...folders.flatMap((folder) => clashesIn(assets, folder)).map((clashing) => clashFinding(assets, clashing)),
      ...mismatchesOf(checkedAssets, context).map((mismatch) => mismatchFinding(assets, mismatch)),
    ].filter(({ paths }) => !inScope || paths.some((path) => inScope.has(path)));
  },
};
