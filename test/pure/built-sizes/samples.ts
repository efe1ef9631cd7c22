import { buildOf } from '../../../src/pure/analyze/build.js';
import { emptyPlan } from '../../../src/pure/plan/plan.js';
import { openFiles } from '../../support/memory.js';
import { projectFiles } from '../../support/project-files.js';
import { guidOf } from '../../support/unity-text.js';

/** A project in memory, and its bundles. `sizes` is {path: bytes of the source file}. */
export function modelOf(sizes, groups, rules = undefined) {
  const { snapshot, config } = openFiles(projectFiles({ assets: Object.keys(sizes), groups, rules }));
  const build = buildOf(emptyPlan(snapshot), { references: new Map(), sizeOf: ({ path }) => sizes[path] });
  return { build, config, bundle: (name) => build.layout.bundles.find((bundle) => bundle.name === name) };
}

/** Each bundle is [bytes, ...assets]. An asset is a path, or a BuiltAsset. */
export const outputOf = (...bundles) => ({
  file: 'catalog.json',
  format: 'catalog.json' as const,
  bundles: bundles.map(([bytes, ...assets], i) => ({
    name: `${guidOf(`bundle ${i}`)}.bundle`,
    bytes,
    hash: undefined,
    crc: undefined,
    assets: assets.map((asset) =>
      typeof asset === 'string' ? { guid: guidOf(asset), internalId: asset, keys: [asset, guidOf(asset)] } : asset,
    ),
  })),
});
