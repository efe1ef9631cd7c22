import { AddrulesError } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';
import { foldCase, listSome } from '../base/text.js';
import { BUNDLED_SCHEMA, type Schema } from '../unity/schema.js';
import type { SettingsFile } from '../unity/settings-file.js';
import type { GivenValue, GroupItem } from './declared.js';
import { freeFields, textToStore, unknownFieldError } from './free-fields.js';
import { defaultSchema } from './new-schemas.js';
import { type PathPair, pathPairs } from './profiles.js';
import { mainFieldOf, type SettingsContext } from './read.js';
import { versionHas } from './schema-fields.js';

/** The path pair that a rule file names, in any letter case. */
export function namedPathPair({ value, place }: GivenValue, settings: SettingsFile): PathPair {
  const pairs = pathPairs(settings);
  const wanted = String(value);
  const looseName = foldCase(wanted.normalize('NFKC').trim());
  const pair = pairs.find(({ name }) => name === wanted) ?? pairs.find(({ name }) => foldCase(name) === looseName);
  if (pair) return pair;
  const names = [...new Set(pairs.map(({ name }) => name))];
  const list = names.length > 0 ? ` The project has ${listSome(names, Infinity)}.` : '';
  if (looseName === '') throw new AddrulesError(`"paths" is empty. Write the name of a path pair.${list}`, place);
  throw new AddrulesError(
    `there is no pair of profile variables named "${wanted}".${didYouMean(wanted, names)}${list} To add a pair, use the Addressables Profiles window in Unity.`,
    place,
  );
}

/**
 * Throws if an item names a path pair, a setting or a field that the project does not have. A wildcard skips the groups
 * that lack a field, so a typo would otherwise do nothing, and say nothing. `allSchemas` gives the schemas of all
 * groups and group templates. It is called only for a field that is not one of the bundle schema.
 */
export function requireKnownNames(
  context: SettingsContext,
  items: readonly GroupItem[],
  allSchemas: () => readonly Schema[],
): void {
  const { settings, dialect } = context;
  for (const [key, given] of items.flatMap((item) => [...item.settings])) {
    if (key === 'paths') namedPathPair(given, settings);
    const field = mainFieldOf(key);
    if (versionHas(dialect, field)) continue;
    throw new AddrulesError(
      `"${key}" needs Addressables ${field.since} or later, and the project has ${dialect.packageVersion}. Remove this line.`,
      given.place,
    );
  }

  const fields = items.flatMap((item) => [...item.fields]);
  if (fields.length === 0) return;
  const bundleSchema = defaultSchema(context, BUNDLED_SCHEMA);
  const bundleFields = freeFields(bundleSchema, dialect);
  for (const [name, given] of fields) {
    if (bundleFields.includes(name)) {
      textToStore(bundleSchema, name, given);
      continue;
    }
    const schemas = allSchemas();
    if (schemas.some((schema) => freeFields(schema, dialect).includes(name))) continue;
    const valid = [...bundleFields, ...schemas.flatMap((schema) => freeFields(schema, dialect))];
    throw unknownFieldError(name, given, 'this project', valid);
  }
}
