// Files last saved by Addressables 1.15 or older.
import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { DATA, groupFile, SETTINGS } from '../../support/project-files.js';
import { A, B } from '../../support/samples.js';

const FORMER = {
  m_AddressableAssetSettingsGuid: 'm_addressableAssetSettingsGuid',
  m_DefaultGroup: 'm_defaultGroup',
  m_GroupAssets: 'm_groupAssets',
  m_LabelTable: 'm_labelTable',
  m_LabelNames: 'm_labelNames',
  m_ProfileSettings: 'm_profileSettings',
  m_GroupName: 'm_name',
  m_GUID: 'm_guid',
  m_SerializeEntries: 'm_serializeEntries',
  m_ReadOnly: 'm_readOnly',
  m_Settings: 'm_settings',
  m_SchemaSet: 'm_schemaSet',
  m_Address: 'm_address',
  m_SerializedLabels: 'm_serializedLabels',
};
const asFormerly = (text) => text.replace(/m_\w+(?=:)/g, (key) => FORMER[key] ?? key);

const C = 'Assets/Maps/c.png';
const spec = {
  assets: [A, B, C],
  groups: { Old: [A], UI: [{ path: C, address: 'by hand' }] },
  rules: {
    allowGroupCreation: true,
    rules: [
      { wildcard: 'Assets/UI/*.png', group: 'UI', labels: 'ui' },
      { wildcard: C, group: 'New' },
    ],
  },
};

test.each([
  [[`${DATA}/DefaultObject.asset`]],
  [[SETTINGS]],
  [[groupFile('Old')]],
  [[groupFile('UI')]],
  [[`${DATA}/DefaultObject.asset`, SETTINGS, groupFile('Old'), groupFile('UI'), groupFile('Default Local Group')]],
])('%j get the same edits, in their own spelling', (old) => {
  const [project, today] = [makeProject(spec), makeProject(spec)];
  for (const file of old) project.write({ [file]: asFormerly(project.read(file)) });
  expect(project.json('apply')).toEqual(today.json('apply'));
  for (const file of old) today.write({ [file]: asFormerly(today.read(file)) });
  expect(project.contents()).toEqual(today.contents());
  expect(project.json('check')).toMatchObject({ status: 0, changes: [], findings: [] });
});

test('an entry that an earlier key makes read-only is left alone', () => {
  const project = makeProject({ ...spec, groups: { Old: [{ path: A, readOnly: 1 }] } });
  project.write({ [groupFile('Old')]: asFormerly(project.read(groupFile('Old'))) });
  expect(project.json('apply').findings).toMatchObject([{ id: 'read-only', paths: [A] }]);
});
