import { listSome, ordinal } from '../../base/text.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Waste } from '../analysis.js';

/** One thing that a person can do to make the build smaller. */
export interface Saving {
  readonly kind: 'make-addressable' | 'leave-resources' | 'leave-build-scenes';
  /** What to do, and what else must change with it. */
  readonly action: string;
  /** The files to move, or to make addressable. */
  readonly assets: readonly Asset[];
  /** What the totals drop by when this action alone is taken. */
  readonly savedBytes: number;
  /** The assets that lose a copy, largest first. `wastedBytes` is the part that this action saves. */
  readonly freed: readonly Waste[];
}

export function byPath(assets: Iterable<Asset>): Asset[] {
  return [...assets].sort((a, b) => ordinal(a.path, b.path));
}

/** The files of an action, for its sentence. */
export function namesOf(assets: readonly Asset[]): string {
  const paths = assets.map(({ path }) => path);
  return listSome(paths, 2);
}
