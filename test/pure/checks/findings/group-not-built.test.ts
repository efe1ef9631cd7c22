import { findingTable } from '../../../support/finding-table.js';
import {
  bundleSchema,
  directorySchema,
  groupState,
  LOCAL,
  ownSchema,
  updateSchema,
} from '../../../support/group-states.js';
import { groupFile, schemaFile } from '../../../support/project-files.js';
import { claim } from '../../../support/samples.js';

const DISABLED = '  m_SchemaIsEnabled: 0\n';
const disabled = bundleSchema(LOCAL, DISABLED);

findingTable('group-not-built', [
  [
    'no schemas',
    groupState({ schemas: [] }),
    [{ severity: 'warning', file: groupFile('UI'), paths: [groupFile('UI')], message: 'add the schema' }],
  ],
  ['only the content update schema', groupState({ schemas: [updateSchema()] }), [{}]],
  [
    'a disabled schema',
    groupState({ schemas: [disabled], version: '3.1.0' }),
    [{ file: schemaFile('UI'), line: 15, message: 'enable the schema' }],
  ],
  ['no entries', groupState({ schemas: [], groups: { UI: [] } }), []],
  ['entries that the plan adds', groupState({ schemas: [], groups: { UI: [] }, rules: claim({ group: 'UI' }) }), [{}]],
  ['entries that the plan moves away', groupState({ schemas: [], rules: claim({ group: 'Other' }) }), []],
  ['Built In Data', groupState({ schemas: [], groups: { UI: [{ guid: 'Resources', address: 'Resources' }] } }), []],
  ['a built group', groupState({ schemas: [bundleSchema()] }), []],
  ['a content directory', groupState({ schemas: [disabled, directorySchema()], version: '4.0.1' }), []],
  ["a team's own schema", groupState({ schemas: [ownSchema()] }), []],
  [
    'Include in Build is off in the schema',
    groupState({ schemas: [bundleSchema(LOCAL, `${DISABLED}  m_IncludeInBuild: 0\n`)], version: '3.1.0' }),
    [],
  ],
  [
    'Include in Build is off in the group',
    groupState({ schemas: [], version: '4.0.1', inGroup: '  m_IncludeInBuild: 0\n  m_IncludeInBuildMigrated: 1\n' }),
    [],
  ],
  ['a missing schema file, which is another finding', groupState({ schemas: [null] }), []],
  ['a schema file that cannot be read', groupState({ schemas: ['\0binary'] }), []],
  ['an ignored group', groupState({ schemas: [], rules: "checks: {group-not-built: {ignore: '**/UI.asset'}}" }), []],
]);
