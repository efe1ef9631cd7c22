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
export type Profile = ReadonlyMap<string, string>;

function readProfiles({ body }: SettingsFile): Map<string, Profile> {
  const profiles = itemsAt(body, 'm_ProfileSettings', 'm_Profiles').map(({ value }) => value);
  return new Map(
    profiles.map((profile) => {
      const values = itemsAt(profile, 'm_Values').map(({ value }) => value);
      const byId = new Map(values.map((value) => [textAt(value, 'm_Id') ?? '', textAt(value, 'm_Value') ?? '']));
      return [textAt(profile, 'm_Id') ?? '', byId];
    }),
  );
}

const profilesBySettings = new WeakMap<SettingsFile, ReadonlyMap<string, Profile>>();

/** The project's profiles, by id. */
export function profilesOf(settings: SettingsFile): ReadonlyMap<string, Profile> {
  return getOrCreate(profilesBySettings, settings, () => readProfiles(settings));
}

/**
 * The path that an id stands for in the active profile, with the variables in it replaced. It is undefined if the
 * variable was deleted, or has no value.
 */
export function activePath(id: string, settings: SettingsFile): string | undefined {
  const profiles = profilesOf(settings);
  const profile = profiles.get(textAt(settings.body, 'm_ActiveProfileId') ?? '') ?? [...profiles.values()][0];
  const expand = (path: string, seen: readonly string[]): string =>
    path.replace(/\[([^[\]]+)\]/g, (written, name: string) => {
      const [variableId = ''] = [...settings.variables].find(([, variable]) => variable === name) ?? [];
      const value = seen.includes(variableId) ? undefined : profile?.get(variableId);
      return value === undefined ? written : expand(value, [...seen, variableId]);
    });
  const isCustom = id !== '' && !settings.variables.has(id) && !isGuid(id);
  const path = isCustom ? id : profile?.get(id);
  return path === undefined ? undefined : expand(path, [id]);
}
