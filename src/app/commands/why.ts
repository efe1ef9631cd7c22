import { type Build, buildOf } from '../../pure/analyze/build.js';
import { type Shipping, shippingOf } from '../../pure/analyze/shipping.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { fileNameOf, parentOf } from '../../pure/base/paths.js';
import { didYouMean } from '../../pure/base/suggest.js';
import { listSome, quote } from '../../pure/base/text.js';
import { Catalog } from '../../pure/catalog/catalog.js';
import { emptyPlan } from '../../pure/plan/plan.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { whyInvisible } from '../../pure/unity/asset-paths.js';
import { type BlindSpots, blindSpotsOf, readSources } from '../engine/analysis.js';
import { type CommandContext, createCommandContext, type ProjectOptions } from '../engine/command-context.js';
import { findTarget } from '../engine/find-target.js';
import { openProject, type Project } from '../engine/project.js';

export interface WhyOptions extends ProjectOptions {
  /** The path, address or GUID of an asset. */
  target: string;
}

/** What `why --json` prints. */
export interface WhyResult {
  path: string;
  /** The bundles that hold the asset. Each chain goes from an addressable asset of that bundle to the asset. */
  bundles: { name: string; chain: string[] }[];
  /** The bundles that are loaded with it, its own first. It is empty if the asset is not addressable. */
  loads: string[];
}

/** All that the text for people is made from. */
export interface WhyAnswer extends Shipping {
  readonly asset: Asset;
  readonly build: Build;
  readonly blindSpots: BlindSpots;
}

function whyNotFound(snapshot: Snapshot, typed: string, { path, folder }: Asset): string {
  const invisible = /^(?:Assets|Packages)\//.test(path) && whyInvisible(path, folder);
  if (invisible) return `${path} is not an asset: ${invisible}.`;
  // An entry keeps its old path as its address when the asset moves.
  const withAddress = Catalog.of(snapshot)
    .itemsAt(new Set([typed]))
    .flatMap(({ asset }) => asset?.path ?? []);
  if (withAddress.length > 0)
    return `No asset has the path ${typed}, but it is the address of ${listSome(withAddress)}. Give that asset's path.`;

  const siblings = snapshot.assets.childrenOf(parentOf(path)).map((asset) => fileNameOf(asset.path));
  const sameName = snapshot.assets
    .all()
    .flatMap((asset) => (fileNameOf(asset.path) === fileNameOf(path) ? asset.path : []));
  const advice =
    sameName.length > 0
      ? ` Give the full path. This name is at ${listSome(sameName)}.`
      : didYouMean(fileNameOf(path), siblings) || ' "addrules list" shows the paths and addresses of the entries.';
  return `No asset has the path, address or GUID ${quote(typed)}.${advice}`;
}

function existingAsset(project: Project, typed: string): Asset {
  const { snapshot } = project;
  const { asset, isInProject } = findTarget(project, typed);
  if (isInProject || snapshot.assets.roots.some(({ path }) => path === asset.path)) return asset;
  throw new AddrulesError(whyNotFound(snapshot, typed, asset));
}

export async function answerWhy(context: CommandContext, target: string): Promise<WhyAnswer> {
  const project = openProject(context);
  const { snapshot } = project;
  const asset = existingAsset(project, target);
  const sources = await readSources(project, context.progress);
  const build = buildOf(emptyPlan(snapshot), sources);
  const files = asset.folder ? snapshot.assets.beneath(asset.path) : [asset];
  return { asset, build, blindSpots: blindSpotsOf(project, sources), ...shippingOf(build, files) };
}

export function whyResultOf({ asset, bundles, loads }: WhyAnswer): WhyResult {
  return {
    path: asset.path,
    bundles: bundles.map(({ bundle, chain }) => ({ name: bundle.name, chain: [...chain] })),
    loads: loads.map(({ bundle }) => bundle.name),
  };
}

/** Says which bundles hold an asset and why, and which bundles are loaded with it. */
export async function why(options: WhyOptions): Promise<WhyResult> {
  return whyResultOf(await answerWhy(createCommandContext(options), options.target));
}
