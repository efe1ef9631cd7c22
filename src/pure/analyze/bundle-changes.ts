import { getOrCreate, groupBy, pushTo } from '../base/collections.js';
import { ordinal } from '../base/text.js';
import type { Asset } from '../snapshot/asset.js';
import { groupSettings } from '../snapshot/group-settings.js';
import { schemasOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupFile } from '../unity/group.js';
import { textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA } from '../unity/schema.js';
import type { Build } from './build.js';
import { type BuildPair, counterpartIn, identityOf } from './build-pair.js';
import type { Bundle } from './bundles.js';
import {
  BUNDLE_ID_MODE,
  changedByNeeds,
  hasUniqueBundleIds,
  lostOrGainedTargets,
  movedTargets,
  renamingEntries,
  renamingSettings,
} from './inner-names.js';

export type BundleState = 'added' | 'changed' | 'removed';

export interface BundleChange {
  /** The bundle in the later build or, if it is removed, in the earlier one. */
  readonly bundle: Bundle;
  readonly state: BundleState;
  readonly bytes: number;
  /** The changed paths, sorted. */
  readonly causes: readonly string[];
}

/** Changed paths that make players download the same bundles. */
export interface DownloadCause {
  paths: string[];
  /** The size of the assets at these paths. */
  bytes: number;
  bundles: string[];
  downloadBytes: number;
  /** Only if a build was named. */
  downloadBuiltBytes?: number;
}

/** The settings of a group that affect the bytes of its bundles. */
interface BundleFormat {
  readonly file: string;
  /** The values of those settings as one text, for comparing. */
  readonly values: string;
  /** A bundle names its members by path or file name, so it changes when one of them moves. */
  readonly namesByPath: boolean;
  /** Internal Bundle Id Mode. */
  readonly idMode: string;
}

function formatOf(snapshot: Snapshot, group: GroupFile): BundleFormat {
  const schema = schemasOf(snapshot, group).find(({ type }) => type === BUNDLED_SCHEMA);
  const [compression = '1', naming = '0'] = ['m_Compression', 'm_InternalIdNamingMode'].map((field) =>
    textAt(schema?.object.body, field),
  );
  const file = snapshot.assets.pathOf(schema?.source.file ?? group.file);
  const idMode = textAt(schema?.object.body, 'm_InternalBundleIdMode') ?? BUNDLE_ID_MODE.groupAndProject;
  return { file, values: `${compression} ${naming}`, namesByPath: Number(naming) < 2, idMode };
}

/** The paths that make a bundle differ from the same bundle in the earlier build. */
function changedContents(
  { before, after, edited }: BuildPair,
  earlierBundle: Bundle,
  bundle: Bundle,
  format: BundleFormat,
): string[] {
  const earlierContents = before.contentsOf(earlierBundle);
  const contents = after.contentsOf(bundle);
  const causes: Asset[] = [];
  // Assets that came or went only because a reference changed. They are reported only if there is no other cause.
  const effects: Asset[] = [];
  const isInOwnBundle = ({ layout }: Build, asset: Asset | undefined): boolean =>
    !!asset && layout.bundleByAsset.has(asset);

  for (const asset of contents) {
    const earlier = earlierContents.has(asset) ? asset : counterpartIn(before, asset);
    const isMember = after.layout.bundleByAsset.get(asset) === bundle;
    const wasMember = !!earlier && before.layout.bundleByAsset.get(earlier) === earlierBundle;
    const moved = isMember && format.namesByPath && earlier?.path !== asset.path;
    if (edited.has(identityOf(asset)) || isMember !== wasMember || moved) {
      causes.push(asset);
    } else if (!earlier || !earlierContents.has(earlier)) {
      if (isInOwnBundle(before, earlier) === isInOwnBundle(after, asset)) effects.push(asset);
      else causes.push(asset);
    }
  }
  for (const asset of earlierContents) {
    const later = contents.has(asset) ? asset : counterpartIn(after, asset);
    if (later && contents.has(later)) continue;
    const isCause =
      !later ||
      before.layout.bundleByAsset.get(asset) === earlierBundle ||
      isInOwnBundle(before, asset) !== isInOwnBundle(after, later);
    if (isCause) causes.push(later ?? asset);
    else effects.push(later);
  }
  return (causes.length > 0 ? causes : effects).map(({ path }) => path);
}

function changedScriptsIn({ after, changedScripts }: BuildPair, bundle: Bundle): string[] {
  if (changedScripts.size === 0) return [];
  return [...after.contentsOf(bundle)].flatMap((asset) => changedScripts.get(asset) ?? []);
}

/** If the group's Bundle Mode or Include in Build differs in the other snapshot, the file that has that setting. */
function repackedBy(snapshot: Snapshot, { group, settings }: Bundle, other: Snapshot): string | undefined {
  const sameGroup = other.groups.find(({ id }) => id === group.id);
  if (!sameGroup || groupSettings(other, sameGroup).packing === settings.packing) return undefined;
  return sameGroup.includeInBuild === group.includeInBuild
    ? formatOf(snapshot, group).file
    : snapshot.assets.pathOf(group.file);
}

/**
 * Whether players download the bundle. A content update does not rebuild a static group, and a local one is in the
 * player.
 */
export function isDownloaded({ bundle: { settings }, state }: BundleChange): boolean {
  return state !== 'removed' && settings.remote && !settings.static;
}

export function downloadBytesOf(changes: readonly BundleChange[]): number {
  return changes.filter(isDownloaded).reduce((sum, { bytes }) => sum + bytes, 0);
}

