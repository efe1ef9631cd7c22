// What `list --bundles` reads and answers.
import { buildOf } from '../../pure/analyze/build.js';
import { builtSizesOf } from '../../pure/built-sizes/built-sizes.js';
import { listBundles, type ListedBundle } from '../../pure/list/bundles.js';
import { whyNoBundles } from '../../pure/list/nothing-listed.js';
import { emptyPlan } from '../../pure/plan/plan.js';
import { type BlindSpots, blindSpotsOf, readSources } from './analysis.js';
import { loadBuild, unusedBuildNotice } from './build-file.js';
import type { CommandContext } from './command-context.js';
import type { Project } from './project.js';

export async function bundleListing(
  { progress }: CommandContext,
  project: Project,
  options: { readonly group?: string; readonly build?: string },
): Promise<{ result: { bundles: ListedBundle[] }; notes: () => string[]; blindSpots: BlindSpots }> {
  const { root, snapshot, config } = project;
  // A damaged file is reported before the slow reading of references.
  const output = loadBuild(root, options.build, config.build);
  const sources = await readSources(project, progress);
  const build = buildOf(emptyPlan(snapshot), sources);
  const bundles = listBundles(build, options.group, output && builtSizesOf(build, output));
  const notes = (): string[] => {
    if (bundles.length === 0) return [whyNoBundles(snapshot, options.group)];
    const notice = output ? undefined : unusedBuildNotice(root);
    return notice === undefined ? [] : [notice];
  };
  return { result: { bundles }, notes, blindSpots: blindSpotsOf(project, sources) };
}
