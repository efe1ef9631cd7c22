// Searches the project for what loads an entry: AssetReference fields, and keys in C#.
import { assetReferencesIn, GUID_LENGTH, SNIFF_BYTES, whyOpaque } from '../analyze/reference-text.js';
import { pushTo } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { AddrulesError, StaleError } from '../base/errors.js';
import { ancestorsOf, isAtOrUnder } from '../base/paths.js';
import { nfc } from '../base/text.js';
import { constantNameOf, keysInScript } from '../keys/keys-in-script.js';
import type { Asset } from '../snapshot/asset.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry } from '../unity/group.js';
import { parseFiles } from './reading.js';

export interface SearchedProject {
  readonly snapshot: Snapshot;
  readonly outside?: OutsideAssets;
  /** Given when the snapshot is git's index. Work that is not staged yet may still need an entry. */
  readonly workingFolder?: () => SearchedProject;
}

/** The kinds of file in which Unity saves the fields of scripts. */
const HAS_SCRIPT_FIELDS = /\.(?:unity|prefab|asset|playable|signal|controller|state|statemachine|preset)$/i;
const SCRIPT = /\.cs$/i;
/** A binary Unity file stores the GUID of an AssetReference as text, and that of a direct reference as raw bytes. */
const GUID_AS_TEXT = /[0-9a-f]{32}/g;

/** The GUIDs that a file's AssetReference fields name. */
function referencedGuids(bytes: Buffer): string[] {
  const text = bytes.toString('latin1');
  const offsets = text.slice(0, SNIFF_BYTES).includes('\0')
    ? [...text.matchAll(GUID_AS_TEXT)].map(({ index }) => index)
    : assetReferencesIn(text);
  return offsets.map((at) => bytes.toString('latin1', at, at + GUID_LENGTH).toLowerCase());
}

class UseSearch {
  /** For each entry that is used, the first use that was found. */
  readonly uses = new Map<Entry, string>();
  /** The first reason why there may be more uses. */
  unknown: string | undefined;
  private readonly byGuid = new Map<string, Entry[]>();
  private readonly byAddress = new Map<string, Entry[]>();
  private readonly foldersByAddress = new Map<string, Entry[]>();
  private readonly byConstant = new Map<string, Entry[]>();

  constructor(
    private readonly entries: readonly Entry[],
    { assets, entries: allEntries }: Snapshot,
  ) {
    for (const entry of entries) {
      pushTo(this.byGuid, entry.guid, entry);
      if (entry.address !== '') pushTo(this.byAddress, nfc(entry.address), entry);
      pushTo(this.byConstant, constantNameOf(entry.address), entry);
      const asset = assets.find(entry.guid);
      if (!asset?.folder) continue;
      // A folder's entry is also what makes the files inside it addressable.
      pushTo(this.foldersByAddress, nfc(entry.address), entry);
      for (const { guid } of assets.beneath(asset.path))
        if (guid !== undefined && !allEntries.find(guid)) pushTo(this.byGuid, guid, entry);
    }
  }

  get isDone(): boolean {
    return this.uses.size === this.entries.length;
  }

  searchIn(snapshot: Snapshot): void {
    const files = snapshot.assets.all().filter(({ folder }) => !folder);
    this.searchScripts(
      snapshot,
      files.filter(({ path }) => SCRIPT.test(path)),
    );
    if (this.isDone) return;
    const filesWithFields = files.filter(
      ({ path }) => HAS_SCRIPT_FIELDS.test(path) && !isAtOrUnder(path, snapshot.configFolder.path),
    );
    for (const [{ path }, guids] of this.read(snapshot, filesWithFields, referencedGuids))
      for (const guid of guids) this.noteUse(this.byGuid.get(guid), `${path} has an AssetReference to it`);
  }

  /** Notes the files that belong to the project and are not on disk to be searched. */
  noteAbsentFiles({ snapshot, outside }: SearchedProject): void {
    const orphan = snapshot.assets.orphans().find(({ path }) => SCRIPT.test(path) || HAS_SCRIPT_FIELDS.test(path));
    this.unknown ??= orphan ? `${orphan.path} has a .meta file but is not on disk` : outside?.whyNotCheckedOut('');
  }

  private searchScripts(snapshot: Snapshot, assets: readonly Asset[]): void {
    const scripts = this.read(snapshot, assets, (bytes) => keysInScript(decodeLoosely(bytes)));
    for (const [, { generatedConstants }] of scripts)
      for (const { name, value } of generatedConstants)
        for (const entry of this.byAddress.get(nfc(value)) ?? []) pushTo(this.byConstant, name, entry);
    for (const [{ path }, { strings, usedConstants }] of scripts) {
      for (const text of strings) this.noteUse(this.entriesLoadedBy(nfc(text)), `${path} has the string "${text}"`);
      for (const name of usedConstants) this.noteUse(this.byConstant.get(name), `${path} uses its constant ${name}`);
    }
  }

  /** A key is an address or a GUID. "[name]" after it loads a sub-object, and "/path" a file of a folder entry. */
  private entriesLoadedBy(key: string): Entry[] {
    const mainKey = key.split('[')[0] as string;
    const folders = this.foldersByAddress.size > 0 ? ancestorsOf(mainKey) : [];
    return [
      ...(this.byAddress.get(key) ?? this.byAddress.get(mainKey) ?? this.byGuid.get(mainKey) ?? []),
      ...folders.flatMap((folder) => this.foldersByAddress.get(folder) ?? []),
    ];
  }

  private noteUse(entries: readonly Entry[] | undefined, use: string): void {
    for (const entry of entries ?? []) if (!this.uses.has(entry)) this.uses.set(entry, use);
  }

  /** What `parse` makes of each file that can be read. Any other file makes the result unknown. */
  private read<T>({ files }: Snapshot, assets: readonly Asset[], parse: (bytes: Buffer) => T): [Asset, T][] {
    const results = parseFiles(
      files.source,
      assets.map(({ file }) => file),
      (bytes, isWhole) => {
        if (whyOpaque(bytes.toString('latin1', 0, SNIFF_BYTES)) === 'lfs-pointer') return 'lfs-pointer';
        return isWhole ? { value: parse(bytes) } : undefined;
      },
    );
    const parsed: [Asset, T][] = [];
    assets.forEach((asset, i) => {
      const result = results[i];
      if (result === 'lfs-pointer') this.unknown ??= `${asset.path} is a Git LFS pointer`;
      else if (result === undefined) this.unknown ??= `${asset.path} cannot be read`;
      else parsed.push([asset, result.value]);
    });
    return parsed;
  }
}

/**
 * For each of these entries that the project uses or may use, the reason, as the words that follow "because".
 * It reads every script, scene and prefab, so call it only when a removal depends on the answer.
 */
export function findEntryUses(entries: readonly Entry[], project: SearchedProject): Map<Entry, string> {
  if (entries.length === 0) return new Map();
  const { snapshot, workingFolder } = project;
  const search = new UseSearch(entries, snapshot);
  try {
    search.searchIn(snapshot);
    if (!search.isDone && workingFolder) search.searchIn(workingFolder().snapshot);
    if (!search.isDone) search.noteAbsentFiles(workingFolder?.() ?? project);
  } catch (error) {
    if (!(error instanceof AddrulesError) || error instanceof StaleError) throw error;
    search.unknown ??= error.message.replace(/\.$/, '');
  }
  const { uses, unknown } = search;
  if (unknown === undefined) return uses;
  const mayBeUsed = `the project may still use it. Some files could not be searched: ${unknown}`;
  return new Map(entries.map((entry) => [entry, uses.get(entry) ?? mayBeUsed]));
}
