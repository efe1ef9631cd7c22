import { getOrCreate } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { lowerExtension } from '../../base/paths.js';
import { SNIFF_BYTES, whyOpaque } from '../../analyze/reference-text.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { withoutImporter } from '../../snapshot/unbuildable.js';
import {
  classWithId,
  FIXED_CLASSES,
  IMPORTER_CLASSES,
  TEXTURE_SHAPES,
  USUAL_CLASSES,
} from '../../unity/engine-classes.js';
import { type MainObject, findMainObject, mainFileIdIn, objectCount } from '../../unity/main-object.js';
import { META } from '../../unity/meta.js';
import type { ClassHintIndex } from './class-hints.js';
import {
  describeProblem,
  type FileProblem,
  hasConflictMarkers,
  isCutShort,
  problemOfMeta,
  problemOfText,
} from '../damage.js';
import { engineLineage, type Lineage, type TypeName, unknownType } from './lineage.js';
import { inBulk, parseFiles } from '../reading.js';
import type { ScriptClasses } from './script-classes.js';

/** What a .meta file says about the class. */
interface ImportSettings {
  readonly importer?: string;
  readonly shape?: string;
  readonly mainId?: string;
  readonly script?: string;
  /** Why the file cannot be trusted. */
  readonly problem?: FileProblem;
}

/** Files with these extensions contain a ScriptableObject. */
const SCRIPTED = ['playable', 'signal'];
/** Unity's serialized files, whose extension does not tell the class. */
const SERIALIZED = new Set(['asset', ...SCRIPTED]);

