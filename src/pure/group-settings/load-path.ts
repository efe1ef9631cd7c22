import { isGuid } from '../unity/meta.js';
import type { SettingsFile } from '../unity/settings-file.js';
import { valuesOf } from './profiles.js';

/** A variable name that starts with the word "local" or "remote": "LocalLoadPath", but not "Localization.LoadPath". */
const LOCAL_OR_REMOTE = /^(?:[Ll]ocal|LOCAL|([Rr]emote|REMOTE))(?![a-z])/;
const IN_PLAYER = /RuntimePath|streamingAssets/i;

/**
 * Whether players download from this load path. Teams switch profiles for testing, so the name of the variable is
 * trusted before its values. `seen` stops variables that refer to each other in a circle.
 */
export function isRemotePath(id: string, settings: SettingsFile, seen: readonly string[] = []): boolean {
  const name = settings.variables.get(id);
  const where = LOCAL_OR_REMOTE.exec(name ?? '');
  if (where) return where[1] !== undefined;
  // An id that names no variable is a custom path, unless it is a GUID: then its variable has been deleted.
  if (name === undefined && isGuid(id)) return false;
  const paths = name === undefined ? [id] : valuesOf(id, settings);
  return paths.some((path) => {
    const [baseId] = [...settings.variables].find(([, variable]) => path.startsWith(`[${variable}]`)) ?? [];
    if (baseId !== undefined && !seen.includes(baseId)) return isRemotePath(baseId, settings, [...seen, baseId]);
    return path !== '' && !IN_PLAYER.test(path);
  });
}
