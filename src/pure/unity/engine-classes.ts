// Unity's built-in asset types, and the class IDs, extensions and importers by which each is recognized.
import { KIND_EXTENSIONS } from './asset-kinds.js';

export interface EngineClass {
  readonly namespace: string;
  readonly name: string;
  readonly base: string | undefined;
}

/**
 * The classes in each namespace, written as "Name:Base#ID". ":Base" is left out if the base class is Object, and "#ID"
 * if files never name the class by a class ID.
 */
const CLASSES = {
  UnityEngine: `Object GameObject#1 Material#21 Mesh#43 Shader#48 TextAsset#49 ComputeShader#72 AudioClip#83 Avatar#90
    Texture Texture2D:Texture#28 Cubemap:Texture#89 Texture3D:Texture#117 Texture2DArray:Texture#187
    CubemapArray:Texture#188 RenderTexture:Texture#84 CustomRenderTexture:RenderTexture#86 Sprite#213
    Motion AnimationClip:Motion#74 RuntimeAnimatorController AnimatorOverrideController:RuntimeAnimatorController#221
    AvatarMask#319 Font#128 Flare#121 PhysicMaterial#134 PhysicsMaterial2D#62 TerrainData#156 TerrainLayer#1953259897
    BillboardAsset#226 LightProbes#258 OcclusionCullingData#363 ShaderVariantCollection#200 LightingSettings#850595691
    Component Behaviour:Component MonoBehaviour:Behaviour
    ScriptableObject GUISkin:ScriptableObject StateMachineBehaviour:ScriptableObject`,
  'UnityEngine.AI': 'NavMeshData#238',
  'UnityEngine.Audio': 'AudioMixer#240',
  'UnityEngine.Playables': 'PlayableAsset:ScriptableObject',
  'UnityEngine.Rendering': 'RenderPipelineAsset:ScriptableObject RenderPipelineGlobalSettings:ScriptableObject',
  'UnityEngine.Tilemaps': 'TileBase:ScriptableObject Tile:TileBase',
  'UnityEngine.U2D': 'SpriteAtlas#687078895',
  'UnityEngine.UIElements': `VisualTreeAsset:ScriptableObject StyleSheet:ScriptableObject ThemeStyleSheet:StyleSheet
    PanelSettings:ScriptableObject`,
  'UnityEngine.VFX': 'VisualEffectAsset',
  'UnityEngine.Video': 'VideoClip',
  // The importer that makes it comes with the package, so the type is known even where that is not on disk.
  'UnityEngine.InputSystem': 'InputActionAsset:ScriptableObject',
  UnityEditor: `DefaultAsset SceneAsset MonoScript:TextAsset ShaderInclude:TextAsset LightingDataAsset#1120
    LightmapParameters#1113 ScriptableSingleton:ScriptableObject EditorWindow:ScriptableObject Editor:ScriptableObject`,
  'UnityEditor.Animations': 'AnimatorController:RuntimeAnimatorController#91 BlendTree:Motion#206',
  'UnityEditor.Audio': 'AudioMixerController:AudioMixer#241',
  'UnityEditor.Presets': 'Preset#181963792',
  UnityEditorInternal: 'AssemblyDefinitionAsset:TextAsset AssemblyDefinitionReferenceAsset:TextAsset',
};

