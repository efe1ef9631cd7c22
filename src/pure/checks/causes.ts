// For people, findings of one cause are one line. What programs read keeps each of them.
import { byteSize } from '../analyze/byte-size.js';
import { groupBy } from '../base/collections.js';
import { count, listSome } from '../base/text.js';
import type { Finding } from './check.js';
import { duplicateCauseOf, duplicatesSummary, type WasteFinding as Detailed, wasteOf } from './duplicate-causes.js';

export interface FoldedFinding extends Finding {
  /** How many findings it stands for. `paths` has the paths of them all. */
  count: number;
}

export interface Sizes {
  /** A file's bytes, or 0. */
  sizeOf(path: string): number;
  /** The files that an entry for this path ships: all in a folder, or the file itself. */
  filesAt(path: string): readonly string[];
}

const NO_SIZES: Sizes = { sizeOf: () => 0, filesAt: () => [] };

function resourcesFolderOf(path = ''): string | undefined {
  return /^.*?\/resources(?=\/)/i.exec(path)?.[0];
}

/** The Resources folder or the build scene that brings an asset into the player. */
function playerSourceOf({ id, paths, chain }: Detailed): string | undefined {
  if (id === 'resources-folder') return resourcesFolderOf(paths[0]);
  if (id !== 'shipped-twice') return undefined;
  const start = chain?.[0] ?? paths[0];
  return resourcesFolderOf(start) ?? start;
}

/** Findings have one cause if they say the same of different assets. */
function causeOf(finding: Detailed): string {
  const { id, severity, message, paths } = finding;
  // The list of changes sums these up.
  if (id === 'out-of-date') return message;
  const cause =
    playerSourceOf(finding) ??
    duplicateCauseOf(finding) ??
    (paths.length === 1 ? message.replaceAll(paths[0] as string, '\0') : message);
  return `${id} ${severity} ${cause}`;
}

function summaryOf(findings: readonly Detailed[], paths: readonly string[], { sizeOf, filesAt }: Sizes): string {
  const first = findings[0] as Detailed;
  if (duplicateCauseOf(first) !== undefined) return duplicatesSummary(findings);
  const source = playerSourceOf(first);
  if (source === undefined) {
    const others = paths.filter((path) => !first.paths.includes(path));
    const which = others.length > 0 ? `: ${listSome(others, 3)}` : '';
    return `${first.message} The same goes for ${count(findings.length - 1, 'more', 'more')}${which}.`;
  }
  const files = first.wastedBytes === undefined ? [...new Set(paths.flatMap(filesAt))] : [];
  const bytes = files.reduce((sum, path) => sum + sizeOf(path), wasteOf(findings));
  const assets = `${count(findings.length, 'asset')}${bytes > 0 ? ` (${byteSize(bytes)})` : ''}`;
  if (first.id === 'resources-folder')
    return `${source}: rules claim ${assets} in this Resources folder, so they ship both in the player and in a bundle. Move them out of Resources, or exclude them.`;
  return source.endsWith('.unity')
    ? `${source} is in the player, and brings along ${assets} that bundles hold too, such as ${paths[0]}. Load them through AssetReferences, or take the scene out of the player.`
    : `${source} brings into the player ${assets} that bundles hold too, such as ${paths[0]}. Move what is addressable, or refers to what is, out of Resources.`;
}

/** One finding for each cause: the most wasteful first, or else of each id the most frequent, since few are shown. */
export function foldByCause(findings: readonly Detailed[], sizes = NO_SIZES): FoldedFinding[] {
  const causes = [...groupBy(findings, ({ id }) => id).values()]
    .flatMap((ofId) => [...groupBy(ofId, causeOf).values()].sort((a, b) => b.length - a.length))
    .map((own) => ({ own, waste: wasteOf(own) }));
  return causes
    .sort((a, b) => b.waste - a.waste)
    .map(({ own }) => {
      const first = own[0] as Detailed;
      if (own.length === 1) return { ...first, count: 1 };
      const { id, severity, file, line } = first;
      const paths = [...new Set(own.flatMap((finding) => finding.paths))];
      const place = file !== undefined && own.every((finding) => finding.file === file) && { file, line };
      return { id, severity, message: summaryOf(own, paths, sizes), paths, ...place, count: own.length };
    });
}
