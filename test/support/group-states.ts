// Projects for the findings about group settings: the group "UI" has the entry A, and the settings have profiles.
import { groupFile, projectFiles, schemaFile, SETTINGS } from './project-files.js';
import { A } from './samples.js';
import { behaviour, BUILD_PATH, guidOf, HEADER, LOAD_PATH, reference } from './unity-text.js';

export const LOCAL = { build: BUILD_PATH, load: LOAD_PATH };
export const REMOTE = { build: guidOf('Remote.BuildPath'), load: guidOf('Remote.LoadPath') };

const VALUES = {
  'Local.BuildPath': '[UnityEngine.AddressableAssets.Addressables.BuildPath]/[BuildTarget]',
  'Local.LoadPath': '{UnityEngine.AddressableAssets.Addressables.RuntimePath}/[BuildTarget]',
  'Remote.BuildPath': 'ServerData/[BuildTarget]',
  'Remote.LoadPath': 'https://cdn.example.invalid/[BuildTarget]',
};

/** Each profile gives the values in which it differs from the usual ones. The first is the active one. */
function profilesText(profiles) {
  const profileText = (own, i) =>
    `    - m_InheritedParent: \n      m_Id: ${guidOf(i === 0 ? 'profile' : `profile ${i}`)}\n      m_ProfileName: Profile ${i}\n      m_Values:\n` +
    Object.entries({ ...VALUES, ...own })
      .map(([name, value]) => `      - m_Id: ${guidOf(name)}\n        m_Value: '${value}'\n`)
      .join('');
  const variables = Object.keys(VALUES).map(
    (name) => `    - m_Id: ${guidOf(name)}\n      m_Name: ${name}\n      m_InlineUsage: 0\n`,
  );
  return `  m_ProfileSettings:\n    m_Profiles:\n${profiles.map(profileText).join('')}    m_ProfileEntryNames:\n${variables.join('')}`;
}

const schemaText = (script, type, body) => HEADER + behaviour(script, `UI_${type}`, body);
const pathsText = ({ build, load }) => `  m_BuildPath:\n    m_Id: ${build}\n  m_LoadPath:\n    m_Id: ${load}\n`;

export const bundleSchema = (paths = LOCAL, more = '') =>
  schemaText('e5d17a21594effb4e9591490b009e7aa', 'BundledAssetGroupSchema', more + pathsText(paths));
export const directorySchema = (paths = LOCAL, more = '') =>
  schemaText('3045443efcf88e04da10c44bb8ff11b8', 'ContentDirectoryGroupSchema', more + pathsText(paths));
export const updateSchema = () =>
  schemaText('5834b5087d578d24c926ce20cd31e6d6', 'ContentUpdateGroupSchema', '  m_StaticContent: 0\n');
export const ownSchema = () => schemaText(guidOf('own script'), 'ModSchema', '');

/** `schemas` are the texts of at most two schemas of "UI". `inGroup` and `inSettings` are more lines for those files. */
export function groupState({ schemas, profiles = [{}], inGroup = '', inSettings = '', ...given }) {
  const spec = { assets: [A], groups: { UI: [A] }, ...given };
  const usual = projectFiles(spec);
  const schemaFiles = [schemaFile('UI'), schemaFile('UI', 'ContentUpdateGroupSchema')];
  const references = schemas.map((_, i) => `    - ${reference(guidOf(schemaFiles[i]))}\n`).join('');
  const files = {
    ...Object.fromEntries(schemas.map((text, i) => [schemaFiles[i], text])),
    [groupFile('UI')]:
      usual[groupFile('UI')].replace(/m_Schemas:[^]*/, `m_Schemas:${references ? '' : ' []'}\n${references}`) + inGroup,
    [SETTINGS]: usual[SETTINGS].replace(
      / {2}m_ProfileSettings:[^]*(?= {2}m_LabelTable)/,
      inSettings + profilesText(profiles),
    ),
  };
  return { ...spec, files: { ...files, ...given.files } };
}
