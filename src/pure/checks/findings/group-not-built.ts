import { isEnabled } from '../../group-settings/read.js';
import { DIRECTORY_SCHEMA, ENABLED_FIELD } from '../../group-settings/schema-fields.js';
import { textAt } from '../../unity/nodes.js';
import { BUNDLED_SCHEMA, PACKAGE_SCHEMAS, type Schema } from '../../unity/schema.js';
import type { Check } from '../check.js';
import { type CheckedGroup, placeOfField } from '../checked-groups.js';

const UNITY_SCHEMAS = Object.values(PACKAGE_SCHEMAS);

/** A team's own build script may build a group from a schema that we do not know. */
const mayBuild = ({ type }: Schema): boolean =>
  type === BUNDLED_SCHEMA || type === DIRECTORY_SCHEMA || !UNITY_SCHEMAS.includes(type);

function isLeftOutByMistake({ group, schemas, hasEntries }: CheckedGroup): boolean {
  if (schemas.some((schema) => mayBuild(schema) && isEnabled(schema))) return false;
  // A schema whose file is missing may be the one that builds the group. `broken-group` reports that.
  if (schemas.length < group.schemaGuids.length) return false;
  const isIncluded =
    group.includeInBuild ?? !schemas.some(({ object }) => textAt(object.body, 'm_IncludeInBuild') === '0');
  return isIncluded && hasEntries();
}

export const groupNotBuilt: Check = {
  id: 'group-not-built',
  level: 'warning',
  description: 'A group has entries, but no enabled schema that builds them.',
  inApply: true,
  run: (context) =>
    context
      .checkedGroups()
      .filter(isLeftOutByMistake)
      .map(({ group, schemas, path }) => {
        const disabled = schemas.find(mayBuild);
        const [cause, howToFix] = disabled
          ? ['the schema that builds them is disabled', 'enable the schema']
          : ['no schema that builds them', 'add the schema Content Packing & Loading'];
        return {
          message: `The group "${group.name}" has entries, but ${cause}. So a build leaves them out, and the game cannot load them. Select the group in Unity and ${howToFix}, or move the entries to another group.`,
          paths: [path],
          parts: [group.id],
          ...(disabled ? placeOfField(disabled, ENABLED_FIELD) : { file: group.file }),
        };
      }),
};
