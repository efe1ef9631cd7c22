import { GUID_LENGTH, objectReferencesIn, SNIFF_BYTES, whyOpaque } from '../analyze/reference-text.js';
import { isContent, mayHoldReferences, type References } from '../analyze/references.js';
import { assetsStartingWith } from '../plan/rule-reach.js';
import type { Question, Unknown } from '../rules/facts.js';
import { anyGlob, globPattern } from '../rules/patterns.js';
import { mapWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { kindOf } from '../unity/asset-kinds.js';
import { META } from '../unity/meta.js';
import { parseFiles } from './reading.js';

type Found = Pick<References, 'guids' | 'unseen'>;

/** What the assets that match some globs refer to. */
export interface Usage {
  /** The assets that match. */
  readonly users: ReadonlySet<Asset>;
  /** Each asset that they use, with the one that refers to it on a shortest way. */
  readonly used: ReadonlyMap<Asset, Asset>;
  /** Why there may be more. */
  readonly unseen: Unknown | undefined;
}

const UNSEEN = {
  binary: ['is binary', 'Have Unity save it as text if it can'],
  'lfs-pointer': ['is a Git LFS pointer', 'Run "git lfs pull"'],
  unreadable: ['cannot be read', 'Check its size and permissions'],
} as const;

function unseenFor(reason: string, remedy: string): Unknown {
  return { about: 'references', reason, remedy, guess: false };
}

function referencesIn(bytes: Buffer, whole: boolean): Found | undefined {
  const unseen = whyOpaque(bytes.toString('latin1', 0, SNIFF_BYTES));
  if (unseen) return { guids: [], unseen };
  if (!whole) return undefined;
  const offsets = objectReferencesIn(bytes.toString('latin1'));
  return { guids: [...new Set(offsets.map((at) => bytes.toString('latin1', at, at + GUID_LENGTH).toLowerCase()))] };
}

/** Follows references as `analyze` reads them, but only from the assets that a rule names, and in git as on disk. */
export class Usages {
  private readonly references = new Map<Asset, Found>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly outside: OutsideAssets,
  ) {}

  of({ key, values, ignoreCase }: Question): Usage {
    const { snapshot } = this;
    const matches = anyGlob(values, ignoreCase);
    const prefixes = values.map((glob) => globPattern(glob, { ignoreCase, byName: true }).prefix);
    const near = assetsStartingWith(prefixes, snapshot.assets).filter((asset) => isContent(asset, snapshot));
    const matching = mapWithTimeLimit(near, ({ path }) => matches(path, false));
    const users = new Set(near.filter((_, i) => matching[i]));

    const used = new Map<Asset, Asset>();
    const lost = new Set<string | undefined>();
    let unseen: Unknown | undefined;
    for (let level = [...users]; level.length > 0;) {
      this.read(level);
      const next: Asset[] = [];
      for (const asset of level) {
        const found = this.references.get(asset) as Found;
        if (found.unseen) unseen ??= unseenFor(`${asset.path} ${UNSEEN[found.unseen][0]}`, UNSEEN[found.unseen][1]);
        for (const guid of found.guids) {
          const targets = snapshot.assets.withGuid(guid);
          if (targets.length === 0) lost.add(guid);
          for (const target of targets.flatMap((own) => this.meantBy(asset, own))) {
            if (users.has(target) || used.has(target) || !isContent(target, snapshot)) continue;
            used.set(target, asset);
            next.push(target);
          }
        }
      }
      level = key === 'usedBy' ? next : [];
    }
    return { users, used, unseen: unseen ?? this.whatIsAbsent(lost, (path) => matches(path, false)) };
  }

  /** A sprite atlas that names a folder packs the images in it. */
  private meantBy(user: Asset, target: Asset): Asset[] {
    if (!target.folder || kindOf(user.path) !== 'atlas') return [target];
    return this.snapshot.assets.beneath(target.path).filter(({ path }) => kindOf(path) === 'texture');
  }

  /** What is not on disk may match the globs, or lie on the way. */
  private whatIsAbsent(lost: ReadonlySet<string | undefined>, matches: (path: string) => boolean): Unknown | undefined {
    const orphan = this.snapshot.assets
      .orphans()
      .find(({ guid, path }) => mayHoldReferences(path) && (lost.has(guid) || matches(path)));
    if (orphan) return unseenFor(`${orphan.path} is not on disk`, 'Restore it, or delete its .meta file');
    const [reason, remedy = ''] = this.outside.withheld('')?.split(/\. (?=Run )/) ?? [];
    return reason === undefined ? undefined : unseenFor(reason, remedy);
  }

  private read(assets: readonly Asset[]): void {
    const fresh = assets.filter((asset) => !this.references.has(asset));
    const opened = fresh.filter(({ path }) => mayHoldReferences(path));
    const files = [...fresh.map(({ file }) => file + META), ...opened.map(({ file }) => file)];
    const found = parseFiles(this.snapshot.files.source, files, referencesIn);
    fresh.forEach((asset, i) => this.references.set(asset, { guids: found[i]?.guids ?? [] }));
    opened.forEach((asset, i) => {
      const { guids, unseen } = found[fresh.length + i] ?? { guids: [], unseen: 'unreadable' };
      this.references.set(asset, { guids: [...guids, ...(this.references.get(asset) as Found).guids], unseen });
    });
  }
}
