import { findingTable } from '../../../support/finding-table.js';
import { projectFiles, schemaFile, SETTINGS } from '../../../support/project-files.js';
import { claim } from '../../../support/samples.js';
import { importedMeta } from '../../../support/unity-text.js';

const [LUA, OTHER] = ['Assets/A/main.lua', 'Assets/B/other.LUA'];
const bare = (rest = {}) => ({
  assets: [LUA],
  ...rest,
  files: { [`${LUA}.meta`]: importedMeta(LUA, 'DefaultImporter'), ...rest.files },
});
const entry = { groups: { A: [LUA] } };
const edited = (file, from, to) => ({ ...entry, files: { [file]: projectFiles(entry)[file].replace(from, to) } });
const script = (text) => ({ ...entry, assets: { [LUA]: '', 'Assets/Editor/Lua.cs': `${text}\nclass Lua {}` } });

findingTable('unsupported-file', [
  ['a claimed file', bare({ rules: claim() }), [{ severity: 'error', paths: [LUA], message: 'gets no entry' }]],
  ['an entry', bare(entry), [{ message: 'has an entry in "A"' }]],
  ['an entry that a rule claims, once', bare({ ...entry, rules: claim({ group: 'A' }) }), [{ paths: [LUA] }]],
  ['the entry of a compat rule', bare({ rules: claim({ compat: true }) }), [{ message: 'has an entry in' }]],
  ['in a folder entry', bare({ groups: { A: ['Assets/A'] } }), [{ paths: [LUA], message: 'folder entry' }]],
  ['one that is not addressable', bare(), []],
  ['in a group that is not built', bare(edited(schemaFile('A'), 'm_IncludeInBuild: 1', 'm_IncludeInBuild: 0')), []],
  ['where builds ignore it', bare(edited(SETTINGS, '  m_GroupAssets', '  m_IgnoreUnsupportedFilesInBuild: 1\n$&')), []],
  ['a .meta file that names no importer', { assets: [LUA], ...entry }, []],
  [
    'a scene',
    {
      assets: ['Assets/a.unity'],
      rules: claim(),
      files: { 'Assets/a.unity.meta': importedMeta('Assets/a.unity', 'DefaultImporter') },
    },
    [],
  ],
  [
    'where another .meta file shows a scripted importer',
    bare({ ...entry, assets: [LUA, OTHER], files: { [`${OTHER}.meta`]: importedMeta(OTHER, 'ScriptedImporter') } }),
    [],
  ],
  ['where a script declares one', bare(script('[ScriptedImporter(1, "lua")]')), []],
  [
    'where it declares several',
    bare(script('[UnityEditor.AssetImporters.ScriptedImporter(2, new[] { "a", "lua" })]')),
    [],
  ],
  ['where that is a comment', bare(script('// [ScriptedImporter(1, "lua")]')), [{ paths: [LUA] }]],
  ['where it is for another extension', bare(script('[ScriptedImporter(1, "ini")]')), [{ paths: [LUA] }]],
]);
