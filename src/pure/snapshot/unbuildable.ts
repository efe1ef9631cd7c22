import { chunksOf, getOrCreate, groupBy, lazy } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { LIMITS } from '../base/limits.js';
import { extensionOf, lowerExtension } from '../base/paths.js';
import { importedExtensions } from '../csharp/scripted-importers.js';
import { importerOf, META } from '../unity/meta.js';
import type { Asset } from './asset-index.js';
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

/** Unity takes these too, or the package that makes such files does. */
const USUALLY_IMPORTED = new Set(
  [
    'shadergraph shadersubgraph vfx vfxblock vfxoperator raytrace cg glslinc uxml uss tss inputactions guiskin preset',
    'psb pic pct spm st st9 skp c4d lxo jas flare brush physicsmaterial scenetemplate giparams asmdef asmref dfont',
  ].flatMap((line) => line.split(' ')),
);

const EDITOR_ONLY = new Set(['giparams', 'asmref', 'shadersubgraph', 'vfxblock', 'vfxoperator']);

/** A test that clears nearly every asset without reading anything. */
export function mayBeUnbuildable({ path, folder }: Asset): boolean {
  if (folder) return false;
  const extension = extensionOf(path);
  return extension === 'asset' ? path.endsWith('/LightingData.asset') : !ALWAYS_IMPORTED.has(extension.toLowerCase());
}

/** Whether it is of a type that a build strips. */
export function isEditorOnly({ files }: Snapshot, { path, file }: Asset): boolean {
  if (!path.endsWith('/LightingData.asset')) return EDITOR_ONLY.has(lowerExtension(path));
  // A team's own ScriptableObject may have that name.
  return !files.source.readHeads([file], HEAD_BYTES)[0]?.includes('--- !u!114 ');
}

const byExtension = ({ path }: Asset): string => lowerExtension(path);

/** Finds the files that no importer takes. One of those in a built group fails the whole build. */
class Importers {
  private readonly named = new Map<Asset, string | undefined>();
  private readonly scripted = new Set<string>();
  private readonly declared = lazy(() => {
    const { source } = this.snapshot.files;
    const scripts = this.everything().get('cs') ?? [];
    source.prefetch?.(scripts.map(({ file }) => file));
    return new Set(
      scripts.flatMap(({ file }) =>
        importedExtensions(decodeLoosely(source.read(file, LIMITS.unityFileBytes) ?? Buffer.alloc(0))),
      ),
    );
  });
  private readonly everything = lazy(() => groupBy(this.snapshot.assets.all().filter(mayBeUnbuildable), byExtension));

  constructor(private readonly snapshot: Snapshot) {}

  unsupported(assets: readonly Asset[]): Asset[] {
    return [...groupBy(assets.filter(mayBeUnbuildable), byExtension)].flatMap(([extension, own]) => {
      if (this.showScripted(extension, own)) return [];
      const isKnown = lazy(() => this.isKnownType(extension));
      // With a GUID and no .meta file, it is about to get one from us, before Unity has said what it makes of it.
      const bare = own.filter((asset) =>
        asset.hasMeta ? this.named.get(asset) === 'DefaultImporter' : asset.guid !== undefined && !isKnown(),
      );
      // That line can be older than the importer that takes the file now.
      const stale =
        bare.length > 0 &&
        (this.showScripted(extension, this.everything().get(extension) ?? []) || this.declared().has(extension));
      return stale ? [] : bare;
    });
  }

  private isKnownType(extension: string): boolean {
    if (extension === 'asset' || USUALLY_IMPORTED.has(extension)) return true;
    const others = this.everything().get(extension) ?? [];
    return (
      this.showScripted(extension, others) ||
      others.some((asset) => (this.named.get(asset) ?? 'DefaultImporter') !== 'DefaultImporter')
    );
  }

  /** Reads .meta files until one names a scripted importer, which then takes the whole extension. */
  private showScripted(extension: string, assets: readonly Asset[]): boolean {
    if (this.scripted.has(extension)) return true;
    for (const chunk of chunksOf(
      assets.filter((asset) => !this.named.has(asset)),
      FILES_PER_READ,
    )) {
      const importers = this.snapshot.files.source
        .readHeads(
          chunk.map(({ file }) => file + META),
          HEAD_BYTES,
        )
        .map(importerOf);
      chunk.forEach((asset, i) => this.named.set(asset, importers[i]));
      if (importers.includes('ScriptedImporter')) return !!this.scripted.add(extension);
    }
    return false;
  }
}

const importers = new WeakMap<Snapshot, Importers>();

/** Those of the assets that no importer takes. */
export function withoutImporter(snapshot: Snapshot, assets: readonly Asset[]): Asset[] {
  return getOrCreate(importers, snapshot, () => new Importers(snapshot)).unsupported(assets);
}

/** Those of the assets that would fail the build, were they in a built group. */
export function unsupportedFiles(snapshot: Snapshot, assets: readonly Asset[]): Asset[] {
  return snapshot.settings.ignoresUnsupportedFiles ? [] : withoutImporter(snapshot, assets);
}
