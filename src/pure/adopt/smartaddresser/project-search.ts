// Converts a search of Unity's Project window to a condition, as far as the files can decide it.
import type { ConditionSpec } from '../../rules/rule-spec.js';
import type { StoredValue } from '../../unity/smartaddresser-values.js';
import { regexText } from '../escapes.js';
import { allOf, anyOf, type ConvertedCondition } from './conditions.js';
import type { RuleContext } from './context.js';

/** The types that no sub-asset has, by the search's name in lower case. */
const MAIN_TYPES: ReadonlyMap<string, ConvertedCondition> = new Map<string, ConvertedCondition>([
  ['object', true],
  ['prefab', { type: ['prefab'] }],
  ['model', { type: ['model'] }],
  ['gameobject', { class: ['GameObject'] }],
  ['scene', { type: ['scene'] }],
  ['sceneasset', { type: ['scene'] }],
  ['folder', { type: ['folder'] }],
  ['defaultasset', { class: ['DefaultAsset'] }],
  ['audioclip', { class: ['AudioClip'] }],
  ['videoclip', { class: ['VideoClip'] }],
  // Scripts get no entry.
  ['script', false],
  ['monoscript', false],
]);

/** The search takes a type in any letter case, and `class` does not. */
const SPELLINGS =
  'AnimationClip AnimatorController AudioMixer ComputeShader Cubemap Font Material Mesh ScriptableObject Shader Sprite SpriteAtlas TextAsset Texture Texture2D';

/** Files that hold one object. */
const PLAIN_KINDS = ['prefab', 'scene', 'audio', 'video', 'text', 'material', 'animation'] as const;

function byType(written: string, subAssets: (type: string) => ConditionSpec): ConvertedCondition {
  const known = MAIN_TYPES.get(written.toLowerCase());
  if (known !== undefined) return known;
  const type = SPELLINGS.split(' ').find((name) => name.toLowerCase() === written.toLowerCase()) ?? written;
  // A texture's only sub-assets are its sprites.
  const plain = type === 'Sprite' ? PLAIN_KINDS : ([...PLAIN_KINDS, 'texture'] as const);
  const mayContainSubAsset: ConditionSpec = { not: [{ type: ['folder', ...plain] }], ...subAssets(type) };
  return anyOf([type !== 'Sprite' && { class: [type] }, mayContainSubAsset]);
}

/** The word is somewhere in the name without its extension, in any letter case. */
function byName(word: string): ConvertedCondition {
  return { regex: `(?i)${regexText(word)}(?:[^/]*\\.[^./]+|(?<=/[^./]+)[^./]*)$` };
}

/** All the words must be in the name. One of the types is enough, and so is one of the labels. */
export function projectSearch(filter: StoredValue, context: RuleContext): ConvertedCondition {
  const terms = filter.text().split(/\s+/).filter(Boolean);
  if (terms.length === 0) return false;
  const valuesOf = (prefix: string): string[] =>
    terms.flatMap((term) => (term.startsWith(prefix) ? term.slice(prefix.length) : []));
  const isUnderstood = (term: string): boolean => /^(?:t:\w+(?:\.\w+)*|l:[^"*?,:]+|[^"*?,:/]+)$/.test(term);
  if (!terms.every(isUnderstood)) return context.hold(filter, `the search "${filter.text()}" needs the Unity Editor`);

  const subAssets = (type: string): ConditionSpec =>
    context.hold(filter, `the search "t:${type}" also finds sub-assets, which only the Unity Editor can see`);
  const [types, labels] = [valuesOf('t:'), valuesOf('l:')];
  return allOf([
    ...terms.filter((term) => !term.includes(':')).map(byName),
    types.length === 0 || anyOf(types.map((type) => byType(type, subAssets))),
    labels.length === 0 || { assetLabel: labels },
  ]);
}
