import { chunksOf, getOrCreate, groupBy, lazy } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { LIMITS } from '../base/limits.js';
import { extensionOf, lowerExtension } from '../base/paths.js';
import { importedExtensions } from '../csharp/scripted-importers.js';
import { importerOf, META } from '../unity/meta.js';
import type { Asset } from './asset.js';
import { HEAD_BYTES } from './project-files.js';
import type { Snapshot } from './snapshot.js';

const FILES_PER_READ = 500;

/** Unity picks an importer by the extension, and has one for these. Their .meta files need not be read. */
const ALWAYS_IMPORTED = new Set(
  [
    'png jpg jpeg tga psd tif tiff bmp gif exr hdr iff pict dds ktx pvr astc cubemap rendertexture',
    'wav mp3 ogg aif aiff flac mod it s3m xm mp4 mov webm avi m4v mpg mpeg ogv wmv asf dv vp8 mixer',
    'fbx obj dae 3ds dxf blend max ma mb mesh prefab unity mat asset physicmaterial physicsmaterial2d terrainlayer',
    'anim controller overridecontroller mask playable signal shader compute shadervariants cginc hlsl',
    'ttf otf ttc fontsettings txt bytes json xml csv yaml html htm fnt md spriteatlas spriteatlasv2 lighting',
  ].flatMap((line) => line.split(' ')),
);

/** Unity imports these too, or the package that makes such files does. */
const USUALLY_IMPORTED = new Set(
  [
    'shadergraph shadersubgraph vfx vfxblock vfxoperator raytrace cg glslinc uxml uss tss inputactions guiskin preset',
    'psb pic pct spm st st9 skp c4d lxo jas flare brush physicsmaterial scenetemplate giparams asmdef asmref dfont',
  ].flatMap((line) => line.split(' ')),
);

const EDITOR_ONLY = new Set(['giparams', 'asmref', 'shadersubgraph', 'vfxblock', 'vfxoperator']);

/** A quick test by name, which rules out nearly every asset without reading a file. */
export function mayBeUnbuildable({ path, folder }: Asset): boolean {
  if (folder) return false;
  const extension = extensionOf(path);
  return extension === 'asset' ? path.endsWith('/LightingData.asset') : !ALWAYS_IMPORTED.has(extension.toLowerCase());
}

/** Whether it is of a type that a build strips. */
export function isEditorOnly({ files }: Snapshot, { path, file }: Asset): boolean {
  if (!path.endsWith('/LightingData.asset')) return EDITOR_ONLY.has(lowerExtension(path));
  // A ScriptableObject (class 114) may have the same name, and a build does include that.
  return !files.source.readHeads([file], HEAD_BYTES)[0]?.includes('--- !u!114 ');
}

const byExtension = ({ path }: Asset): string => lowerExtension(path);

/** Finds the files that Unity has no importer for. One such file in a built group fails the whole build. */
class Importers {
  /** The importer that each asset's .meta file names, for those that have been read. */
  private readonly importerByAsset = new Map<Asset, string | undefined>();
  private readonly scriptedExtensions = new Set<string>();
  /** The extensions that a ScriptedImporter in the project's C# files handles. */
  private readonly declaredExtensions = lazy(() => {
    const { source } = this.snapshot.files;
    const scripts = this.candidatesByExtension().get('cs') ?? [];
    source.prefetch?.(scripts.map(({ file }) => file));
    return new Set(
      scripts.flatMap(({ file }) =>
        importedExtensions(decodeLoosely(source.read(file, LIMITS.unityFileBytes) ?? Buffer.alloc(0))),
      ),
    );
  });
  private readonly candidatesByExtension = lazy(() =>
    groupBy(this.snapshot.assets.all().filter(mayBeUnbuildable), byExtension),
  );

  constructor(private readonly snapshot: Snapshot) {}

  unsupported(assets: readonly Asset[]): Asset[] {
    return [...groupBy(assets.filter(mayBeUnbuildable), byExtension)].flatMap(([extension, sameExtension]) => {
      if (this.hasScriptedImporter(extension, sameExtension)) return [];
      const isKnown = lazy(() => this.isKnownType(extension));
      // An asset with a GUID and no .meta file is about to get one from us, so Unity has not chosen its importer yet.
      const notImported = sameExtension.filter((asset) =>
        asset.hasMeta ? this.importerByAsset.get(asset) === 'DefaultImporter' : asset.guid !== undefined && !isKnown(),
      );
      // A .meta file can still say DefaultImporter after an importer for its extension has been added.
      const hasImporterNow =
        notImported.length > 0 &&
        (this.hasScriptedImporter(extension, this.candidatesByExtension().get(extension) ?? []) ||
          this.declaredExtensions().has(extension));
      return hasImporterNow ? [] : notImported;
    });
  }

  private isKnownType(extension: string): boolean {
    if (extension === 'asset' || USUALLY_IMPORTED.has(extension)) return true;
    const others = this.candidatesByExtension().get(extension) ?? [];
    return (
      this.hasScriptedImporter(extension, others) ||
      others.some((asset) => (this.importerByAsset.get(asset) ?? 'DefaultImporter') !== 'DefaultImporter')
    );
  }

  /**
   * Whether the .meta file of any of these assets names a scripted importer, which then handles the whole extension.
   */
  private hasScriptedImporter(extension: string, assets: readonly Asset[]): boolean {
    if (this.scriptedExtensions.has(extension)) return true;
    const { source } = this.snapshot.files;
    const unread = assets.filter((asset) => !this.importerByAsset.has(asset));
    for (const chunk of chunksOf(unread, FILES_PER_READ)) {
      const metaFiles = chunk.map(({ file }) => file + META);
      const importers = source.readHeads(metaFiles, HEAD_BYTES).map(importerOf);
      chunk.forEach((asset, i) => this.importerByAsset.set(asset, importers[i]));
      if (importers.includes('ScriptedImporter')) {
        this.scriptedExtensions.add(extension);
        return true;
      }
    }
    return false;
  }
}

const importersBySnapshot = new WeakMap<Snapshot, Importers>();

/** The assets among these that Unity has no importer for. */
export function withoutImporter(snapshot: Snapshot, assets: readonly Asset[]): Asset[] {
  return getOrCreate(importersBySnapshot, snapshot, () => new Importers(snapshot)).unsupported(assets);
}

/** The assets among these that would fail the build if they were in a built group. */
export function unsupportedFiles(snapshot: Snapshot, assets: readonly Asset[]): Asset[] {
  return snapshot.settings.ignoresUnsupportedFiles ? [] : withoutImporter(snapshot, assets);
}
