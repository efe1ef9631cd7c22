import { describe, expect, test } from 'vitest';
import { md4 } from '../../../../src/pure/base/md4.js';
import { fileIdOf, typeNamed } from '../../../../src/pure/facts/classes/lineage.js';
import { behaviour, guidOf, HEADER } from '../../../support/unity-text.js';
import { answerOf, instanceOf, LFS_POINTER, meta } from '../samples.js';

const unknown = (text) => expect.stringContaining(text);
const object = (classId, fileId) => `--- !u!${classId} &${fileId}\nThing:\n  m_Name: x\n`;
const native = (id) => `NativeFormatImporter:\n  mainObjectFileID: ${id}\n`;
const scripted = `ScriptedImporter:\n  script: {fileID: 11500000, guid: ${guidOf('importer')}, type: 3}\n`;
const shape = (number) => `TextureImporter:\n  textureType: 8\n  textureShape: ${number}\n`;

describe('the class of a file', () => {
  test.each([
    ['a.png', '', shape(1), { Texture2D: true, 'UnityEngine.Texture': true, Object: true, Sprite: false }],
    ['a.PNG', '', '', { Texture2D: true, 'Game.Texture2D': false }],
    ['a.exr', '', shape(2), { Cubemap: true, Texture2D: false, Texture: true }],
    ['a.png', '', `TextureImporter:\n${'  - name: slice\n'.repeat(9000)}  textureShape: 8\n`, { Texture3D: true }],
    ['a.psb', '', scripted, { Texture2D: unknown('.psb'), GameObject: unknown('.psb') }],
    ['a.prefab', '', '', { GameObject: true, Component: false }],
    ['a.unity', '', 'DefaultImporter:\n', { SceneAsset: true, DefaultAsset: false }],
    ['a.fbx', '', 'ModelImporter:\n', { GameObject: true, Mesh: false }],
    ['a.anim', '', native(0), { AnimationClip: true, Motion: true }],
    ['a.controller', '', '', { RuntimeAnimatorController: true }],
    ['a.physicMaterial', '', '', { PhysicMaterial: true, PhysicsMaterial: true, Material: false }],
    ['a.json', '', 'TextScriptImporter:\n', { TextAsset: true }],
    ['a.json', '', scripted, { TextAsset: unknown('importer knows the class') }],
    ['a.uxml', '', scripted, { VisualTreeAsset: true, ScriptableObject: true }],
    ['a.lua', '', scripted, { TextAsset: unknown('.lua'), Object: true, DefaultAsset: false }],
    ['a.so', '', 'PluginImporter:\n', { DefaultAsset: true }],
    ['a.xyz', '', 'DefaultImporter:\n', { DefaultAsset: true, TextAsset: false }],
    ['a.xyz', '', '', { DefaultAsset: unknown('no .meta file that shows'), SceneAsset: false }],
    ['a.asset', HEADER + object(43, 4300000), native(4300000), { Mesh: true, ScriptableObject: false }],
    ['a.asset', HEADER + object(21, -5) + object(28, 7), native(7), { Texture2D: true, Material: false }],
    ['a.asset', HEADER + object(21, -5) + object(28, 2800000), native(0), { Texture2D: true }],
    ['a.asset', HEADER + object(21, 1) + '  x: 0\n'.repeat(20000) + object(28, 7), native(7), { Texture2D: true }],
    ['a.other', HEADER + object(84, 1), native(1), { RenderTexture: true }],
    ['a.asset', HEADER + object(99999, 1), '', { Mesh: unknown('class 99999'), ScriptableObject: false }],
    ['a.asset', '\0\0\0', native(11400000), { ItemData: unknown('binary'), Mesh: false, ScriptableObject: true }],
    ['a.asset', '\0\0\0', '', { Mesh: unknown('binary'), GameObject: false, DefaultAsset: false, SceneAsset: false }],
    ['a.asset', '', native(4300000), { Mesh: true }],
    ['a.playable', LFS_POINTER, '', { TimelineAsset: unknown('LFS'), Texture2D: false }],
    ['a.asset', '\0\0\0', native(15600000), { TerrainData: true, ItemData: false }],
    ['a.asset', LFS_POINTER, '', { ItemData: unknown('LFS') }],
    ['a.asset', '', '', { ItemData: unknown('no object') }],
    ['a.asset', instanceOf('lost'), '', { ItemData: unknown(guidOf('lost')), ScriptableObject: true, Mesh: false }],
  ])('%s, case %#', (name, content, lines, expected) => {
    const path = `Assets/${name}`;
    const project = { assets: { [path]: content }, files: meta(path, lines) };
    for (const [type, answer] of Object.entries(expected))
      expect([type, answerOf({ class: type }, path, project)]).toEqual([type, answer]);
  });

  test('a folder is a DefaultAsset', () => {
    expect(answerOf({ class: 'DefaultAsset' }, 'Assets/A', { assets: ['Assets/A/'] })).toBe(true);
    expect(answerOf({ class: 'Texture2D' }, 'Assets/A.png', { assets: ['Assets/A.png/'] })).toBe(false);
  });

  test('DefaultImporter is not believed while a script imports the extension', () => {
    const assets = { 'Assets/a.lua': '', 'Assets/Editor/I.cs': '[ScriptedImporter(1, "lua")] class I {}' };
    const project = { assets, files: meta('Assets/a.lua', 'DefaultImporter:\n') };
    expect(answerOf({ class: 'DefaultAsset' }, 'Assets/a.lua', project)).toEqual(unknown('.lua'));
  });

  test('one known match among several names is enough', () => {
    const project = { assets: { 'Assets/a.asset': instanceOf('lost') } };
    expect(answerOf({ class: ['ItemData', 'ScriptableObject'] }, 'Assets/a.asset', project)).toBe(true);
  });
});