const byName = new Map<string, EngineClass>();
const byId = new Map<string, string>();
for (const [namespace, list] of Object.entries(CLASSES)) {
  for (const [, name = '', base = 'Object', id] of list.matchAll(/(\w+)(?::(\w+))?(?:#(\d+))?/g)) {
    byName.set(name, { namespace, name, base: name === 'Object' ? undefined : base });
    if (id) byId.set(id, name);
  }
}

/** Unity 6 renamed PhysicMaterial to PhysicsMaterial. */
const ALIASES = new Map([['PhysicsMaterial', 'PhysicMaterial']]);

/** Finds a class by its name, without the namespace. */
export function engineClass(name: string): EngineClass | undefined {
  return byName.get(ALIASES.get(name) ?? name);
}

/** Finds the name of a class by its class ID, which is the number after "!u!" in a file. */
export function classWithId(id: string): string | undefined {
  return byId.get(id);
}

/** The GUID under which files name the scripts that are built into the editor. */
export const BUILT_IN_SCRIPTS = '0000000000000000e000000000000000';

/** The classes of the built-in scripts, by file ID. */
export const BUILT_IN_SCRIPT_CLASSES: ReadonlyMap<string, string> = new Map([
  ['12001', 'GUISkin'],
  ['13312', 'Tile'],
  ['19101', 'PanelSettings'],
]);

function byExtension(extensions: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(extensions).flatMap(([name, list]) => list.split(' ').map((extension) => [extension, name])),
  );
}

/** The class for each extension that is always imported in the same way. */
export const FIXED_CLASSES = byExtension({
  SceneAsset: 'unity',
  GameObject: 'prefab',
  Material: 'mat',
  AnimationClip: 'anim',
  AnimatorController: 'controller',
  AnimatorOverrideController: 'overridecontroller',
  AvatarMask: 'mask',
  AudioMixerController: 'mixer',
  AudioClip: KIND_EXTENSIONS.audio,
  VideoClip: KIND_EXTENSIONS.video,
  SpriteAtlas: KIND_EXTENSIONS.atlas,
  Font: KIND_EXTENSIONS.font,
  Shader: 'shader shadergraph',
  ComputeShader: 'compute',
  ShaderVariantCollection: 'shadervariants',
  PhysicMaterial: 'physicmaterial physicsmaterial',
  PhysicsMaterial2D: 'physicsmaterial2d',
  TerrainLayer: 'terrainlayer',
  LightingSettings: 'lighting',
  LightmapParameters: 'giparams',
  Flare: 'flare',
  GUISkin: 'guiskin',
  VisualTreeAsset: 'uxml',
  StyleSheet: 'uss',
  ThemeStyleSheet: 'tss',
  InputActionAsset: 'inputactions',
  VisualEffectAsset: 'vfx',
  MonoScript: 'cs',
  Preset: 'preset',
  AssemblyDefinitionAsset: 'asmdef',
  AssemblyDefinitionReferenceAsset: 'asmref',
});

/** The usual class for each of these extensions. The .meta file may name an importer that gives another class. */
export const USUAL_CLASSES = byExtension({
  Texture2D: KIND_EXTENSIONS.texture,
  GameObject: 'fbx obj dae 3ds dxf blend max ma mb c4d',
  TextAsset: KIND_EXTENSIONS.text,
  ShaderInclude: 'cginc hlsl glslinc',
  RenderTexture: 'rendertexture',
  Cubemap: 'cubemap',
  Mesh: 'mesh',
});

export const IMPORTER_CLASSES: ReadonlyMap<string, string> = new Map([
  ['TextureImporter', 'Texture2D'],
  ['ModelImporter', 'GameObject'],
  ['SketchUpImporter', 'GameObject'],
  ['SpeedTreeImporter', 'GameObject'],
  ['AudioImporter', 'AudioClip'],
  ['VideoClipImporter', 'VideoClip'],
  ['TextScriptImporter', 'TextAsset'],
  ['TrueTypeFontImporter', 'Font'],
  ['ShaderImporter', 'Shader'],
  ['ComputeShaderImporter', 'ComputeShader'],
  ['PluginImporter', 'DefaultAsset'],
]);

/** The class of a texture, by the `textureShape` of its TextureImporter. */
export const TEXTURE_SHAPES: ReadonlyMap<string, string> = new Map([
  ['1', 'Texture2D'],
  ['2', 'Cubemap'],
  ['4', 'Texture2DArray'],
  ['8', 'Texture3D'],
]);
