import type { Asset } from '../snapshot/asset.js';
import type { Build } from './build.js';

/** Identifies an asset in two builds. The GUID is used if there is one, because it stays the same after a move. */
export function identityOf({ guid, path }: Asset): string {
  return guid ?? path;
}

/** Two builds of one project. */
export interface BuildPair {
  readonly before: Build;
  readonly after: Build;
  /** The identities of the assets that are new or deleted, or whose content or import settings differ. */
  readonly edited: ReadonlySet<string>;
  /** For an asset of the later build, the scripts whose changes also change its bundles. */
  readonly changedScripts: ReadonlyMap<Asset, readonly string[]>;
}

/** The same asset in another build, if that build has it. */
export function counterpartIn(
  { snapshot: { assets } }: Pick<Build, 'snapshot'>,
  { guid, path }: Asset,
): Asset | undefined {
  const atPath = assets.at(path);
  if (atPath?.guid === guid) return atPath;
  return guid === undefined ? undefined : assets.find(guid);
}
