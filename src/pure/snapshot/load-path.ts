import { isGuid } from '../unity/entry-list.js';
import { itemsAt, textAt } from '../unity/nodes.js';
import type { SettingsFile } from '../unity/settings-file.js';

/** As a word of its own: "LocalLoadPath", but not "Localization.LoadPath". */
const SAYS_WHERE = /^(?:[Ll]ocal|LOCAL|([Rr]emote|REMOTE))(?![a-z])/;
const IN_PLAYER = /RuntimePath|streamingAssets/i;

function valuesOf(id: string, { body }: SettingsFile): string[] {
  return itemsAt(body, 'm_ProfileSettings', 'm_Profiles')
    .flatMap(({ value }) => itemsAt(value, 'm_Values'))
    .flatMap(({ value }) => (textAt(value, 'm_Id') === id ? (textAt(value, 'm_Value') ?? []) : []));
}

/** Teams switch profiles to test, so the variable's name says more than its value of the day. */
export function isRemotePath(id: string, settings: SettingsFile, seen: readonly string[] = []): boolean {
  const name = settings.variables.get(id);
  const where = SAYS_WHERE.exec(name ?? '');
  if (where) return where[1] !== undefined;
  // An id that is no variable's is the path itself.
  const paths = name === undefined ? (isGuid(id) ? [] : [id]) : valuesOf(id, settings);
  return paths.some((path) => {
    const [base] = [...settings.variables].find(([, own]) => path.startsWith(`[${own}]`)) ?? [];
    if (base !== undefined && !seen.includes(base)) return isRemotePath(base, settings, [...seen, base]);
    return path !== '' && !IN_PLAYER.test(path);
  });
}
