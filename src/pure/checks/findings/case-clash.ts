import { groupBy } from '../../base/collections.js';
import { AddrulesError } from '../../base/errors.js';
import { ancestorsOf, fileNameOf, parentOf } from '../../base/paths.js';
import { gitAddCommand, shellArgument } from '../../base/shell-argument.js';
import { foldCase, listSome } from '../../base/text.js';
import type { Asset, AssetIndex } from '../../snapshot/asset-index.js';
import type { CaseMismatch } from '../../snapshot/case-mismatch.js';
import { META } from '../../unity/meta.js';
import type { Check, CheckContext, Issue } from '../check.js';

type Move = readonly [from: string, to: string];

function commands(moves: readonly Move[], flag = ''): string {
  // "git mv" takes no patterns, but a leading dash would be an option.
  const argument = (file: string): string => shellArgument(file.replace(/^-/, './-'));
  const each = moves.map((move) => `"git mv ${flag}${move.map(argument).join(' ')}"`);
  return `in the project's folder, run ${each.join(', then ')}`;
}

function foldersAbove(assets: readonly Asset[]): string[] {
  const parents = new Set(assets.map(({ path }) => parentOf(path)));
  return [...new Set([...parents].flatMap((path) => [path, ...ancestorsOf(path)]))].sort();
}

function twinsIn(assets: AssetIndex, folder: string): Asset[][] {
  const children = assets.childrenOf(folder);
  const nameOf = ({ path }: Asset): string => foldCase(path.slice(folder.length));
  // Grouping every folder would be slow, and nearly none has twins.
  if (new Set(children.map(nameOf)).size === children.length) return [];
  return [...groupBy(children, nameOf).values()].filter((twins) => twins.length > 1);
}

function twinsIssue(assets: AssetIndex, twins: readonly Asset[]): Issue {
  const { path, file, folder, hasMeta } = twins.at(-1) as Asset;
  const taken = new Set(assets.childrenOf(parentOf(path)).map((own) => foldCase(fileNameOf(own.path))));
  const numbered = (number: number): string => file.replace(folder ? /$/ : /(?:\.[^./]*)?$/, `-${number}$&`);
  let number = 2;
  while (taken.has(foldCase(fileNameOf(numbered(number))))) number++;
  const moves = (hasMeta ? ['', META] : ['']).map((end): Move => [file + end, numbered(number) + end]);
  const paths = twins.map((own) => own.path);
  return {
    message: `${listSome(paths)} differ only in letter case, so Windows and macOS take them for one ${folder ? 'folder' : 'file'}. Rename one: ${commands(moves)}.`,
    paths,
    needs: 2,
    file,
  };
}

function mismatchIssue(assets: AssetIndex, { tracked, onDisk, folder, withMeta, twice }: CaseMismatch): Issue {
  // Where the disk ignores case, git cannot rename a folder to itself in one step.
  const aside = `${onDisk}-renamed`;
  const moves: Move[] = folder
    ? [
        [tracked, aside],
        [aside, onDisk],
      ]
    : [[tracked, onDisk]];
  if (withMeta) moves.push([tracked + META, onDisk + META]);
  const bothSpellings = [tracked, onDisk].flatMap((file) => (withMeta ? [file, file + META] : file));
  return {
    message:
      `Git has ${tracked}${twice ? ' too' : ''}, and the disk has ${onDisk}, so another clone may get other addresses. ` +
      `To keep ${twice ? 'only ' : ''}the disk's spelling: ${commands(moves, twice ? '-f ' : '')}. ` +
      `If git answers "bad source", the disk tells the two spellings apart. Then run "${gitAddCommand(bothSpellings)}".`,
    paths: [onDisk, tracked].map((file) => assets.pathOf(file)),
    needs: 2,
    file: tracked,
  };
}

/** The other findings do not need git, so its failure is noted and does not stop the run. */
function mismatchesOf(subjects: readonly Asset[], { outside, coverage }: CheckContext): readonly CaseMismatch[] {
  try {
    return outside.caseMismatches?.(subjects) ?? [];
  } catch (error) {
    if (!(error instanceof AddrulesError)) throw error;
    coverage.unseen.push(`letter case in git's index (${error.message.replace(/\.$/, '')})`);
    return [];
  }
}

export const caseClash: Check = {
  id: 'case-clash',
  level: 'warning',
  description: "Two assets' paths, or git's index and the disk, differ only in letter case.",
  run(context) {
    const { scope } = context.plan;
    const { assets } = context.snapshot;
    const subjects = scope ?? assets.all();
    const folders = scope
      ? foldersAbove(scope)
      : [...assets.roots, ...subjects.filter((own) => own.folder)].map(({ path }) => path);
    const inScope = scope && new Set([...folders, ...scope.flatMap(({ path }) => [path, path + META])]);
    return [
      ...folders.flatMap((folder) => twinsIn(assets, folder)).map((twins) => twinsIssue(assets, twins)),
      ...mismatchesOf(subjects, context).map((mismatch) => mismatchIssue(assets, mismatch)),
    ].filter(({ paths }) => !inScope || paths.some((path) => inScope.has(path)));
  },
};