/** The download in built sizes, as a key for a result. Without built sizes there is no such key. */
export function builtDownloadOf(
  changes: readonly BundleChange[],
  builtBytesOf: ((bundle: Bundle) => number) | undefined,
): { downloadBuiltBytes?: number } {
  if (!builtBytesOf) return {};
  return {
    downloadBuiltBytes: changes.filter(isDownloaded).reduce((sum, { bundle }) => sum + builtBytesOf(bundle), 0),
  };
}

/** The bundles that differ. Those that players download come first, and within that the largest. */
export function bundleChangesOf(pair: BuildPair): BundleChange[] {
  const { before, after } = pair;
  const formats = new Map<GroupFile, BundleFormat>();
  const earlierFormats = new Map<GroupFile, BundleFormat>();
  const unpaired = new Map(before.layout.bundles.map((bundle) => [bundle.key, bundle]));
  const changes: BundleChange[] = [];
  const addChange = (build: Build, bundle: Bundle, state: BundleState, causes: readonly string[]): void => {
    changes.push({ bundle, state, bytes: build.bytesIn(bundle), causes: [...new Set(causes)].sort(ordinal) });
  };
  const repackings = new Map<GroupFile, string | undefined>();
  const addUnpaired = (build: Build, other: Build, bundle: Bundle, state: BundleState): void => {
    const file = getOrCreate(repackings, bundle.group, () => repackedBy(build.snapshot, bundle, other.snapshot));
    const assets = file ? bundle.assets.filter((asset) => pair.edited.has(identityOf(asset))) : bundle.assets;
    addChange(build, bundle, state, assets.map(({ path }) => path).concat(file ?? []));
  };

  const earlierBundles = new Map(unpaired);
  const changed = new Map<Bundle, readonly string[]>();
  const renamed = new Map<Bundle, readonly string[]>();
  const settingsByIdMode = new Map<string, string[]>();

  for (const bundle of after.layout.bundles) {
    const earlierBundle = unpaired.get(bundle.key);
    if (!earlierBundle) {
      addUnpaired(after, before, bundle, 'added');
      const { causes } = changes.at(-1) as BundleChange;
      changed.set(bundle, causes);
      renamed.set(bundle, causes);
      continue;
    }
    unpaired.delete(bundle.key);
    const format = getOrCreate(formats, bundle.group, () => formatOf(after.snapshot, bundle.group));
    const { values, idMode } = getOrCreate(earlierFormats, earlierBundle.group, () =>
      formatOf(before.snapshot, earlierBundle.group),
    );
    const contents = [...changedContents(pair, earlierBundle, bundle, format), ...changedScriptsIn(pair, bundle)];
    const renamings = [
      ...getOrCreate(settingsByIdMode, idMode, () => renamingSettings(pair, idMode)),
      ...(idMode === format.idMode ? renamingEntries(pair, earlierBundle, bundle, idMode) : [format.file]),
      // With Unique Bundle IDs, the inner name holds a hash of the bundle's assets.
      ...(hasUniqueBundleIds(after.snapshot) ? contents : []),
    ];
    const causes = [...contents, ...renamings, ...movedTargets(pair, bundle)];
    if (values !== format.values || earlierBundle.settings.remote !== bundle.settings.remote) causes.push(format.file);
    if (causes.length === 0) causes.push(...lostOrGainedTargets(pair, earlierBundle, bundle));
    if (renamings.length > 0) renamed.set(bundle, renamings);
    if (causes.length === 0) continue;
    changed.set(bundle, causes);
    addChange(after, bundle, 'changed', causes);
  }
  for (const [bundle, causes] of changedByNeeds(pair, earlierBundles, changed, renamed))
    addChange(after, bundle, 'changed', causes);
  for (const bundle of unpaired.values()) addUnpaired(before, after, bundle, 'removed');
  return changes.sort(
    (a, b) =>
      Number(isDownloaded(b)) - Number(isDownloaded(a)) || b.bytes - a.bytes || ordinal(a.bundle.name, b.bundle.name),
  );
}

/** Why players must download each bundle, the largest download first. One bundle may count for several causes. */
export function downloadCausesOf(
  { snapshot, bytesOf }: Build,
  changes: readonly BundleChange[],
  builtBytesOf?: (bundle: Bundle) => number,
): DownloadCause[] {
  const downloaded = changes.filter(isDownloaded);
  const changeIndexesByPath = new Map<string, number[]>();
  for (const [index, { causes }] of downloaded.entries()) {
    for (const path of causes) pushTo(changeIndexesByPath, path, index);
  }
  const sizeAt = (path: string): number => {
    const asset = snapshot.assets.at(path);
    return asset ? bytesOf(asset) : 0;
  };
  const pathsWithSameBundles = groupBy(changeIndexesByPath.keys(), (path) => String(changeIndexesByPath.get(path)));
  return [...pathsWithSameBundles.values()]
    .map((paths) => {
      const caused = (changeIndexesByPath.get(paths[0] as string) ?? []).map(
        (index) => downloaded[index] as BundleChange,
      );
      return {
        paths,
        bytes: paths.reduce((sum, path) => sum + sizeAt(path), 0),
        bundles: caused.map(({ bundle }) => bundle.name),
        downloadBytes: downloadBytesOf(caused),
        ...builtDownloadOf(caused, builtBytesOf),
      };
    })
    .sort(
      (a, b) =>
        (b.downloadBuiltBytes ?? b.downloadBytes) - (a.downloadBuiltBytes ?? a.downloadBytes) ||
        ordinal(a.paths[0] as string, b.paths[0] as string),
    );
}
