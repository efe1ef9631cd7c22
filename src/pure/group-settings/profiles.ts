import { getOrCreate } from '../base/collections.js';
import { isGuid } from '../unity/meta.js';
import { itemsAt, textAt } from '../unity/nodes.js';
import type { Schema } from '../unity/schema.js';
import type { SettingsFile } from '../unity/settings-file.js';

export const LOCAL_PAIR = 'Local';
export const REMOTE_PAIR = 'Remote';

/** Two profile variables, such as Remote.BuildPath and Remote.LoadPath. The Inspector offers them as one choice. */
export interface PathPair {
  readonly name: string;
  readonly buildId: string;
  readonly loadId: string;
}

// Projects that were created before Addressables 1.19.4 have no dot in the names of the two built-in pairs.
const PAIR_VARIABLE = /^(?:(.+)\.|(Local|Remote))(?:Build|Load)Path$/;

function findPathPairs({ variables }: SettingsFile): PathPair[] {
  const ids = new Map([...variables].map(([id, name]) => [name, id]));
  const pairs = new Map<string, PathPair>();
  for (const variable of ids.keys()) {
    const [, withDot, withoutDot] = PAIR_VARIABLE.exec(variable) ?? [];
    const name = withDot ?? withoutDot;
    if (name === undefined) continue;
    const prefix = withDot === undefined ? name : `${name}.`;
    const [buildId, loadId] = [ids.get(`${prefix}BuildPath`), ids.get(`${prefix}LoadPath`)];
    if (buildId && loadId) pairs.set(prefix, { name, buildId, loadId });
  }
  // In a project with both spellings, the editor uses the one with the dot, so that one is found first.
  const isOldDuplicate = ([prefix]: [string, PathPair]): boolean => pairs.has(`${prefix}.`);
  const all = [...pairs];
  return [...all.filter((pair) => !isOldDuplicate(pair)), ...all.filter(isOldDuplicate)].map(([, pair]) => pair);
}

const pairsBySettings = new WeakMap<SettingsFile, readonly PathPair[]>();

/** The project's path pairs, in the order of the Inspector's list. */
export function pathPairs(settings: SettingsFile): readonly PathPair[] {
  return getOrCreate(pairsBySettings, settings, () => findPathPairs(settings));
}

/** A schema's two path ids. The editor fills in an empty one with the Local variable, and so do we. */
export function pathIdsOf({ object }: Schema, settings: SettingsFile): Omit<PathPair, 'name'> {
  const local = (): PathPair | undefined => pathPairs(settings).find(({ name }) => name === LOCAL_PAIR);
  return {
    buildId: textAt(object.body, 'm_BuildPath', 'm_Id') || (local()?.buildId ?? ''),
    loadId: textAt(object.body, 'm_LoadPath', 'm_Id') || (local()?.loadId ?? ''),
  };
}

/** Undefined for what the Inspector calls custom paths. */
export function pathPairOf(schema: Schema, settings: SettingsFile): PathPair | undefined {
  const { buildId, loadId } = pathIdsOf(schema, settings);
  return pathPairs(settings).find((pair) => pair.buildId === buildId && pair.loadId === loadId);
}

/** The values of the variables in one profile, by id. */
type Profile = ReadonlyMap<string, string>;

function readProfiles({ body }: SettingsFile): Map<string, Profile> {
  const items = itemsAt(body, 'm_ProfileSettings', 'm_Profiles');
  const nodes = new Map(items.map(({ value }) => [textAt(value, 'm_Id') ?? '', value]));
  // A profile inherits the values that it lacks. Its own come last, so they win.
  const valuesIn = (id: string, seen: readonly string[]): (readonly [string, string])[] => {
    const node = nodes.get(id);
    if (!node || seen.includes(id)) return [];
    const profileValues = itemsAt(node, 'm_Values').map(
      ({ value }) => [textAt(value, 'm_Id') ?? '', textAt(value, 'm_Value') ?? ''] as const,
    );
    return [...valuesIn(textAt(node, 'm_InheritedParent') ?? '', [...seen, id]), ...profileValues];
  };
  return new Map([...nodes.keys()].map((id) => [id, new Map(valuesIn(id, []))]));
}

const profilesBySettings = new WeakMap<SettingsFile, ReadonlyMap<string, Profile>>();

/** The project's profiles, by id. */
export function profilesOf(settings: SettingsFile): ReadonlyMap<string, Profile> {
  return getOrCreate(profilesBySettings, settings, () => readProfiles(settings));
}

/** The values that a profile variable has, in all profiles. */
export function valuesOf(id: string, settings: SettingsFile): string[] {
  return [...profilesOf(settings).values()].flatMap((profile) => profile.get(id) ?? []);
}

/** The path that an id stands for in the active profile, as it is written. Undefined if the variable has no value. */
export function activePath(id: string, settings: SettingsFile): string | undefined {
  const isCustomPath = id !== '' && !settings.variables.has(id) && !isGuid(id);
  if (isCustomPath) return id;
  const profiles = profilesOf(settings);
  const profile = profiles.get(textAt(settings.body, 'm_ActiveProfileId') ?? '') ?? [...profiles.values()][0];
  return profile?.get(id);
}

/** Like `activePath`, with each `[Variable]` in it replaced. `seen` stops variables that refer to each other. */
export function expandedPath(id: string, settings: SettingsFile, seen: readonly string[] = []): string | undefined {
  if (seen.includes(id)) return undefined;
  return activePath(id, settings)?.replace(/\[([^[\]]+)\]/g, (written, name: string) => {
    const [variableId] = [...settings.variables].find(([, variable]) => variable === name) ?? [];
    return (variableId === undefined ? undefined : expandedPath(variableId, settings, [...seen, id])) ?? written;
  });
}
