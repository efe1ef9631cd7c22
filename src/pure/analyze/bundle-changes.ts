import { getOrCreate, groupBy, pushTo } from '../base/collections.js';
import { ordinal } from '../base/text.js';
import type { Asset } from '../snapshot/asset-index.js';
import { groupSettings } from '../snapshot/group-settings.js';
import { schemasOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupFile } from '../unity/group-file.js';
import { textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA } from '../unity/schema.js';
import type { Build } from './build.js';
import { type BuildPair, counterpartIn, identityOf } from './build-pair.js';
import type { Bundle } from './bundles.js';

export type BundleState = 'added' | 'changed' | 'removed';

export interface BundleChange {
  /** As it is now, unless it is removed. */
  readonly bundle: Bundle;
  readonly state: BundleState;
  readonly bytes: number;
  /** The changed paths, sorted. */
  readonly causes: readonly string[];
}

/** Changed paths that make players fetch the same bundles. */
export interface DownloadCause {
  paths: string[];
  /** Their own size. */
  bytes: number;
  bundles: string[];
  downloadBytes: number;
}

/** The settings of a group that show in the bytes of its bundles. */
interface Format {
  readonly file: string;
  readonly outline: string;
  /** A bundle names its members by path or file name, so it changes when one of them moves. */
  readonly namesByPath: boolean;
}

function formatOf(snapshot: Snapshot, group: GroupFile): Format {
  const schema = schemasOf(snapshot, group).find(({ type }) => type === BUNDLED_SCHEMA);
  const [compression = '1', naming = '0'] = ['m_Compression', 'm_InternalIdNamingMode'].map((field) =>
    textAt(schema?.object.body, field),
  );
  const file = snapshot.assets.pathOf(schema?.source.file ?? group.file);
  return { file, outline: `${compression} ${naming}`, namesByPath: Number(naming) < 2 };
}

/** The paths that make a bundle differ from its earlier self. */
function changedContents({ before, after, edited }: BuildPair, old: Bundle, bundle: Bundle, format: Format): string[] {
  const [had, has] = [before.contentsOf(old), after.contentsOf(bundle)];
  const causes: Asset[] = [];
  // What merely came or went with a reference is no cause, unless nothing else is.
  const effects: Asset[] = [];
  const hasHome = ({ layout }: Build, asset: Asset | undefined): boolean => !!asset && layout.homes.has(asset);

  for (const asset of has) {
    const earlier = had.has(asset) ? asset : counterpartIn(before, asset);
    const isMember = after.layout.homes.get(asset) === bundle;
    const wasMember = !!earlier && before.layout.homes.get(earlier) === old;
    const moved = isMember && format.namesByPath && earlier?.path !== asset.path;
    if (edited.has(identityOf(asset)) || isMember !== wasMember || moved) causes.push(asset);
    else if (!earlier || !had.has(earlier))
      (hasHome(before, earlier) !== hasHome(after, asset) ? causes : effects).push(asset);
  }
  for (const asset of had) {
    const later = has.has(asset) ? asset : counterpartIn(after, asset);
    if (later && has.has(later)) continue;
    const isCause =
      !later || before.layout.homes.get(asset) === old || hasHome(before, asset) !== hasHome(after, later);
    (isCause ? causes : effects).push(later ?? asset);
  }
  return (causes.length > 0 ? causes : effects).map(({ path }) => path);
}

/** The file whose change gives a group other bundles than in the other snapshot: it is packed or included otherwise. */
function repackedBy(snapshot: Snapshot, { group, settings }: Bundle, other: Snapshot): string | undefined {
  const twin = other.groups.find(({ id }) => id === group.id);
  if (!twin || groupSettings(other, twin).packing === settings.packing) return undefined;
  return twin.includeInBuild === group.includeInBuild
    ? formatOf(snapshot, group).file
    : snapshot.assets.pathOf(group.file);
}

/** A static group is not built again for a content update, and a local one ships with the player. */
export function isDownloaded({ bundle: { settings }, state }: BundleChange): boolean {
  return state !== 'removed' && settings.remote && !settings.static;
}

export function downloadBytesOf(changes: readonly BundleChange[]): number {
  return changes.filter(isDownloaded).reduce((sum, { bytes }) => sum + bytes, 0);
}

/** The bundles that differ. Those that players download come first, and the largest first. */
export function bundleChangesOf(pair: BuildPair): BundleChange[] {
  const { before, after } = pair;
  const formats = new Map<GroupFile, Format>();
  const earlierFormats = new Map<GroupFile, Format>();
  const unpaired = new Map(before.layout.bundles.map((bundle) => [bundle.key, bundle]));
  const changes: BundleChange[] = [];
  const note = (build: Build, bundle: Bundle, state: BundleState, causes: readonly string[]): void =>
    void changes.push({ bundle, state, bytes: build.bytesIn(bundle), causes: [...new Set(causes)].sort(ordinal) });
  const repackings = new Map<GroupFile, string | undefined>();
  const noteUnpaired = (build: Build, other: Build, bundle: Bundle, state: BundleState): void => {
    const file = getOrCreate(repackings, bundle.group, () => repackedBy(build.snapshot, bundle, other.snapshot));
    const assets = file ? bundle.assets.filter((asset) => pair.edited.has(identityOf(asset))) : bundle.assets;
    note(build, bundle, state, assets.map(({ path }) => path).concat(file ?? []));
  };

  for (const bundle of after.layout.bundles) {
    const old = unpaired.get(bundle.key);
    if (!old) {
      noteUnpaired(after, before, bundle, 'added');
      continue;
    }
    unpaired.delete(bundle.key);
    const format = getOrCreate(formats, bundle.group, () => formatOf(after.snapshot, bundle.group));
    const { outline } = getOrCreate(earlierFormats, old.group, () => formatOf(before.snapshot, old.group));
    const causes = changedContents(pair, old, bundle, format);
    if (outline !== format.outline || old.settings.remote !== bundle.settings.remote) causes.push(format.file);
    if (causes.length > 0) note(after, bundle, 'changed', causes);
  }
  for (const bundle of unpaired.values()) noteUnpaired(before, after, bundle, 'removed');
  return changes.sort(
    (a, b) =>
      Number(isDownloaded(b)) - Number(isDownloaded(a)) || b.bytes - a.bytes || ordinal(a.bundle.name, b.bundle.name),
  );
}

/** Why players download what they do, the largest download first. One bundle may count for several causes. */
export function downloadCausesOf({ snapshot, bytesOf }: Build, changes: readonly BundleChange[]): DownloadCause[] {
  const downloaded = changes.filter(isDownloaded);
  const places = new Map<string, number[]>();
  downloaded.forEach(({ causes }, place) => causes.forEach((path) => pushTo(places, path, place)));
  const sizeAt = (path: string): number => {
    const asset = snapshot.assets.at(path);
    return asset ? bytesOf(asset) : 0;
  };
  return [...groupBy(places.keys(), (path) => String(places.get(path))).values()]
    .map((paths) => {
      const own = (places.get(paths[0] as string) ?? []).map((place) => downloaded[place] as BundleChange);
      return {
        paths,
        bytes: paths.reduce((sum, path) => sum + sizeAt(path), 0),
        bundles: own.map(({ bundle }) => bundle.name),
        downloadBytes: downloadBytesOf(own),
      };
    })
    .sort((a, b) => b.downloadBytes - a.downloadBytes || ordinal(a.paths[0] as string, b.paths[0] as string));
}
