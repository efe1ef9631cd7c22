import type { Analysis, ShippedTwice } from '../../analyze/analysis.js';
import { byteSize } from '../../analyze/byte-size.js';
import { listSome, quote } from '../../base/text.js';
import type { Check } from '../check.js';

function causeAndHowToFix({ asset, start, chain }: ShippedTwice, { snapshot, layout }: Analysis): string {
  const fromScene = snapshot.isBuildScene(start);
  if (start === asset) {
    return fromScene
      ? 'It is an enabled build scene. Disable it in the build settings, or remove its entry.'
      : 'It is in a Resources folder. Move it out of Resources.';
  }
  if (fromScene && layout.addressable.has(start))
    return `An enabled build scene refers to it: ${chain.join(' > ')}. That scene has an entry too, so disable it in the build settings.`;
  if (fromScene)
    return `An enabled build scene refers to it: ${chain.join(' > ')}. Load it through an AssetReference, or make the scene addressable.`;
  return `An asset in Resources refers to it: ${chain.join(' > ')}. Load it through an AssetReference, or move ${start.path} out of Resources.`;
}

export const shippedTwice: Check<Analysis> = {
  id: 'shipped-twice',
  level: 'warning',
  description: 'An asset is in a bundle, and also in Resources or an enabled build scene.',
  run: (analysis) =>
    analysis.shippedTwice().map((found) => {
      const { asset, bundles, wastedBytes, alsoFrom } = found;
      const second = alsoFrom === undefined ? '' : ` ${alsoFrom} brings it into the player too, so change both.`;
      const names = listSome(bundles.map(({ name }) => quote(name)));
      return {
        message:
          `${asset.path} is in the ${bundles.length === 1 ? 'bundle' : 'bundles'} ${names} and also in the player, ` +
          `which wastes ${byteSize(wastedBytes)}. ${causeAndHowToFix(found, analysis)}${second}`,
        paths: [asset.path],
        file: asset.file,
      };
    }),
};
