import { isContent, mayHoldReferences } from '../../analyze/references.js';
import { lazy } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { assetsStartingWith } from '../../plan/shared/rule-reach.js';
import type { ReasonAndFix, UnseenReferences } from '../../rules/answer.js';
import type { FactQuery } from '../../rules/facts.js';
import { anyGlob, globPattern } from '../../rules/patterns.js';
import { runnerWithoutProject } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import { dependenciesOf, packageOf } from '../../snapshot/packages.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { kindOf } from '../../unity/asset-kinds.js';
import { META } from '../../unity/meta.js';
import { type AssetReferences, readAssetReferences } from './asset-references.js';
import { describeProblem, problemOfMeta } from '../damage.js';
import { parseFiles } from '../reading.js';
import { describeUnstaged, type Surroundings } from '../surroundings.js';

export type UsageQuery = FactQuery<'usedBy' | 'usedDirectlyBy'>;

/** What the assets that match the globs of one query refer to. */
export interface Usage {
  /** The assets that match. */
  readonly users: ReadonlySet<Asset>;
  /** Each asset that they use, with the asset that refers to it. */
  readonly used: ReadonlyMap<Asset, Asset>;
  /** Those of `used` that are reached only through a damaged file, with the reason. */
  readonly possiblyUsed: ReadonlyMap<Asset, UnseenReferences>;
  /** Why any other asset may be used too. */
  readonly unseen: UnseenReferences | undefined;
}

/** The state of one walk along the references. */
interface Walk {
  /** False if only direct references count. */
  readonly isDeep: boolean;
  readonly users: ReadonlySet<Asset>;
  readonly used: Map<Asset, Asset>;
  readonly possiblyUsed: Map<Asset, UnseenReferences>;
  /** The GUIDs that a reference names and no asset has. */
  readonly notFound: Set<string>;
  /** Each reason why references may have been missed. */
  readonly gaps: UnseenReferences[];
  /** The assets that have conflict markers. Their references are followed last. */
  readonly conflicts: { asset: Asset; unknown: UnseenReferences }[];
}

/** An asset whose .meta file gives no GUID, so that no reference is seen to lead to it. */
interface UnidentifiedAsset {
  readonly asset: Asset;
  /** The GUIDs on the sides of a conflict. Without any, the asset could have any GUID. */
  readonly guids: readonly string[];
  readonly unknown: UnseenReferences;
}

/** Unity's own resources, and the GUID that stands for none. */
const BUILT_IN_GUID = /^0{16}[0-9a-f]0{15}$/;

/** Unless `isExpected`, users' baselines store `reason` as a key, so do not reword those reasons. */
function assumedUnused({ reason, howToFix }: ReasonAndFix, isExpected = false): UnseenReferences {
  return { kind: 'references', reason, howToFix, assumption: false, isExpected };
}

/** Follows references as `analyze` does. But it starts only from the assets that a rule names, and it can read from git. */
export class UsageFinder {
  private readonly references = new Map<Asset, AssetReferences>();
  private readonly orphans = lazy(() => this.snapshot.assets.orphans().filter(({ path }) => mayHoldReferences(path)));
  private readonly unidentified = lazy(() => this.findUnidentified());

  constructor(
    private readonly snapshot: Snapshot,
    private readonly surroundings: Surroundings,
  ) {}

  usageOf({ key, value: globs, ignoreCase }: UsageQuery): Usage {
    const { snapshot } = this;
    const matches = anyGlob(globs, ignoreCase);
    const prefixes = globs.map((glob) => globPattern(glob, { ignoreCase, byName: true }).prefix);
    const candidates = assetsStartingWith(prefixes, snapshot.assets);
    const isMatch = runnerWithoutProject.map(candidates, ({ path }) => matches(path, false));
    const users = new Set(candidates.filter((asset, i) => isMatch[i] && isContent(asset, snapshot)));

    const walk: Walk = {
      isDeep: key === 'usedBy',
      users,
      used: new Map(),
      possiblyUsed: new Map(),
      notFound: new Set(),
      gaps: [],
      conflicts: [],
    };
    this.follow(walk, [...users]);
    // A reference on one side of a conflict may be gone once the conflict is resolved.
    for (const { asset, unknown } of walk.conflicts) this.follow(walk, [asset], unknown);
    if (walk.notFound.size > 0) this.followUnidentified(walk);

    // A cause that the user can fix is worth more than one that a healthy project has too.
    const unseen =
      walk.gaps.find(({ isExpected }) => !isExpected) ??
      this.findAbsentFile(walk.notFound, (path) => matches(path, false)) ??
      this.findUnreadPackage(prefixes) ??
      walk.gaps[0];
    return { users, used: walk.used, possiblyUsed: walk.possiblyUsed, unseen };
  }

  /** Goes level by level, so that each level is read in one go. With `unknown`, what it reaches is only possibly used. */
  private follow(walk: Walk, start: readonly Asset[], unknown?: UnseenReferences): void {
    let level = start;
    while (level.length > 0) {
      this.read(level);
      const reached = level.flatMap((asset) => this.visit(walk, asset, unknown));
      level = walk.isDeep ? reached : [];
    }
  }

