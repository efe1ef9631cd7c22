// Output for people shows all findings of one cause as one line. Output for programs lists every finding.
import { byteSize } from '../analyze/byte-size.js';
import { groupBy } from '../base/collections.js';
import { count, listSome } from '../base/text.js';
import { resourcesFolderOf } from '../unity/asset-paths.js';
import type { Finding } from './check.js';
import { duplicateCauseOf, duplicatesSummary } from './duplicate-causes.js';
import { isKeptByAnother, totalWaste, type WasteFinding } from './waste-findings.js';

export interface FoldedFinding extends Finding {
  /** How many findings it stands for. `paths` has the paths of them all. */
  count: number;
}

export interface FileSizes {
  /** The size of a file in bytes, or 0 if it is unknown. */
  sizeOf(path: string): number;
  /** The files that an entry for this path ships: all files in a folder, or the file itself. */
  filesAt(path: string): readonly string[];
}

const NO_SIZES: FileSizes = { sizeOf: () => 0, filesAt: () => [] };

/** The Resources folder or the build scene that brings an asset into the player. */
function playerSourceOf({ id, paths, chain }: WasteFinding): string | undefined {
  if (id === 'resources-folder') return resourcesFolderOf(paths[0]);
  if (id !== 'shipped-twice') return undefined;
  const start = chain?.[0] ?? paths[0];
  return resourcesFolderOf(start) ?? start;
}

/**
 * What a finding says, whichever asset it is about. This depends on no word of the message. It is the very thing that
 * "The same is true for..." promises, so it cannot disagree with the messages, as a key written by each check could.
 */
function statementOf({ message, paths }: Finding): string {
  return paths.length === 1 ? message.replaceAll(paths[0] as string, '\0') : message;
}

/** A key that is equal for findings of one cause. */
function causeOf(finding: WasteFinding): string {
  const { id, severity, message } = finding;
  // These are not folded across assets, because the list of changes sums them up already.
  if (id === 'out-of-date') return message;
  const cause = playerSourceOf(finding) ?? duplicateCauseOf(finding) ?? statementOf(finding);
  return `${id} ${severity} ${cause}`;
}

/** The summary for assets that one Resources folder or build scene, the `source`, brings into the player. */
function playerSourceSummary(
  source: string,
  findings: readonly WasteFinding[],
  paths: readonly string[],
  { sizeOf, filesAt }: FileSizes,
): string {
  const first = findings[0] as WasteFinding;
  // Only the findings of `analyze` know their size. For the others, the files are measured.
  const filesToMeasure = first.wastedBytes === undefined ? [...new Set(paths.flatMap(filesAt))] : [];
  const bytes = filesToMeasure.reduce((sum, path) => sum + sizeOf(path), totalWaste(findings));
  const size = bytes > 0 ? ` (${byteSize(bytes)})` : '';
  const assets = `${count(findings.length, 'asset')}${size}`;
  if (first.id === 'resources-folder')
    return `Rules match ${assets} in the Resources folder ${source}, so they ship twice: in the player and in a bundle. Move them out of Resources, or exclude them from the rules.`;
  const keptBytes = totalWaste(findings.filter(isKeptByAnother));
  const limit =
    keptBytes > 0
      ? ` That saves at most ${byteSize(bytes - keptBytes)}, because other build scenes or Resources folders use the rest too.`
      : '';
  if (source.endsWith('.unity'))
    return `The scene ${source} is built into the player, and uses ${assets} that bundles also contain, such as ${paths[0]}. So they ship twice. Load them through AssetReference fields, or disable the scene in the build settings.${limit}`;
  return `The folder ${source} adds ${assets} to the player that bundles also contain, such as ${paths[0]}. So they ship twice. Move the addressable assets, and the assets that refer to them, out of Resources.${limit}`;
}

function summaryOf(findings: readonly WasteFinding[], paths: readonly string[], sizes: FileSizes): string {
  const first = findings[0] as WasteFinding;
  if (duplicateCauseOf(first) !== undefined) return duplicatesSummary(findings);
  const source = playerSourceOf(first);
  if (source !== undefined) return playerSourceSummary(source, findings, paths, sizes);
  const otherPaths = paths.filter((path) => !first.paths.includes(path));
  const examples = otherPaths.length > 0 ? `: ${listSome(otherPaths, 3)}` : '';
  return `${first.message} The same is true for ${count(findings.length - 1, 'more', 'more')}${examples}.`;
}

function foldIntoOne(findings: readonly WasteFinding[], sizes: FileSizes): FoldedFinding {
  const first = findings[0] as WasteFinding;
  if (findings.length === 1) return { ...first, count: 1 };
  const { id, severity, file, line } = first;
  const paths = [...new Set(findings.flatMap((finding) => finding.paths))];
  const isInOneFile = file !== undefined && findings.every((finding) => finding.file === file);
  const place = isInOneFile ? { file, line } : {};
  return { id, severity, message: summaryOf(findings, paths, sizes), paths, ...place, count: findings.length };
}

/**
 * Returns one finding for each cause. Only the first few are shown, so the cause that wastes the most bytes comes
 * first. Among causes of one id that waste the same, the one with the most findings comes first.
 */
export function foldByCause(findings: readonly WasteFinding[], sizes = NO_SIZES): FoldedFinding[] {
  const byId = groupBy(findings, ({ id }) => id);
  return [...byId.values()]
    .flatMap((sameId) => [...groupBy(sameId, causeOf).values()].sort((a, b) => b.length - a.length))
    .map((sameCause) => ({ sameCause, waste: totalWaste(sameCause) }))
    .sort((a, b) => b.waste - a.waste)
    .map(({ sameCause }) => foldIntoOne(sameCause, sizes));
}