function importSettingsIn(bytes: Buffer, isWhole: boolean): ImportSettings | undefined {
  const text = decodeLoosely(bytes);
  const importer = /^(\w+Importer):/m.exec(text)?.[1];
  const shape = /^ {2}textureShape: (\d+)/m.exec(text)?.[1];
  const script = /^ {2}script: \{fileID: -?\d+,\s+guid: (\w+)/m.exec(text)?.[1];
  const mainId = mainFileIdIn(text);
  const lacksField =
    !importer || (importer === 'TextureImporter' && !shape) || (importer === 'ScriptedImporter' && !script);
  if (lacksField && !isWhole) return undefined;
  const problem = lacksField ? problemOfMeta(text) : problemOfText(text);
  return problem ? { problem } : { importer, shape, script, mainId };
}

const UNREADABLE = {
  'lfs-pointer': ['the file is a Git LFS pointer', 'Run "git lfs pull".'],
  binary: ['the file is binary', 'Save it as text in Unity, or exclude it from the rule.'],
  conflict: ['the file has merge conflict markers', 'Resolve the conflict.'],
  'cut-short': ['the file is incomplete', 'Restore it, or save it again.'],
  empty: ['the file has no object that can be read', 'Restore it, or exclude it from the rule.'],
} as const;

/** Only .unity and .cs files have these classes. */
const OF_ONE_EXTENSION = ['SceneAsset', 'MonoScript'];
const NEVER_IMPORTED = [...OF_ONE_EXTENSION, 'DefaultAsset'];
/** Unity saves a GameObject only as a prefab. */
const NEVER_SERIALIZED = [...NEVER_IMPORTED, 'GameObject'];

/** What is known so far: the class, or the main object whose script still has to be read. */
type FoundByAsset = Map<Asset, Lineage | MainObject | undefined>;

function isMainObject(found: Lineage | MainObject | undefined): found is MainObject {
  return found !== undefined && 'classId' in found;
}

function isSerialized({ path }: Asset): boolean {
  return SERIALIZED.has(lowerExtension(path));
}

/** If a file has just one object, that is the main object, and the .meta file need not be read. */
function onlyObjectIn(bytes: Buffer, isWhole: boolean, { file }: Asset): MainObject | undefined | null {
  const text = bytes.toString();
  const isIntact = isWhole && !hasConflictMarkers(text) && !isCutShort(file, bytes);
  return isIntact && objectCount(text) === 1 ? findMainObject(text) : null;
}

/** Undefined unless the asset has a .meta file that cannot be trusted. */
function ofDamagedMeta(asset: Asset, settings: ImportSettings | undefined): Lineage | undefined {
  const problem = settings ? settings.problem : 'unreadable';
  if (!asset.hasMeta || !problem) return undefined;
  const { reason, howToFix } = describeProblem('the .meta file', problem);
  return unknownType(reason, howToFix, { ruledOut: isSerialized(asset) ? NEVER_SERIALIZED : OF_ONE_EXTENSION });
}

/** Works out the class of an asset's main object from its extension, its .meta file and its own text. */
export class MainTypes {
  private readonly hinted = new Map<readonly TypeName[], Lineage>();
  readonly ofAsset = inBulk((assets: readonly Asset[]) => this.read(assets));

  constructor(
    private readonly snapshot: Snapshot,
    private readonly scripts: ScriptClasses,
    private readonly hints: ClassHintIndex,
  ) {}

  /** Each step reads only the files of the assets that the steps before it have left open. */
  private read(assets: readonly Asset[]): Lineage[] {
    const found: FoundByAsset = new Map();
    const stillOpen = (): Asset[] => assets.filter((asset) => !found.get(asset));
    for (const asset of assets) if (!isSerialized(asset)) found.set(asset, this.ofName(asset.path));
    this.parseInto(found, assets.filter(isSerialized), '', onlyObjectIn);

    const imports = new Map<Asset, ImportSettings | undefined>();
    this.parseInto(imports, stillOpen(), META, importSettingsIn);
    const importerOf = (asset: Asset): string | undefined => imports.get(asset)?.importer;
    for (const asset of stillOpen()) found.set(asset, ofDamagedMeta(asset, imports.get(asset)));

    const native = stillOpen().filter((asset) => isSerialized(asset) || importerOf(asset) === 'NativeFormatImporter');
    this.parseInto(found, native, '', (bytes, isWhole, asset) =>
      this.mainObjectIn(bytes, isWhole, asset, imports.get(asset)?.mainId),
    );

    const withDefaultImporter = stillOpen().filter((asset) => importerOf(asset) === 'DefaultImporter');
    const defaultAssets = new Set(withoutImporter(this.snapshot, withDefaultImporter));
    const objects = [...found.values()].filter(isMainObject);
    this.scripts.prepare(objects.flatMap(({ script }) => script ?? []));
    return assets.map((asset) => {
      const result = found.get(asset);
      if (result) return isMainObject(result) ? this.ofObject(result) : result;
      if (isSerialized(asset)) return this.ofUnreadable(asset, imports.get(asset)?.mainId, 'empty');
      return defaultAssets.has(asset) ? engineLineage('DefaultAsset') : this.ofImport(asset.path, imports.get(asset));
    });
  }

  /** Parses each asset's file, or with a suffix its .meta file. `parse` returns undefined for more, or null to give up. */
  private parseInto<T>(
    results: Map<Asset, T | undefined>,
    assets: readonly Asset[],
    suffix: string,
    parse: (bytes: Buffer, isWhole: boolean, asset: Asset) => T | undefined | null,
  ): void {
    const files = assets.map(({ file }) => file + suffix);
    const parsed = parseFiles(this.snapshot.files.source, files, (bytes, isWhole, i) =>
      parse(bytes, isWhole, assets[i] as Asset),
    );
    assets.forEach((asset, i) => results.set(asset, parsed[i] ?? undefined));
  }

  private mainObjectIn(
    bytes: Buffer,
    isWhole: boolean,
    asset: Asset,
    mainId: string | undefined,
  ): Lineage | MainObject | undefined | null {
    const opaque = whyOpaque(bytes.toString('latin1', 0, SNIFF_BYTES));
    if (opaque) return this.ofUnreadable(asset, mainId, opaque);
    if (!isWhole) return undefined;
    const text = bytes.toString();
    if (text === '') return null;
    if (hasConflictMarkers(text)) return this.ofUnreadable(asset, mainId, 'conflict');
    if (isCutShort(asset.file, bytes)) return this.ofUnreadable(asset, mainId, 'cut-short');
    return findMainObject(text, mainId) ?? findMainObject(text);
  }

  private ofName(path: string): Lineage | undefined {
    const fixed = FIXED_CLASSES.get(lowerExtension(path));
    return this.ofHint(this.hints.forPath(path)) ?? (fixed === undefined ? undefined : engineLineage(fixed));
  }

  private ofHint(names: readonly TypeName[] | undefined): Lineage | undefined {
    return names && getOrCreate(this.hinted, names, () => this.scripts.ofHint(names, 'Object'));
  }

  /** The .meta file may still give the class, because the main object's file ID is its class ID times 100,000. */
  private ofUnreadable({ path }: Asset, mainId: string | undefined, cause: keyof typeof UNREADABLE): Lineage {
    const classId = mainId?.endsWith('00000') ? mainId.slice(0, -5) : '';
    const name = classWithId(classId);
    if (name) return engineLineage(name);
    const [reason, howToFix] = UNREADABLE[cause];
    const isScriptableObject = classId === '114' || SCRIPTED.includes(lowerExtension(path));
    return (
      this.ofHint(this.hints.forPath(path)) ??
      unknownType(reason, howToFix, { isScriptableObject, ruledOut: NEVER_SERIALIZED })
    );
  }

  private ofObject({ classId, script }: MainObject): Lineage {
    if (script) return this.scripts.ofScript(script);
    const name = classWithId(classId);
    return name
      ? engineLineage(name)
      : unknownType(`addrules does not know Unity's class ${classId}`, 'Exclude such assets from the rule.', {
          ruledOut: [...NEVER_SERIALIZED, 'ScriptableObject'],
        });
  }

  private ofImport(path: string, { importer = '', shape = '', script = '' }: ImportSettings = {}): Lineage {
    const extension = lowerExtension(path);
    const name =
      (importer === 'TextureImporter' ? TEXTURE_SHAPES.get(shape) : undefined) ??
      IMPORTER_CLASSES.get(importer) ??
      (importer === 'ScriptedImporter' ? undefined : USUAL_CLASSES.get(extension));
    if (name) return engineLineage(name);
    const ruledOut = importer === 'ScriptedImporter' ? NEVER_IMPORTED : OF_ONE_EXTENSION;
    const hinted = this.ofHint(this.hints.forScript(script, ''));
    if (hinted) return hinted;
    const cause =
      importer === '' ? 'there is no .meta file that shows the class of' : "only Unity's importer knows the class of";
    const [kind, howToFix] =
      extension === ''
        ? ['a file without an extension', 'Open the project in Unity to import it, or exclude it from the rule.']
        : [`a .${extension} file`, `Add its class under "classes" in the rule file, as in ".${extension}: TextAsset".`];
    return unknownType(`${cause} ${kind}`, howToFix, { ruledOut });
  }
}
