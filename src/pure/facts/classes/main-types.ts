import { getOrCreate } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { lowerExtension } from '../../base/paths.js';
import { SNIFF_BYTES, whyOpaque } from '../../analyze/reference-text.js';
import type { Asset } from '../../snapshot/asset-index.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { withoutImporter } from '../../snapshot/unbuildable.js';
import {
  classWithId,
  FIXED_CLASSES,
  IMPORTER_CLASSES,
  TEXTURE_SHAPES,
  USUAL_CLASSES,
} from '../../unity/engine-classes.js';
import { type MainObject, mainObjectOf, objectCount } from '../../unity/main-object.js';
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

/** What a .meta file says of the type. */
interface Import {
  readonly importer?: string;
  readonly shape?: string;
  readonly mainId?: string;
  readonly script?: string;
  /** Why the file cannot be trusted. */
  readonly problem?: FileProblem;
}

/** These hold a ScriptableObject. */
const SCRIPTED = ['playable', 'signal'];
/** Unity's serialized files, whose extension does not tell the class. */
const SERIALIZED = new Set(['asset', ...SCRIPTED]);

function importOf(bytes: Buffer, whole: boolean): Import | undefined {
  const text = decodeLoosely(bytes);
  const importer = /^(\w+Importer):/m.exec(text)?.[1];
  const shape = /^ {2}textureShape: (\d+)/m.exec(text)?.[1];
  const script = /^ {2}script: \{fileID: -?\d+,\s+guid: (\w+)/m.exec(text)?.[1];
  const mainId = /^ {2}mainObjectFileID: (-?[1-9]\d*)/m.exec(text)?.[1];
  const isCut = !importer || (importer === 'TextureImporter' && !shape) || (importer === 'ScriptedImporter' && !script);
  if (isCut && !whole) return undefined;
  const problem = isCut ? problemOfMeta(text) : problemOfText(text);
  return problem ? { problem } : { importer, shape, script, mainId };
}

const UNREADABLE = {
  'lfs-pointer': ['the file is a Git LFS pointer', 'Run "git lfs pull".'],
  binary: ['the file is binary', 'Have Unity save it as text, or exclude it from the rule.'],
  conflict: ['the file has merge conflict markers', 'Resolve the conflict.'],
  'cut-short': ['the file is cut short', 'Restore it, or save it again.'],
  empty: ['the file holds no object that can be read', 'Restore it, or exclude it from the rule.'],
} as const;

/** Only .unity and .cs files are these. */
const OF_ONE_EXTENSION = ['SceneAsset', 'MonoScript'];
const NEVER_IMPORTED = [...OF_ONE_EXTENSION, 'DefaultAsset'];
/** Unity saves a GameObject only as a prefab. */
const NEVER_SERIALIZED = [...NEVER_IMPORTED, 'GameObject'];

/** Tells the type of an asset's main object from its extension, its .meta file and its own text. */
export class MainTypes {
  private readonly hinted = new Map<readonly TypeName[], Lineage>();
  readonly ofAsset = inBulk((assets: readonly Asset[]) => this.read(assets));

  constructor(
    private readonly snapshot: Snapshot,
    private readonly scripts: ScriptClasses,
    private readonly hints: ClassHintIndex,
  ) {}

  private read(assets: readonly Asset[]): Lineage[] {
    const found = new Map<Asset, Lineage | MainObject | undefined>();
    const isSerialized = ({ path }: Asset): boolean => SERIALIZED.has(lowerExtension(path));
    const rest = (): Asset[] => assets.filter((asset) => !found.get(asset));
    for (const asset of assets) if (!isSerialized(asset)) found.set(asset, this.ofName(asset.path));

    // Where a file holds one object, its .meta file has nothing to add.
    this.parse(assets.filter(isSerialized), '', found, (bytes, whole, { file }) => {
      const text = bytes.toString();
      const isSound = whole && !hasConflictMarkers(text) && !isCutShort(file, bytes);
      return isSound && objectCount(text) === 1 ? mainObjectOf(text) : null;
    });

    const imports = new Map<Asset, Import | undefined>();
    this.parse(rest(), META, imports, importOf);
    for (const asset of rest()) {
      const problem = asset.hasMeta ? (imports.get(asset) ?? { problem: 'unreadable' as const }).problem : undefined;
      if (!problem) continue;
      const { reason, howToFix } = describeProblem('the .meta file', problem);
      found.set(
        asset,
        unknownType(reason, howToFix, { never: isSerialized(asset) ? NEVER_SERIALIZED : OF_ONE_EXTENSION }),
      );
    }
    const isNative = (asset: Asset): boolean =>
      isSerialized(asset) || imports.get(asset)?.importer === 'NativeFormatImporter';
    this.parse(rest().filter(isNative), '', found, (bytes, whole, asset) => {
      const mainId = imports.get(asset)?.mainId;
      const opaque = whyOpaque(bytes.toString('latin1', 0, SNIFF_BYTES));
      if (opaque) return this.ofUnreadable(asset, mainId, opaque);
      if (!whole) return undefined;
      const text = bytes.toString();
      if (hasConflictMarkers(text)) return this.ofUnreadable(asset, mainId, 'conflict');
      if (text && isCutShort(asset.file, bytes)) return this.ofUnreadable(asset, mainId, 'cut-short');
      return text && (mainObjectOf(text, mainId) ?? mainObjectOf(text));
    });

    const bare = new Set(
      withoutImporter(
        this.snapshot,
        rest().filter((asset) => imports.get(asset)?.importer === 'DefaultImporter'),
      ),
    );
    this.scripts.prepare([...found.values()].flatMap((own) => (own && 'script' in own && own.script) || []));
    return assets.map((asset) => {
      const own = found.get(asset);
      if (own) return 'classId' in own ? this.ofObject(own) : own;
      if (isSerialized(asset)) return this.ofUnreadable(asset, imports.get(asset)?.mainId, 'empty');
      return bare.has(asset) ? engineLineage('DefaultAsset') : this.ofImport(asset.path, imports.get(asset));
    });
  }

  /** `read` gives undefined to see more of the file, and null to give up. */
  private parse<T>(
    assets: readonly Asset[],
    suffix: string,
    into: Map<Asset, T | undefined>,
    read: (bytes: Buffer, whole: boolean, asset: Asset) => T | undefined | null | '',
  ): void {
    const files = assets.map(({ file }) => file + suffix);
    parseFiles(this.snapshot.files.source, files, (bytes, whole, i) => read(bytes, whole, assets[i] as Asset)).forEach(
      (result, i) => into.set(assets[i] as Asset, result || undefined),
    );
  }

  private ofName(path: string): Lineage | undefined {
    const fixed = FIXED_CLASSES.get(lowerExtension(path));
    return this.ofHint(this.hints.forPath(path)) ?? (fixed === undefined ? undefined : engineLineage(fixed));
  }

  private ofHint(names: readonly TypeName[] | undefined): Lineage | undefined {
    return names && getOrCreate(this.hinted, names, () => this.scripts.ofHint(names, 'Object'));
  }

  /** The main object's file ID is its class ID times 100,000. */
  private ofUnreadable({ path }: Asset, mainId: string | undefined, cause: keyof typeof UNREADABLE): Lineage {
    const classId = mainId?.endsWith('00000') ? mainId.slice(0, -5) : '';
    const name = classWithId(classId);
    if (name) return engineLineage(name);
    const [reason, howToFix] = UNREADABLE[cause];
    const scripted = classId === '114' || SCRIPTED.includes(lowerExtension(path));
    return (
      this.ofHint(this.hints.forPath(path)) ?? unknownType(reason, howToFix, { scripted, never: NEVER_SERIALIZED })
    );
  }

  private ofObject({ classId, script }: MainObject): Lineage {
    if (script) return this.scripts.ofScript(script);
    const name = classWithId(classId);
    return name
      ? engineLineage(name)
      : unknownType(`addrules does not know Unity's class ${classId}`, 'Exclude such assets from the rule.', {
          never: [...NEVER_SERIALIZED, 'ScriptableObject'],
        });
  }

  private ofImport(path: string, { importer = '', shape = '', script = '' }: Import = {}): Lineage {
    const extension = lowerExtension(path);
    const name =
      (importer === 'TextureImporter' ? TEXTURE_SHAPES.get(shape) : undefined) ??
      IMPORTER_CLASSES.get(importer) ??
      (importer === 'ScriptedImporter' ? undefined : USUAL_CLASSES.get(extension));
    if (name) return engineLineage(name);
    const never = importer === 'ScriptedImporter' ? NEVER_IMPORTED : OF_ONE_EXTENSION;
    const hinted = this.ofHint(this.hints.forScript(script, ''));
    if (hinted) return hinted;
    const cause = importer === '' ? 'no .meta file says what Unity makes of' : 'only its importer knows the class of';
    const [kind, howToFix] =
      extension === ''
        ? ['a file without an extension', 'Open the project in Unity to import it, or exclude it from the rule.']
        : [`a .${extension} file`, `Name it under "classes", as in ".${extension}: TextAsset".`];
    return unknownType(`${cause} ${kind}`, howToFix, { never });
  }
}
