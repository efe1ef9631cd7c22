// An asset that is not found has not always been deleted. It may not be checked out, or its .meta file may be damaged.
import { lazy } from '../../base/collections.js';
import { fileNameOf } from '../../base/paths.js';
import { listSome, nfc } from '../../base/text.js';
import { namedPackages } from '../../rules/packages.js';
import type { Asset } from '../../snapshot/asset.js';
import { NOTHING_OUTSIDE, type OutsideAssets } from '../../snapshot/outside-assets.js';
import { dependenciesOf, isManifestBroken, MANIFEST, packageOf } from '../../snapshot/packages.js';
import type { Entry } from '../../unity/group.js';
import type { WhyKept } from '../plan.js';
import type { PlanRequest } from '../request.js';

type MissingEntry = Pick<Entry, 'guid' | 'address'>;

/** Looks for reasons why the asset of an entry may still exist, although no asset has the entry's GUID. */
export class MissingAssets {
  private readonly outside: OutsideAssets;
  private readonly dependencies = lazy(() => dependenciesOf(this.request.snapshot.files));
  private readonly isManifestBroken = lazy(() => isManifestBroken(this.request.snapshot.files));
  /** The .meta files that have no asset. One whose GUID cannot be read has the key `undefined`. */
  private readonly orphansByGuid = lazy(
    () => new Map(this.request.snapshot.assets.orphans().map((orphan) => [orphan.guid, orphan])),
  );
  private readonly assetsWithoutGuid = lazy(() => {
    const { snapshot, scope } = this.request;
    const assets = scope ?? snapshot.assets.all();
    return assets.filter(({ guid, path }) => guid === undefined && !snapshot.whyNotAddressable(path));
  });

  constructor(private readonly request: Pick<PlanRequest, 'snapshot' | 'outside' | 'lists' | 'scope'>) {
    this.outside = request.outside ?? NOTHING_OUTSIDE;
  }

  /** Undefined if the asset is really gone. `lastSeen` is the asset in an earlier snapshot, if there is one. */
  whyMayExist(entry: MissingEntry, lastSeen?: Asset): WhyKept | undefined {
    const notCheckedOut = this.whyNotCheckedOut(entry, lastSeen);
    if (notCheckedOut) return { kind: 'not-checked-out', reason: notCheckedOut };
    const hidden = this.whyHiddenByManifest(lastSeen) ?? this.whyHiddenByMetaFile(entry, lastSeen);
    return hidden === undefined ? undefined : { kind: 'may-exist', reason: hidden };
  }

  private whyNotCheckedOut({ guid, address }: MissingEntry, lastSeen: Asset | undefined): string | undefined {
    const packages = this.absentPackages(address, lastSeen);
    // No registry package is on disk in a fresh clone, so that alone says little, and a reason from git comes first.
    // The exception is an address that points into such a package.
    const addressPackage = packageOf(address);
    const isInRegistryPackage = !!addressPackage && packages.includes(addressPackage) && !this.isLocal(addressPackage);
    const gitReason = isInRegistryPackage ? undefined : this.outside.whyNotCheckedOut(guid, lastSeen?.file);
    if (gitReason !== undefined || packages.length === 0) return gitReason;
    return `it may be in a package that is not on disk (${listSome(packages, 3)}). Open the project in Unity to download the packages`;
  }

  /**
   * The packages that are not on disk and could contain the asset. If we know where the asset last was, these are only
   * the package that it was in, and the packages in the rules that it may have been moved to.
   */
  private absentPackages(address: string, lastSeen: Asset | undefined): readonly string[] {
    if (!lastSeen) return this.outside.unsearched;
    const moveTargets = [...namedPackages(this.request.lists)].filter(
      (name) => name === packageOf(address) || this.isLocal(name),
    );
    const candidates = new Set([packageOf(lastSeen.path), ...moveTargets]);
    return [...candidates].filter((name): name is string => name !== undefined && this.isAbsent(name));
  }

  private isLocal(packageName: string): boolean {
    return !!this.dependencies().get(packageName)?.startsWith('file:');
  }

  private isAbsent(packageName: string): boolean {
    const { roots } = this.request.snapshot.assets;
    return this.dependencies().has(packageName) && !roots.some(({ path }) => path === `Packages/${packageName}`);
  }

  /** While the manifest cannot be read, for example in a merge conflict, the packages that it lists cannot be found. */
  private whyHiddenByManifest(lastSeen: Asset | undefined): string | undefined {
    if (!this.isManifestBroken()) return undefined;
    const mayBeInPackage = !lastSeen || namedPackages(this.request.lists).size > 0;
    return mayBeInPackage ? `it may be in a package, and ${MANIFEST} cannot be read. Fix that file` : undefined;
  }

  private whyHiddenByMetaFile({ guid, address }: MissingEntry, lastSeen: Asset | undefined): string | undefined {
    // An asset that we saw earlier was not git-ignored, so a .meta file that is left over does not speak for it.
    const orphan = lastSeen ? undefined : (this.orphansByGuid().get(guid) ?? this.orphansByGuid().get(undefined));
    if (orphan)
      return `${orphan.file}.meta is still here, so the asset may be git-ignored. If the asset was deleted, delete that .meta file too`;
    const candidate = this.candidateWithoutGuid(address, lastSeen);
    if (!candidate) return undefined;
    return `it may be ${candidate.path}, whose .meta file is missing, in conflict or a Git LFS pointer. Restore that file`;
  }

  /** An asset whose GUID is not known, and that could be the missing one. */
  private candidateWithoutGuid(address: string, lastSeen: Asset | undefined): Asset | undefined {
    const atSamePath = this.request.snapshot.assets.at(lastSeen?.path ?? nfc(address));
    if (atSamePath && atSamePath.guid === undefined) return atSamePath;
    // A .meta file that cannot be read could have any GUID. An asset with no .meta file must have the same file name.
    return this.assetsWithoutGuid().find(
      ({ path, hasMeta }) => hasMeta || (!!lastSeen && fileNameOf(path) === fileNameOf(lastSeen.path)),
    );
  }
}
