import type { Analysis } from '../../analyze/analysis.js';
import { byteSize } from '../../analyze/byte-size.js';
import { count, listSome, quote } from '../../base/text.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Check } from '../check.js';

/** For a sprite atlas, the words that say how many sprites are copied with it. */
function spritesIn({ graph }: Analysis, asset: Asset): string {
  const atlas = graph.atlases.byAsset.get(asset);
  return atlas ? `, with its ${count(atlas.sprites.length, 'sprite')},` : '';
}

export const duplicateDependency: Check<Analysis> = {
  id: 'duplicate-dependency',
  level: 'warning',
  description: 'An asset that is not addressable is copied into several bundles.',
  run: (analysis, setting) =>
    analysis
      .duplicates()
      .filter(({ wastedBytes }) => wastedBytes >= (setting?.minWaste ?? 0))
      .map(({ asset, bundles, chain, wastedBytes, obstacle }) => ({
        message:
          `${asset.path}${spritesIn(analysis, asset)} is copied into ${count(bundles.length, 'bundle')}, which wastes ${byteSize(wastedBytes)}: ` +
          `${listSome(bundles.map(({ name }) => quote(name)))}. One bundle includes it through these references: ${chain.join(' > ')}. ` +
          (obstacle ?? 'Make it addressable, or run "addrules analyze --fix".'),
        paths: [asset.path],
        file: asset.file,
      })),
};
