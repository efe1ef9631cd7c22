import type { Build } from '../../../pure/analyze/build.js';
import type { Bundle } from '../../../pure/analyze/bundles.js';
import { byteSize } from '../../../pure/analyze/byte-size.js';
import { stepsToNeeded, wholeChainOf } from '../../../pure/analyze/chains.js';
import { isContent } from '../../../pure/analyze/references.js';
import type { BundleHolding, Holding } from '../../../pure/analyze/shipping.js';
import { getOrCreate, groupBy } from '../../../pure/base/collections.js';
import { isAtOrUnder } from '../../../pure/base/paths.js';
import { count, formatNumber, printable, quote } from '../../../pure/base/text.js';
import { addressOf } from '../../../pure/catalog/catalog.js';
import { childAddress } from '../../../pure/plan/result/folder-children.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import type { WhyAnswer } from '../../commands/why.js';
import { joinBlocks } from './blocks.js';

/** How many bundles are shown without --verbose. */
const MOST_BUNDLES = 20;
/** A deeper line is not indented further, so that it still fits in a terminal. */
const DEEPEST_INDENT = 16;

const HOW: Record<Holding['how'], string> = {
  itself: '',
  copied: ', as a copy',
  nested: ', as a nested prefab',
  packed: ', packed in a sprite atlas',
};

function indented(depth: number, text: string): string {
  return '  '.repeat(Math.min(depth, DEEPEST_INDENT)) + text;
}

function bundleTitle({ name, settings }: Bundle): string {
  return `${quote(name)} (${settings.remote ? 'remote' : 'local'})`;
}

function moreLines(total: number, most: number): string[] {
  return total > most ? [`  ... and ${formatNumber(total - most)} more. --verbose shows them all.`] : [];
}

/** What makes an asset addressable. */
function entryNote({ layout, snapshot }: Build, asset: Asset): string {
  const entry = layout.addressable.get(asset);
  if (!entry) return 'addressable';
  const folder = entry.guid === asset.guid ? undefined : snapshot.assets.find(entry.guid);
  if (!folder) return `an entry with the address ${quote(addressOf(entry, snapshot))}`;
  return `in the folder entry ${folder.path}, with the address ${quote(childAddress(entry, folder.path, asset))}`;
}

function playerNote({ snapshot }: Build, asset: Asset): string {
  return snapshot.isBuildScene(asset) ? 'a scene in the build settings' : 'in a Resources folder';
}

/** How the second asset brings the first one into the build. */
function linkVerb({ graph: { atlases } }: Build, asset: Asset, user: Asset): string {
  if (atlases.byAsset.has(user)) return 'packed in';
  return atlases.bySprite.get(user)?.some((atlas) => atlas.asset === asset) ? 'included for its sprite' : 'used by';
}

/** The chain from the asset back to its start, each line one step deeper. */
function chainLines(
  { asset: target, build }: WhyAnswer,
  { asset, chain }: Holding,
  noteOf: typeof entryNote,
): string[] {
  const assets = chain.flatMap((path) => build.snapshot.assets.at(path) ?? []).reverse();
  const note = noteOf(build, assets.at(-1) ?? asset);
  const lines = assets.slice(1).map((user, i) => `${linkVerb(build, assets[i] as Asset, user)} ${user.path}`);
  if (target.folder) lines.unshift(`for example ${asset.path}`);
  const last = lines.pop();
  lines.push(last === undefined ? `it is ${note}` : `${last}, which is ${note}`);
  return lines.map((line, i) => indented(i + 2, line));
}

function bundleLines(answer: WhyAnswer, holding: BundleHolding): string[] {
  return [
    `  in the bundle ${bundleTitle(holding.bundle)}${HOW[holding.how]}`,
    ...chainLines(answer, holding, entryNote),
  ];
}

function playerLines(answer: WhyAnswer): string[] {
  const { player } = answer;
  return player ? [`  in the player${HOW[player.how]}`, ...chainLines(answer, player, playerNote)] : [];
}

/** What the chains do not show: the atlases of a sprite, and an entry that no build reads. */
function noteLines({ asset, build: { graph, layout } }: WhyAnswer): string[] {
  const atlases = graph.atlases.bySprite.get(asset) ?? [];
  const entry = layout.bundleByAsset.has(asset) ? undefined : layout.addressable.get(asset);
  return [
    ...atlases.map(
      (atlas) =>
        `It is a sprite of the atlas ${atlas.asset.path}${atlas.included ? '' : ', which has Include in Build off'}.`,
    ),
    ...(entry
      ? [`It is addressable in the group ${quote(entry.group.name)}, but that group builds no bundle for it.`]
      : []),
  ];
}

function absenceLines({ asset, build: { snapshot } }: WhyAnswer): string[] {
  if (isAtOrUnder(asset.path, 'Assets/StreamingAssets'))
    return ['  in the player, as it is', '    Unity copies all that is in Assets/StreamingAssets'];
  if (!asset.folder && !isContent(asset, snapshot))
    return ['  in no bundle', '    it is code or an Addressables setting, which a build does not copy as an asset'];
  return [
    '  in no bundle, and not in the player',
    `    nothing in a bundle, a build scene or Resources brings ${asset.folder ? 'its files' : 'it'} into the build`,
    '    references from Project Settings, such as Preloaded Assets, are not followed',
  ];
}

function loadLines({ asset, build, bundles, loads }: WhyAnswer, most: number): string[] {
  if (loads.length === 0) {
    const isOnlyCopied = bundles.length > 0 && !asset.folder;
    return isOnlyCopied ? ['It has no bundle of its own, so the game loads it only with the assets that use it.'] : [];
  }
  // The nearest come first, so the bundle that needs a shown one is shown too.
  const byUser = groupBy(loads.slice(0, most), ({ neededBy }) => neededBy);
  const stepsByUser = new Map<Bundle, ReturnType<typeof stepsToNeeded>>();
  const lines = [`Loading ${asset.folder ? 'its addressable files' : 'it'} loads ${count(loads.length, 'bundle')}:`];
  const waiting = (byUser.get(undefined) ?? []).map((load) => ({ ...load, depth: 1 })).reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { bundle, neededBy, depth } = next;
    const step = neededBy && getOrCreate(stepsByUser, neededBy, () => stepsToNeeded(build, neededBy)).get(bundle);
    const reason = step ? `, for ${wholeChainOf(step).join(' > ')}` : '';
    lines.push(indented(depth, `${neededBy ? 'needs ' : ''}${bundleTitle(bundle)}${reason}`));
    for (const load of (byUser.get(bundle) ?? []).toReversed()) waiting.push({ ...load, depth: depth + 1 });
  }
  return [...lines, ...moreLines(loads.length, most)];
}

export function whyText(answer: WhyAnswer, blindSpots: readonly string[], verbose = false): string[] {
  const { asset, build, bundles, player } = answer;
  const most = verbose ? Infinity : MOST_BUNDLES;
  const size = build.graph.atlases.byAsset.has(asset) ? 'its sprites have' : 'its source file has';
  const tree = [
    `${asset.path} (${asset.folder ? 'a folder' : `${size} ${byteSize(build.bytesOf(asset))}`})`,
    ...bundles.slice(0, most).flatMap((holding) => bundleLines(answer, holding)),
    ...moreLines(bundles.length, most),
    ...playerLines(answer),
    ...(bundles.length === 0 && !player ? absenceLines(answer) : []),
  ];
  return joinBlocks([tree, noteLines(answer), loadLines(answer, most), [...blindSpots]]).map(printable);
}
