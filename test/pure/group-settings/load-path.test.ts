import { expect, test } from 'vitest';
import { isRemotePath } from '../../../src/pure/group-settings/load-path.js';
import { parseSettingsFile } from '../../../src/pure/unity/settings-file.js';
import { guidOf, settingsText } from '../../support/unity-text.js';

const [SERVER, PLAYER] = ['https://cdn.example.invalid', '{UnityEngine.AddressableAssets.Addressables.RuntimePath}/a'];

test.each([
  ['Remote.LoadPath', PLAYER, true],
  ['RemoteLoadPath', '<undefined>', true],
  ['LocalLoadPath', SERVER, false],
  ['Localization.LoadPath', SERVER, true],
  ['Localization.LoadPath', PLAYER, false],
  ['Extras', '[Local.LoadPath]/extras', false],
  ['Extras', `${SERVER}/[Local.LoadPath]`, true],
  ['Extras', '[Extras]/again', true],
])('the variable %s with the value %s is remote: %s', (name, value, remote) => {
  const id = guidOf('variable');
  const text = settingsText({}).replace(
    '    m_ProfileEntryNames:\n',
    `    m_Profiles:\n    - m_Values:\n      - m_Id: ${id}\n        m_Value: '${value}'\n$&    - m_Id: ${id}\n      m_Name: ${name}\n`,
  );
  expect(isRemotePath(id, parseSettingsFile({ file: 'Settings.asset', text }))).toBe(remote);
});