  /** Notes what one asset refers to, and returns the assets that had not been reached before. */
  private visit(walk: Walk, asset: Asset, unknown: UnseenReferences | undefined): Asset[] {
    const { guids, problem } = this.references.get(asset) as AssetReferences;
    if (problem) {
      const gap = assumedUnused(describeProblem(problem.path, problem.kind), problem.kind === 'binary');
      // The .meta file of an unidentified asset is already known to be damaged.
      if (asset.guid !== undefined || problem.path === asset.path) walk.gaps.push(gap);
      if (problem.kind === 'conflict' && !unknown) {
        walk.conflicts.push({ asset, unknown: { ...gap, assumption: true } });
        return [];
      }
    }
    const reached: Asset[] = [];
    for (const target of guids.flatMap((guid) => this.targetsOf(asset, guid, walk.notFound))) {
      if (walk.users.has(target) || walk.used.has(target) || !isContent(target, this.snapshot)) continue;
      walk.used.set(target, asset);
      if (unknown) walk.possiblyUsed.set(target, unknown);
      reached.push(target);
    }
    return reached;
  }

  /** A GUID that is not found usually names a deleted asset, or one in a package. But it may name an unidentified one. */
  private followUnidentified(walk: Walk): void {
    for (const { asset, guids, unknown } of this.unidentified()) {
      if (guids.some((guid) => walk.notFound.has(guid))) walk.gaps.push(unknown);
      else if (guids.length === 0 && walk.isDeep && !walk.users.has(asset) && this.isAnyOutsidePackages(walk.notFound))
        this.follow(walk, [asset], unknown);
    }
  }

  /** A sprite atlas that names a folder packs the images in it. */
  private targetsOf(user: Asset, guid: string, notFound: Set<string>): Asset[] {
    const { assets } = this.snapshot;
    const targets = assets.withGuid(guid);
    if (targets.length === 0 && !BUILT_IN_GUID.test(guid)) notFound.add(guid);
    return targets.flatMap((target) =>
      target.folder && kindOf(user.path) === 'atlas'
        ? assets.beneath(target.path).filter(({ path }) => kindOf(path) === 'texture')
        : target,
    );
  }

  private isAnyOutsidePackages(guids: ReadonlySet<string>): boolean {
    for (const guid of guids) if (!this.surroundings.outside.has(guid)) return true;
    return false;
  }

  private findUnidentified(): UnidentifiedAsset[] {
    const { snapshot } = this;
    const assets = snapshot.assets
      .all()
      .filter((asset) => asset.guid === undefined && (asset.folder ? asset.hasMeta : isContent(asset, snapshot)));
    const texts = parseFiles(
      snapshot.files.source,
      assets.map(({ file }) => file + META),
      (bytes, isWhole) => (isWhole ? decodeLoosely(bytes) : undefined),
    );
    return assets.flatMap((asset, i) => {
      const text = texts[i] ?? '';
      const guids = [...text.matchAll(/^guid: *([0-9a-f]{32})/gim)].map(([, guid = '']) => guid.toLowerCase());
      if (asset.folder && guids.length === 0) return [];
      const { untracked } = this.surroundings;
      const unstaged = untracked?.(asset.file + META);
      const problem = asset.hasMeta
        ? describeProblem(asset.path + META, problemOfMeta(text) ?? 'cut-short')
        : { reason: `${asset.path} has no .meta file`, howToFix: 'Restore that file, or open the project in Unity.' };
      return { asset, guids, unknown: assumedUnused(unstaged ? describeUnstaged(unstaged) : problem) };
    });
  }

  /** A file that the snapshot lacks may match the globs, or lie on a chain of references. */
  private findAbsentFile(
    notFound: ReadonlySet<string>,
    matches: (path: string) => boolean,
  ): UnseenReferences | undefined {
    const { outside, untracked } = this.surroundings;
    const orphan = this.orphans().find(({ guid = '', path }) => notFound.has(guid) || matches(path));
    if (untracked) {
      for (const fileOrGuid of orphan ? [orphan.file, ...notFound] : notFound) {
        const unstaged = untracked(fileOrGuid);
        if (unstaged && !unstaged.file.endsWith('.cs')) return assumedUnused(describeUnstaged(unstaged));
      }
    }
    if (orphan)
      return assumedUnused({
        reason: `${orphan.path} is not on disk`,
        howToFix: 'Restore it, or delete its .meta file.',
      });
    const notCheckedOut = outside.whyNotCheckedOut('');
    return notCheckedOut === undefined ? undefined : assumedUnused({ reason: notCheckedOut }, true);
  }

  /** A package that is not embedded is read only if a rule's own pattern names it, and it is on disk. */
  private findUnreadPackage(prefixes: readonly string[]): UnseenReferences | undefined {
    const { assets, files } = this.snapshot;
    const name = prefixes
      .flatMap((prefix) => packageOf(prefix) ?? [])
      .find((name) => !assets.roots.some(({ path }) => path === `Packages/${name}`) && dependenciesOf(files).has(name));
    if (name === undefined) return undefined;
    return assumedUnused({
      reason: `the assets of the package ${name} were not read`,
      howToFix: `Check that it is on disk, and that a rule's own pattern starts with Packages/${name}.`,
    });
  }

  private read(assets: readonly Asset[]): void {
    const unread = assets.filter((asset) => !this.references.has(asset));
    const results = readAssetReferences(this.snapshot.files.source, unread);
    results.forEach((references, i) => this.references.set(unread[i] as Asset, references));
  }
}
