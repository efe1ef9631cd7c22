import { isContent, mayHoldReferences } from '../analyze/references.js';
import { lazy } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { assetsStartingWith } from '../plan/rule-reach.js';
import type { Explanation, UnseenReferences } from '../rules/answer.js';
import type { FactQuery } from '../rules/facts.js';
import { anyGlob, globPattern } from '../rules/patterns.js';
import { mapWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import { dependenciesOf, packageOf } from '../snapshot/packages.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { kindOf } from '../unity/asset-kinds.js';
import { META } from '../unity/meta.js';
import { type AssetReferences, readAssetReferences } from './asset-references.js';
import { describeProblem, problemOfMeta } from './damage.js';
import { parseFiles } from './reading.js';
import { describeUnstaged, type Surroundings } from './surroundings.js';

/** What the assets that match some globs refer to. */
export interface Usage {
  /** The assets that match. */
  readonly users: ReadonlySet<Asset>;
  /** Each asset that they use, with the one that refers to it. */
  readonly used: ReadonlyMap<Asset, Asset>;
  /** The assets whose answer has a doubt of its own. */
  readonly doubts: ReadonlyMap<Asset, UnseenReferences>;
  /** Why any other asset may be used too. */
  readonly unseen: UnseenReferences | undefined;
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

function unseenFor({ reason, howToFix }: Explanation, isExpected = false): UnseenReferences {
  const old = { guess: false, usual: isExpected };
  return { kind: 'references', reason, howToFix, assumption: false, isExpected, ...old };
}

/** Follows references as `analyze` reads them, but only from the assets that a rule names, and in git as on disk. */
export class Usages {
  private readonly references = new Map<Asset, AssetReferences>();
  private readonly orphans = lazy(() => this.snapshot.assets.orphans().filter(({ path }) => mayHoldReferences(path)));
  private readonly unidentified = lazy(() => this.findUnidentified());

  constructor(
    private readonly snapshot: Snapshot,
    private readonly surroundings: Surroundings,
  ) {}

  of({ key, value: values, ignoreCase }: FactQuery): Usage {
    const { snapshot } = this;
    const matches = anyGlob(values, ignoreCase);
    const prefixes = values.map((glob) => globPattern(glob, { ignoreCase, byName: true }).prefix);
    const near = assetsStartingWith(prefixes, snapshot.assets);
    const matching = mapWithTimeLimit(near, ({ path }) => matches(path, false));
    const users = new Set(near.filter((asset, i) => matching[i] && isContent(asset, snapshot)));

    const used = new Map<Asset, Asset>();
    const doubts = new Map<Asset, UnseenReferences>();
    const notFound = new Set<string>();
    const gaps: UnseenReferences[] = [];
    const inConflict: [Asset, UnseenReferences][] = [];

    /** With a doubt, all that is newly reached gets that doubt. */
    const follow = (start: readonly Asset[], doubt?: UnseenReferences): void => {
      for (let level = start; level.length > 0;) {
        this.read(level);
        const next: Asset[] = [];
        for (const asset of level) {
          const { guids, problem } = this.references.get(asset) as AssetReferences;
          if (problem) {
            const gap = unseenFor(describeProblem(problem.path, problem.kind), problem.kind === 'binary');
            // The .meta file of an unidentified asset is already known to be damaged.
            if (asset.guid !== undefined || problem.path === asset.path) gaps.push(gap);
            if (problem.kind === 'conflict' && !doubt) {
              inConflict.push([asset, { ...gap, assumption: true, ...{ guess: true } }]);
              continue;
            }
          }
          for (const target of guids.flatMap((guid) => this.targetsOf(asset, guid, notFound))) {
            if (users.has(target) || used.has(target) || !isContent(target, snapshot)) continue;
            used.set(target, asset);
            if (doubt) doubts.set(target, doubt);
            next.push(target);
          }
        }
        level = key === 'usedBy' ? next : [];
      }
    };
    follow([...users]);
    // A reference on one side of a conflict may not be there once the conflict is resolved.
    for (const [asset, doubt] of inConflict) follow([asset], doubt);

    // A GUID that is not found mostly names a deleted asset, or one in a package. But it may be one of these.
    for (const { asset, guids, unknown } of notFound.size > 0 ? this.unidentified() : []) {
      if (guids.some((guid) => notFound.has(guid))) gaps.push(unknown);
      else if (guids.length === 0 && key === 'usedBy' && !users.has(asset) && this.isAnyOutsidePackages(notFound))
        follow([asset], unknown);
    }
    const unseen =
      gaps.find(({ isExpected }) => !isExpected) ??
      this.whatIsAbsent(notFound, (path) => matches(path, false)) ??
      this.unreadPackage(prefixes) ??
      gaps[0];
    return { users, used, doubts, unseen };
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
      (bytes, whole) => (whole ? decodeLoosely(bytes) : undefined),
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
      return { asset, guids, unknown: unseenFor(unstaged ? describeUnstaged(unstaged) : problem) };
    });
  }

  /** What is not in the snapshot may match the globs, or lie on the way. */
  private whatIsAbsent(notFound: ReadonlySet<string>, matches: (path: string) => boolean): UnseenReferences | undefined {
    const { outside, untracked } = this.surroundings;
    const orphan = this.orphans().find(({ guid = '', path }) => notFound.has(guid) || matches(path));
    for (const sought of untracked ? [...(orphan ? [orphan.file] : []), ...notFound] : []) {
      const unstaged = untracked?.(sought);
      if (unstaged && !unstaged.file.endsWith('.cs')) return unseenFor(describeUnstaged(unstaged));
    }
    if (orphan)
      return unseenFor({ reason: `${orphan.path} is not on disk`, howToFix: 'Restore it, or delete its .meta file.' });
    const [reason, ...howToFix] = outside.whyNotCheckedOut('')?.split(/\. (?=[A-Z])/) ?? [];
    if (reason === undefined) return undefined;
    return unseenFor({ reason, howToFix: howToFix[0] && `${howToFix.join('. ').replace(/\.$/, '')}.` }, true);
  }

  /** A package that is not embedded is read only if a rule's own pattern names it, and it is on disk. */
  private unreadPackage(prefixes: readonly string[]): UnseenReferences | undefined {
    const { assets, files } = this.snapshot;
    const name = prefixes
      .flatMap((prefix) => packageOf(prefix) ?? [])
      .find((name) => !assets.roots.some(({ path }) => path === `Packages/${name}`) && dependenciesOf(files).has(name));
    if (name === undefined) return undefined;
    return unseenFor({
      reason: `the assets of the package ${name} were not read`,
      howToFix: `Check that it is on disk, and that a rule's own pattern starts with Packages/${name}.`,
    });
  }

  private read(assets: readonly Asset[]): void {
    const fresh = assets.filter((asset) => !this.references.has(asset));
    readAssetReferences(this.snapshot.files.source, fresh).forEach((references, i) =>
      this.references.set(fresh[i] as Asset, references),
    );
  }
}
