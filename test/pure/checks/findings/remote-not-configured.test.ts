import { findingTable } from '../../../support/finding-table.js';
import { bundleSchema, groupState, LOCAL, REMOTE } from '../../../support/group-states.js';
import { groupFile, schemaFile } from '../../../support/project-files.js';
import { guidOf } from '../../../support/unity-text.js';

const UNDEFINED = { 'Remote.LoadPath': '<undefined>' };
const remote = (more) => groupState({ schemas: [bundleSchema(REMOTE)], profiles: [UNDEFINED], ...more });
const withPaths = (paths, profiles = [{}]) => groupState({ schemas: [bundleSchema(paths)], profiles });

findingTable('remote-not-configured', [
  [
    'undefined in the only profile',
    remote({}),
    [{ severity: 'warning', paths: [groupFile('UI')], file: schemaFile('UI'), line: 17, message: '"Remote.LoadPath"' }],
  ],
  [
    'undefined in one profile, and empty in the other',
    remote({ profiles: [UNDEFINED, { 'Remote.LoadPath': '' }] }),
    [{}],
  ],
  ['defined in a profile that is not active', remote({ profiles: [UNDEFINED, {}] }), []],
  ['a local group', withPaths(LOCAL, [UNDEFINED]), []],
  ['no entries', remote({ groups: { UI: [] } }), []],
  ['not in the build', remote({ schemas: [bundleSchema(REMOTE, '  m_IncludeInBuild: 0\n')] }), []],
  ['a custom path', withPaths({ ...REMOTE, load: 'https://cdn.example.invalid' }, [UNDEFINED]), []],
  [
    'a custom path that uses the undefined variable',
    withPaths({ ...REMOTE, load: "'[Remote.LoadPath]/ui'" }, [UNDEFINED]),
    [{ message: '"Remote.LoadPath"' }],
  ],
  ['empty ids, which Unity fills in', withPaths({ build: '', load: '' }), []],
  ['a deleted load variable', withPaths({ ...REMOTE, load: guidOf('gone') }), [{ message: 'The load path of' }]],
  [
    'both variables are deleted',
    withPaths({ build: guidOf('gone too'), load: guidOf('gone') }),
    [{ line: 15, message: 'The build path and load path of' }],
  ],
  [
    'a group that the rule file makes remote',
    remote({ schemas: [bundleSchema(LOCAL)], rules: 'groups: [{name: UI, paths: Remote}]' }),
    [{}],
  ],
  ['a group that the rule file makes local', remote({ rules: 'groups: [{name: UI, paths: Local}]' }), []],
]);
