import { getOrCreate } from '../../base/collections.js';
import { md4 } from '../../base/md4.js';
import { withoutTypeParameters } from '../../csharp/outline.js';
import type { Answer, Unknown } from '../../rules/answer.js';
import { engineClass } from '../../unity/engine-classes.js';

export interface TypeName {
  /** Undefined if the name may be in any namespace. */
  readonly namespace: string | undefined;
  /** With the classes that it is nested in, joined by dots. */
  readonly name: string;
}

/** The end of a lineage that the files do not show, and the little that is known about those classes. */
export interface UnknownBases {
  readonly unknown: Unknown;
  /** The first unknown class has one of these names. */
  readonly names?: readonly TypeName[];
  /** The first unknown class has this file ID in a DLL. */
  readonly fileId?: number;
  /** The unknown classes derive from ScriptableObject. */
  readonly isScriptableObject?: boolean;
  /** Unity's own classes that are certainly not among them. */
  readonly ruledOut?: readonly string[];
  /** Their script could not be read. A hint about a derived class then does not make them known. */
  readonly isScriptDamaged?: boolean;
}

/** A class and then its base classes, as far as they are known. */
export interface Lineage {
  readonly types: readonly TypeName[];
  readonly unknownBases?: UnknownBases;
}

/** Parses a name as people write it. A name without a namespace means that name in any namespace. */
export function typeNamed(written: string): TypeName {
  const fullName = withoutTypeParameters(written.replace('global::', ''));
  const dot = fullName.lastIndexOf('.');
  const name = fullName.slice(dot + 1).replaceAll('+', '.');
  if (dot !== -1) return { namespace: fullName.slice(0, dot), name };
  return { namespace: written.startsWith('global::') ? '' : undefined, name };
}

export function fullNameOf({ namespace, name }: TypeName): string {
  return namespace ? `${namespace}.${name}` : name;
}

/** Whether someone who writes `wanted` means this type. */
export function isMeantBy(type: TypeName, wanted: TypeName): boolean {
  if (wanted.namespace === undefined) return `.${type.name}`.endsWith(`.${wanted.name}`);
  if (type.namespace === undefined) return type.name === wanted.name;
  // "Outer.Inner" may be a nested class in any namespace.
  return fullNameOf(type) === fullNameOf(wanted) || (wanted.namespace !== '' && type.name === fullNameOf(wanted));
}

const engineLineages = new Map<string, Lineage>();

/** For a name that `engineClass` knows. */
export function engineLineage(name: string): Lineage {
  return getOrCreate(engineLineages, name, () => {
    const unityClass = engineClass(name);
    if (!unityClass) return { types: [] };
    const bases = unityClass.base ? engineLineage(unityClass.base).types : [];
    return { types: [unityClass, ...bases] };
  });
}

/** Unity's own class of this name, if there is one. */
export function engineType(wanted: TypeName): TypeName | undefined {
  const unityClass = engineClass(wanted.name);
  return unityClass && (wanted.namespace ?? unityClass.namespace) === unityClass.namespace ? unityClass : undefined;
}

export function unknownType(reason: string, howToFix: string, clues: Omit<UnknownBases, 'unknown'> = {}): Lineage {
  return { types: [], unknownBases: { ...clues, unknown: { kind: 'class', reason, howToFix } } };
}

/** The file ID by which Unity names a class in a DLL. */
export function fileIdOf({ namespace = '', name }: TypeName): number {
  return md4(Buffer.from(`s\0\0\0${namespace}${name}`)).readInt32LE(0);
}

function derivesFrom(name: string, base: string): boolean {
  return engineLineage(name).types.some((type) => type.name === base);
}

/** What the little that is known about the unknown classes says about the wanted one. */
function isAmongUnknownBases(bases: UnknownBases, wanted: TypeName, exact: boolean): Answer {
  const { names = [], fileId, isScriptableObject, ruledOut = [] } = bases;
  if (names.some((type) => isMeantBy(type, wanted))) return true;
  if (fileId !== undefined && fileId === fileIdOf(wanted)) return true;

  const engine = engineType(wanted);
  if (engine) {
    if (!exact && derivesFrom(isScriptableObject ? 'ScriptableObject' : 'Object', engine.name)) return true;
    // No asset has exactly the class Object.
    if (engine.name === 'Object' || ruledOut.includes(engine.name)) return false;
    if (isScriptableObject && (exact || !derivesFrom(engine.name, 'ScriptableObject'))) return false;
  }
  // A file ID is made from a full name. So it can rule out a full name, but not a name in any namespace.
  if (exact && fileId !== undefined && wanted.namespace !== undefined) return false;
  return bases.unknown;
}

/** Whether the class is the wanted one or, unless `exact` is set, derives from it. */
export function isOfType({ types, unknownBases }: Lineage, wanted: TypeName, exact: boolean): Answer {
  const engine = engineType(wanted);
  const candidates = exact ? types.slice(0, 1) : types;
  if (candidates.some((type) => type === engine || isMeantBy(type, wanted))) return true;
  if (!unknownBases || (exact && types.length > 0)) return false;
  return isAmongUnknownBases(unknownBases, wanted, exact);
}

/** The name of the class itself, without its namespace or the classes that it is nested in. Its bases may be unknown. */
export function nameOfClass({ types: [type], unknownBases }: Lineage): string | Unknown {
  return type ? type.name.slice(type.name.lastIndexOf('.') + 1) : (unknownBases as UnknownBases).unknown;
}

export function describeLineage({ types, unknownBases }: Lineage): string {
  const [className, ...bases] = types.map(fullNameOf).filter((name) => name !== 'UnityEngine.Object');
  const basesText = bases.length > 0 ? `, which derives from ${bases.join(', ')}` : '';
  const known = className && `its class is ${className}${basesText}`;
  return [known, unknownBases?.unknown.reason].filter(Boolean).join('; ');
}
