import { findingTable } from '../../../support/finding-table.js';
import { bundleSchema, directorySchema, groupState, LOCAL, REMOTE } from '../../../support/group-states.js';
import { groupFile, schemaFile } from '../../../support/project-files.js';

const MIXED = { build: LOCAL.build, load: REMOTE.load };
const STRIP = '  m_StripDownloadOptions: 1\n';
const WEB_REQUEST = '  m_UseUWRForLocalBundles: 1\n';
const NO_BUILD_PATH = { 'Remote.BuildPath': '<undefined>' };
const bundles = (paths, more = {}) => groupState({ schemas: [bundleSchema(paths)], ...more });
const onVersion4 = (schemas, more = {}) => groupState({ schemas, version: '4.0.1', ...more });
const twoDirectories = (paths) =>
  onVersion4([directorySchema()], { files: { [schemaFile('Default Local Group')]: directorySchema(paths) } });

findingTable('invalid-group-settings', [
  ['local paths', bundles(LOCAL), []],
  ['remote paths', bundles(REMOTE), []],
  ['empty ids, which Unity fills in', bundles({ build: '', load: '' }), []],
  [
    'a local build path with a remote load path',
    bundles(MIXED),
    [{ severity: 'error', paths: [groupFile('UI')], file: schemaFile('UI'), message: '"UI"' }],
  ],
  ['a remote build path with a local load path', bundles({ build: REMOTE.build, load: LOCAL.load }), [{}]],
  ['an empty group on 1.21, which a build skips', bundles(MIXED, { groups: { UI: [] }, version: '1.21.21' }), []],
  ['an empty group on 2.3, which a build checks', bundles(MIXED, { groups: { UI: [] } }), [{}]],
  [
    'a group that is not in the build',
    onVersion4([bundleSchema(MIXED)], { inGroup: '  m_IncludeInBuild: 0\n  m_IncludeInBuildMigrated: 1\n' }),
    [],
  ],
  [
    'the same on 2.3, which checks it all the same',
    groupState({ schemas: [bundleSchema(MIXED, '  m_IncludeInBuild: 0\n')] }),
    [{}],
  ],
  ['paths that the rule file repairs', bundles(MIXED, { rules: 'groups: [{name: UI, paths: Remote}]' }), []],
  ['an undefined build path', bundles(REMOTE, { profiles: [NO_BUILD_PATH], version: '4.0.1' }), [{}]],
  [
    'the same in an empty group',
    bundles(REMOTE, { profiles: [NO_BUILD_PATH], version: '4.0.1', groups: { UI: [] } }),
    [],
  ],
  ['the same on 1.x, which does not test it', bundles(REMOTE, { profiles: [NO_BUILD_PATH], version: '1.22.3' }), []],
  ['stripped options', onVersion4([bundleSchema(LOCAL, STRIP)]), []],
  [
    'stripped options with UnityWebRequest',
    onVersion4([bundleSchema(LOCAL, STRIP)], { inSettings: WEB_REQUEST }),
    [{}],
  ],
  ['bundles and a content directory', onVersion4([bundleSchema(), directorySchema()]), [{}]],
  ['a converted group', onVersion4([bundleSchema(MIXED, '  m_SchemaIsEnabled: 0\n'), directorySchema()]), []],
  ['a remote content directory', onVersion4([directorySchema(REMOTE)]), [{}]],
  ['content directories with one build path', twoDirectories(LOCAL), []],
  ['content directories with two build paths', twoDirectories({ ...LOCAL, build: 'Elsewhere' }), [{}]],
]);