describe('a class in a DLL', () => {
  const inDll = (fileId, guid = guidOf('dll'), identifier = '') => ({
    assets: {
      'Assets/a.asset': (HEADER + behaviour(guid, 'a', ''))
        .replace('11500000', fileId)
        .replace('m_EditorClassIdentifier: ', `$&${identifier}`),
    },
  });
  const image = inDll(-765806418);

  test('MD4 gives the digests of its RFC', () => {
    expect(['', 'abc', '1234567890'.repeat(8)].map((text) => md4(Buffer.from(text)).toString('hex'))).toEqual([
      '31d6cfe0d16ae931b73c59d7e0c089c0',
      'a448017aaf21d8525fc10ae87aa6729d',
      'e33b4ddc9c38f2199c3e7b164fcc0536',
    ]);
  });

  test('its file ID is the one that Unity gave uGUI', () => {
    expect(['UnityEngine.UI.Image', 'UnityEngine.UI.Text'].map(typeNamed).map(fileIdOf)).toEqual([
      -765806418, 708705254,
    ]);
  });

  test.each([
    [{ class: 'UnityEngine.UI.Image' }, image, true],
    [{ class: 'UnityEngine.UI.Text' }, image, unknown('base classes cannot be read')],
    [{ exactClass: 'UnityEngine.UI.Text' }, image, false],
    [{ exactClass: 'Image' }, image, unknown('-765806418')],
    [{ class: 'Texture2D' }, image, false],
    [{ class: 'Image' }, inDll(-765806418, undefined, 'UI::UnityEngine.UI.Image'), true],
    [{ class: 'Old' }, inDll(-765806418, undefined, 'UI::Old'), unknown('base classes')],
    [{ class: 'TileBase' }, inDll(13312, '0000000000000000e000000000000000'), true],
    [{ class: 'Base' }, { ...image, top: { classes: { [`${guidOf('dll')}/-765806418`]: ['Image', 'Base'] } } }, true],
  ])('%j, case %#', (condition, project, expected) => {
    expect(answerOf(condition, 'Assets/a.asset', project)).toEqual(expected);
  });
});

describe('classes', () => {
  const lua = (path = 'Assets/a.lua') => ({ assets: [path], files: meta(path, scripted) });
  test.each([
    [{ '.lua': 'TextAsset' }, 'TextAsset', true],
    [{ lua: 'TextAsset' }, 'Texture2D', false],
    [{ '*.LUA': 'Game.LuaAsset' }, 'LuaAsset', true],
    [{ '.lua': 'LuaAsset' }, 'Game.LuaAsset', true],
    [{ '.lua': 'LuaAsset' }, 'TextAsset', false],
    [{ '.lua': ['LuaAsset', 'TextAsset'] }, 'TextAsset', true],
    [{ [guidOf('importer')]: 'TextAsset' }, 'TextAsset', true],
    [{ '.py': 'TextAsset' }, 'TextAsset', unknown('.lua')],
  ])('%j for %s', (classes, type, expected) => {
    expect(answerOf({ class: type }, 'Assets/a.lua', { ...lua(), top: { classes } })).toEqual(expected);
  });

  test('the longest extension counts', () => {
    const top = { classes: { '.txt': 'Other', '.lua.txt': 'LuaAsset' } };
    expect(answerOf({ class: 'LuaAsset' }, 'Assets/a.lua.txt', { ...lua('Assets/a.lua.txt'), top })).toBe(true);
  });

  test("a script's GUID gives a class, whose bases come from the project if it has them", () => {
    const assets = {
      'Assets/a.asset': instanceOf('lost'),
      'Assets/Sword.cs': 'class Sword : Item {} class Item : ScriptableObject {}',
    };
    const answer = (name, type) =>
      answerOf({ class: type }, 'Assets/a.asset', { assets, top: { classes: { [guidOf('lost')]: name } } });
    expect([answer('Sword', 'Item'), answer('TMPro.TMP_FontAsset', 'TMP_FontAsset'), answer('Font2', 'Item')]).toEqual([
      true,
      true,
      false,
    ]);
  });
});
