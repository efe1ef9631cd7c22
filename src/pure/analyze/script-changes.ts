// A bundle stores the layout of each script's fields, so it changes with them even if none of its assets does.
import { getOrCreate, pushTo } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { stemOf } from '../base/paths.js';
import { ordinal } from '../base/text.js';
import { type SerializedType, serializedTypesIn } from '../csharp/serialized-fields.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { counterpartIn } from './build-pair.js';
import { hasUniqueBundleIds } from './inner-names.js';
import { isInEditorFolder, isScene, type ReferenceTable } from './references.js';

export interface ScriptChanges {
  /** The paths of the scripts whose serialized fields changed, sorted. */
  readonly paths: readonly string[];
  /** For each asset with an object that changes with a script, the paths of those scripts. */
  readonly byAsset: ReadonlyMap<Asset, readonly string[]>;
}

const LOOKS_LIKE_INTERFACE = /^I[A-Z][a-z]/;

const isGameScript = (asset: Asset): boolean => asset.path.endsWith('.cs') && !asset.folder && !isInEditorFolder(asset);

function sourcesOf({ files }: Snapshot, scripts: readonly Asset[]): Map<Asset, string> {
  files.source.prefetch?.(scripts.map(({ file }) => file));
  return new Map(scripts.map((script) => [script, decodeLoosely(files.bytes(script.file) ?? Buffer.alloc(0))]));
}

/** Whether Unity can save objects of the type: as a component or an asset, or as a field of one. */
const canBeSaved = (script: Asset, { name, base, isSavedInPlace }: SerializedType): boolean =>
  isSavedInPlace || (name === stemOf(script.path) && base !== undefined && !LOOKS_LIKE_INTERFACE.test(base));

/** The types whose layout differs, by the script that has them now. */
function changedTypesOf(before: Snapshot, after: Snapshot, scripts: readonly Asset[]): Map<Asset, SerializedType[]> {
  const pairs = scripts.flatMap((script) => {
    const earlier = counterpartIn({ snapshot: before }, script);
    return earlier ? { script, earlier } : [];
  });
  const earlierSources = sourcesOf(
    before,
    pairs.map(({ earlier }) => earlier),
  );
  const sources = sourcesOf(
    after,
    pairs.map(({ script }) => script),
  );
  const changed = new Map<Asset, SerializedType[]>();
  for (const { script, earlier } of pairs) {
    const earlierTypes = serializedTypesIn(earlierSources.get(earlier) as string);
    for (const type of serializedTypesIn(sources.get(script) as string)) {
      if (earlierTypes.some(({ layout }) => layout === type.layout)) continue;
      // A new type changes nothing by itself, unless it is the script's own class under a new name.
      const existed = type.name === stemOf(script.path) || earlierTypes.some(({ name }) => name === type.name);
      if (existed && canBeSaved(script, type)) pushTo(changed, script, type);
    }
  }
  return changed;
}

/** By the GUID of each script whose class holds a changed type or derives from one, the paths of the changed scripts. */
function affectedScripts(snapshot: Snapshot, changed: ReadonlyMap<Asset, SerializedType[]>): Map<string, string[]> {
  const users = new Map<string, { script: Asset; type: SerializedType }[]>();
  const parsed = new Map<Asset, SerializedType[]>();
  const sources = [...sourcesOf(snapshot, snapshot.assets.all().filter(isGameScript))];
  const usersOf = ({ name, isSavedInPlace }: SerializedType): { script: Asset; type: SerializedType }[] =>
    getOrCreate(users, `${name} ${isSavedInPlace}`, () =>
      sources
        .filter(([, source]) => source.includes(name))
        .flatMap(([script, source]) =>
          getOrCreate(parsed, script, () => serializedTypesIn(source))
            .filter((type) => type.name === name || type.base === name || (isSavedInPlace && type.fieldWords.has(name)))
            .map((type) => ({ script, type })),
        ),
    );

  const causes = new Map<string, string[]>();
  for (const [{ path }, types] of changed) {
    const reached = new Set(types);
    // The loop also visits the types that it adds.
    for (const used of reached) {
      for (const { script, type } of usersOf(used)) {
        if (!reached.has(type) && script.guid && type.name === stemOf(script.path)) pushTo(causes, script.guid, path);
        reached.add(type);
      }
    }
  }
  return causes;
}

/** `changedFiles` are the files that differ between the snapshots, and `references` are those of the later one. */
export function scriptChangesOf(
  before: Snapshot,
  after: Snapshot,
  changedFiles: Iterable<string>,
  references: ReferenceTable,
): ScriptChanges {
  const scripts = [...changedFiles]
    .flatMap((file) => after.assets.at(after.assets.pathOf(file)) ?? [])
    .filter(isGameScript);
  const changed = changedTypesOf(before, after, scripts);
  const byFields = changed.size > 0 ? affectedScripts(after, changed) : new Map<string, string[]>();
  // With Unique Bundle IDs, an inner name holds a hash of the text of each script that the bundle's assets use. Unity
  // leaves scenes out of that hash.
  const byText = new Map(hasUniqueBundleIds(after) ? scripts.map(({ guid, path }) => [guid, path]) : []);
  const byAsset = new Map<Asset, string[]>();
  for (const [asset, { guids }] of byFields.size + byText.size > 0 ? references : []) {
    const paths = guids.flatMap((guid) => byFields.get(guid) ?? (isScene(asset) ? undefined : byText.get(guid)) ?? []);
    if (paths.length > 0) byAsset.set(asset, paths);
  }
  return { paths: [...changed.keys()].map(({ path }) => path).sort(ordinal), byAsset };
}
