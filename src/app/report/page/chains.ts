import { byteSize } from '../../../pure/analyze/byte-size.js';
import { count } from '../../../pure/base/text.js';
import { fileNameOf } from '../../../pure/base/paths.js';
import type { Dependency, ReportData, SizedAsset } from '../model.js';
import { type Child, element, pathSpan, span } from './dom.js';

const MOST_CHAINS = 50;
const MOST_ASSETS = 200;

/** The paths of a chain, up to this step. */
function pathsTo({ chainSteps }: ReportData, last: number | undefined): string[] {
  const paths: string[] = [];
  for (let step = chainSteps[last ?? -1]; step; step = chainSteps[step.from ?? -1]) paths.unshift(step.path);
  return paths;
}

/** Each path uses the next. The last is the asset in question, so its file name is enough. */
function chainLine(title: string, paths: readonly string[]): HTMLElement {
  const steps = paths.flatMap((path, i) => [
    i > 0 && span('muted', ' → '),
    pathSpan('', i > 0 && i === paths.length - 1 ? fileNameOf(path) : path),
  ]);
  return element('span', { class: 'line chain' }, [title && span('strong', `${title}: `), ...steps]);
}

/** A chain for each bundle that holds the asset, starting with `firstBundle`, and one for the player. */
export function chainLines(data: ReportData, asset: SizedAsset | Dependency, firstBundle?: number): Child[] {
  const line = (title: string, step: number | undefined): HTMLElement =>
    chainLine(title, [...pathsTo(data, step), asset.path]);
  const copies = 'bundles' in asset ? asset.bundles.map((bundle, i) => ({ bundle, step: asset.chains[i] })) : [];
  copies.sort((a, b) => Number(b.bundle === firstBundle) - Number(a.bundle === firstBundle));
  return [
    ...copies.slice(0, MOST_CHAINS).map(({ bundle, step }) => line(data.bundles[bundle]?.name ?? '', step)),
    copies.length > MOST_CHAINS && span('note', `and ${count(copies.length - MOST_CHAINS, 'other bundle')}`),
    asset.twice && line('The player build', asset.playerChain),
  ];
}

/** The assets, largest first, each with its size and its chains. */
export function assetLines(data: ReportData, paths: readonly string[]): Child[] {
  const wanted = new Set(paths);
  const members = data.entries.flatMap(({ path, contents, ...rest }) => contents ?? (path ? { ...rest, path } : []));
  const assets = [...data.dependencies.filter(({ nested }) => !nested), ...members]
    .filter(({ path }) => wanted.has(path))
    .sort((a, b) => b.bytes - a.bytes);
  return [
    ...assets
      .slice(0, MOST_ASSETS)
      .map((asset) =>
        element('div', { class: 'saved' }, [
          pathSpan('strong', asset.path),
          span('muted', ` ${byteSize(asset.bytes)}`),
          ...chainLines(data, asset),
        ]),
      ),
    assets.length > MOST_ASSETS && span('note', `and ${count(assets.length - MOST_ASSETS, 'smaller asset')}`),
  ];
}
