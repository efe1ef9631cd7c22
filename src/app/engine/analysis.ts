// The steps that analyze, diff and report share: reading references and sizes, and checking the bundles.
import { scanReferences } from '../../io/disk/reference-scan.js';
import { sourceSize } from '../../io/disk/source-size.js';
import { type Analysis, type Waste, wastedBy } from '../../pure/analyze/analysis.js';
import type { AssetSources } from '../../pure/analyze/build.js';
import { type SkippedGroup, skippedGroups } from '../../pure/analyze/bundles.js';
import { isContent, type UnseenCause } from '../../pure/analyze/references.js';
import { getOrCreate } from '../../pure/base/collections.js';
import { ANALYSIS_CHECKS } from '../../pure/checks/all.js';
import { applyBaseline, type FindingsAfterBaseline } from '../../pure/checks/baseline.js';
import type { Finding } from '../../pure/checks/check.js';
import { duplicateDependency } from '../../pure/checks/findings/duplicate-dependency.js';
import { shippedTwice } from '../../pure/checks/findings/shipped-twice.js';
import { idsInUse, runChecks } from '../../pure/checks/run-checks.js';
import { withWaste } from '../../pure/checks/waste-findings.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import type { Project } from './project.js';
import type { Progress } from './command-context.js';

/** Only the findings duplicate-dependency and shipped-twice have the extra keys. */
export interface AnalyzeFinding extends Finding {
  bundles?: string[];
  /** One chain of references that ends with the asset. In a very long one, "..." stands for the middle. */
  chain?: string[];
  wastedBytes?: number;
}

/** What the model of the bundles leaves out. */
export interface BlindSpots {
  /** The files that may hold references which could not be read. */
  unseen: { path: string; cause: UnseenCause }[];
  skippedGroups: SkippedGroup[];
}

/** All wasted bytes of source files, including those that the findings leave out. */
export interface WasteTotals {
  duplicateBytes: number;
  shippedTwiceBytes: number;
}

export async function readSources({ root, snapshot }: Project, progress?: Progress): Promise<AssetSources> {
  const content = snapshot.assets.all().filter((asset) => isContent(asset, snapshot));
  const onProgress = progress && ((done: number, total: number) => progress('Reading references', done, total));
  const sizes = new Map<Asset, number>();
  return {
    references: await scanReferences(root, content, onProgress),
    sizeOf: (asset) => getOrCreate(sizes, asset, () => sourceSize(`${root}/${asset.file}`)),
  };
}

export function blindSpotsOf({ snapshot }: Project, { references }: AssetSources): BlindSpots {
  return {
    unseen: [...references].flatMap(([{ path }, { unseen }]) => (unseen ? { path, cause: unseen } : [])),
    skippedGroups: skippedGroups(snapshot),
  };
}

export function totalsOf(analysis: Analysis): WasteTotals {
  return { duplicateBytes: wastedBy(analysis.duplicates()), shippedTwiceBytes: wastedBy(analysis.shippedTwice()) };
}

export function checkAnalysis({ config, snapshot }: Project, analysis: Analysis): FindingsAfterBaseline {
  const findings = runChecks(ANALYSIS_CHECKS, analysis, config.checks, snapshot.assets);
  return applyBaseline(findings, idsInUse(ANALYSIS_CHECKS, config.checks), snapshot);
}

/** Adds the bundles, the chain of references and the wasted bytes to the findings that are about waste. */
export function detailedFindings({ findings }: FindingsAfterBaseline, analysis: Analysis): AnalyzeFinding[] {
  const wastesById: Record<string, () => readonly Waste[]> = {
    [duplicateDependency.id]: analysis.duplicates,
    [shippedTwice.id]: analysis.shippedTwice,
  };
  const indexById = new Map<string, Map<string | undefined, Waste>>();
  return findings.map(({ finding }) => {
    const { id, paths } = finding;
    const wasteByPath = getOrCreate(
      indexById,
      id,
      () => new Map(wastesById[id]?.().map((waste) => [waste.asset.path, waste])),
    );
    const waste = wasteByPath.get(paths[0]);
    return waste ? withWaste(finding, waste) : finding;
  });
}
