import { getOrCreate } from '../../base/collections.js';
import { md4 } from '../../base/md4.js';
import type { Answer, Unknown } from '../../rules/answer.js';
import { engineClass } from '../../unity/engine-classes.js';

export interface TypeName {
  /** Undefined if any will do. */
  readonly namespace: string | undefined;
  /** With the classes that it is nested in, joined by dots. */
  readonly name: string;
}

/** The classes that the files do not show. */
export interface Gap {
  readonly unknown: Unknown;
  /** The first of them has one of these names, or this file ID in a DLL. */
  readonly names?: readonly TypeName[];
  readonly fileId?: number;
  /** They derive from ScriptableObject. */
  readonly scripted?: boolean;
  /** Unity's own classes that are not among them. */
  readonly never?: readonly string[];
  /** The C# would show them, but could not be read to the end. A hint about a class further down does not close it. */
  readonly unread?: boolean;
}

/** A type and its bases, as far as they are known. */
export interface Lineage {
  readonly types: readonly TypeName[];
  readonly gap?: Gap;
}

/** From a name as people write it. Without a namespace, it means any. */
export function typeNamed(written: string): TypeName {
  const name = written.replace('global::', '').replace(/`\d+/g, '');
  const dot = name.lastIndexOf('.');
  const namespace = dot !== -1 ? name.slice(0, dot) : written.startsWith('global::') ? '' : undefined;
  return { namespace, name: name.slice(dot + 1).replaceAll('+', '.') };
}

export function fullNameOf({ namespace, name }: TypeName): string {
  return namespace ? `${namespace}.${name}` : name;
}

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
    const own = engineClass(name);
    return { types: own ? [own, ...(own.base ? engineLineage(own.base).types : [])] : [] };
  });
}

/** Unity's own class of this name, if there is one. */
export function engineType(wanted: TypeName): TypeName | undefined {
  const own = engineClass(wanted.name);
  return own && (wanted.namespace ?? own.namespace) === own.namespace ? own : undefined;
}

export function unknownType(reason: string, howToFix: string, gap: Omit<Gap, 'unknown'> = {}): Lineage {
  return { types: [], gap: { ...gap, unknown: { kind: 'class', about: 'class', reason, howToFix } } };
}

/** The file ID by which Unity names a class in a DLL. */
export function fileIdOf({ namespace = '', name }: TypeName): number {
  return md4(Buffer.from(`s\0\0\0${namespace}${name}`)).readInt32LE(0);
}

function derivesFrom(name: string, base: string): boolean {
  return engineLineage(name).types.some((type) => type.name === base);
}

export function isOfType({ types, gap }: Lineage, wanted: TypeName, exact: boolean): Answer {
  const engine = engineType(wanted);
  if (types.slice(0, exact ? 1 : undefined).some((type) => type === engine || isMeantBy(type, wanted))) return true;
  if (!gap || (exact && types.length > 0)) return false;

  if (
    gap.names?.some((type) => isMeantBy(type, wanted)) ||
    (gap.fileId !== undefined && gap.fileId === fileIdOf(wanted))
  )
    return true;
  if (engine && !exact && derivesFrom(gap.scripted ? 'ScriptableObject' : 'Object', engine.name)) return true;
  // No asset is a bare Object.
  if (engine && (engine.name === 'Object' || gap.never?.includes(engine.name))) return false;
  if (engine && gap.scripted && (exact || !derivesFrom(engine.name, 'ScriptableObject'))) return false;
  // A file ID rules out one full name, but not a name in any namespace.
  return exact && gap.fileId !== undefined && wanted.namespace !== undefined ? false : gap.unknown;
}

export function describeLineage({ types, gap }: Lineage): string {
  const [own, ...bases] = types.map(fullNameOf).filter((name) => name !== 'UnityEngine.Object');
  const known = own && `its class is ${own}${bases.length > 0 ? `, from ${bases.join(', ')}` : ''}`;
  return [known, gap?.unknown.reason].filter(Boolean).join('; ');
}
