import { describe, expect, test } from 'vitest';
import { parseRequest } from '../../../src/app/bridge/request.js';
import { runBridge } from '../../../src/app/commands/bridge.js';
import { createCommandContext } from '../../../src/app/engine/command-context.js';
import { apply, plan } from '../../../src/index.js';
import { DATA, groupFile, schemaFile, SETTINGS } from '../../support/project-files.js';
import { BIN, ENV, makeProject } from '../../support/project.js';
import { runProgram } from '../../support/run-program.js';
import { guidOf } from '../../support/unity-text.js';
import { withoutUpdateSchema } from '../../unity/editor.js';

const RULES = `allowGroupCreation: true
rules:
  - { glob: 'Assets/UI/**/*.png', group: UI, labels: [ui] }
  - { glob: 'Assets/Maps/**/*.png', group: Maps, labels: [map] }
`;
const COIN = 'Assets/UI/Icons/coin.png';
const withCoin = (spec = {}) =>
  makeProject({
    assets: [COIN],
    groups: { UI: [{ path: COIN, address: 'by hand', labels: ['mine', 'ui'] }], Maps: [] },
    rules: RULES,
    ...spec,
  });

const ask = (project, request = {}) =>
  runBridge(createCommandContext({ project: project.root }), parseRequest(JSON.stringify({ protocol: 1, ...request })));
const outline = ({ changes }) => changes.map(({ kind, path, label }) => `${kind} ${path ?? label}`);

function pipe(project, input) {
  const { status, stdout } = runProgram(process.execPath, [BIN, 'bridge'], { cwd: project.root, env: ENV, input });
  return { status, ...JSON.parse(stdout.toString()) };
}

describe('the command', () => {
  test("prints apply's plan and exit code, and touches nothing", async () => {
    const project = makeProject({ assets: ['Assets/UI/金 貨.png', 'Assets/UI/[a].png'], rules: RULES });
    const before = project.stamps();
    const reply = pipe(project, '\ufeff{"protocol": 1, "paths": ["Assets/UI/金 貨.png", "Assets/UI/[a].png"]}');
    expect(reply).toMatchObject({ status: 1, protocol: 1, ruleFiles: ['addrules.yaml'] });
    expect(reply).toMatchObject(await plan({ project: project.root, paths: ['Assets/UI'] }));
    expect(outline(reply)).toContain('add-entry Assets/UI/金 貨.png');
    expect(project.stamps()).toEqual(before);
    expect(project.exists('Library')).toBe(false);
  });

  test('answers a failure in JSON', () => {
    expect(pipe(makeProject({ rules: 'rules: [' }), '{"protocol": 1}')).toEqual({
      status: 2,
      error: { message: expect.stringContaining('addrules.yaml:1') },
    });
  });
});

test.each([
  ['', 'the input was empty'],
  ['{', 'not valid JSON'],
  ['[]', 'not an object'],
  ['{}', '"protocol" is missing or is not a number'],
  ['{"protocol": 2, "novelty": 1}', 'Upgrade addrules'],
  ['{"protocol": 0}', 'Upgrade the editor package'],
  ['{"protocol": 1, "path": []}', '"paths"'],
  ['{"protocol": 1, "paths": "Assets"}', /must be a list, not "Assets"\.$/],
  ['{"protocol": 1, "moves": [{"from": "Assets/a"}]}', 'has no "from" or no "to"'],
])('refuses the request %s', (input, message) => expect(() => parseRequest(input)).toThrow(message));

describe('paths', () => {
  const assets = ['Assets/UI/a.png', 'Assets/UI/é.png', 'Assets/Maps/b.png'];
  test.each([
    [['Assets/UI/a.png'], ['Assets/UI/a.png']],
    [['Assets/Maps', 'Assets/Maps/b.png'], ['Assets/Maps/b.png']],
    [['Assets\\UI\\a.png.meta'], ['Assets/UI/a.png']],
    [['Assets/UI/e\u0301.png'], ['Assets/UI/é.png']],
    [['Assets/UI/gone.png', 'Packages/com.unity.ugui/a.png', 'ProjectSettings/TagManager.asset'], []],
    [[], assets],
  ])('%j', async (paths, expected) => {
    const { changes } = await ask(makeProject({ assets, rules: RULES }), { paths });
    expect(changes.flatMap(({ kind, path }) => (kind === 'add-entry' ? path : [])).sort()).toEqual(expected.toSorted());
  });
});

describe('files', () => {
  test('are those of apply, with an empty group and no existing file but the keys', async () => {
    const project = makeProject({
      assets: ['Assets/UI/a.png', 'Assets/Maps/b.png'],
      groups: { Maps: [] },
      rules: `${RULES}keys: { file: Assets/Keys.cs }\n`,
      sortSettings: true,
    });
    const before = project.files();
    const { files } = await ask(project);
    await apply({ project: project.root });
    const paths = files.map(({ path }) => path);
    expect(paths.toSorted()).toEqual(project.files().filter((file) => !before.includes(file)));
    expect(paths.slice(-2)).toEqual([groupFile('UI'), 'Assets/Keys.cs']);
    for (const { path, text } of files)
      expect(text).toBe(project.read(path).replace(/(m_SerializeEntries:)\n(?: {2}[- ].*\n)+/, '$1 []\n'));
  });

  test('leave out a group file that the settings do not list yet', async () => {
    const project = makeProject({ assets: ['Assets/UI/a.png'], rules: RULES });
    const settings = project.read(SETTINGS);
    await apply({ project: project.root });
    const reply = await ask(project.write({ [SETTINGS]: settings }));
    expect(outline(reply)).toContain(`add-group ${groupFile('UI')}`);
    expect(reply.files).toEqual([]);
  });
});

describe('moves', () => {
  const carry = (project, ...moves) => {
    for (const [from, to] of moves) project.move(from, to);
    return ask(project, { paths: ['Assets/none'], moves: moves.map(([from, to]) => ({ from, to })) });
  };

  test.each([
    ['an asset', [[COIN, 'Assets/Old/coin.png']]],
    ['its folder', [['Assets/UI/Icons', 'Assets/Old']]],
    [
      'an asset, then its new folder',
      [
        [COIN, 'Assets/Other/coin.png'],
        ['Assets/Other', 'Assets/Old'],
      ],
    ],
  ])('%s leaves the rules, and the entry goes', async (_, moves) => {
    expect(outline(await carry(withCoin(), ...moves))).toEqual(['remove-entry Assets/Old/coin.png']);
  });

  test('within the rules, only the old labels go', async () => {
    const { changes } = await carry(withCoin(), [COIN, 'Assets/Maps/coin.png']);
    expect(changes.at(-1).after).toEqual({ group: 'Maps', address: 'by hand', labels: ['map', 'mine'] });
  });

  test('there and back changes nothing', async () => {
    expect(outline(await carry(withCoin(), [COIN, 'Assets/coin.png'], ['Assets/coin.png', COIN]))).toEqual([]);
  });

  test('an entry that no rule gave stays', async () => {
    const project = makeProject({ assets: ['Assets/a.png'], groups: { UI: ['Assets/a.png'] }, rules: RULES });
    expect(outline(await carry(project, ['Assets/a.png', 'Assets/b.png']))).toEqual([]);
  });

  test.each([
    ['by hand', ['remove-entry Assets/Later/coin.png']],
    ['an older address', []],
  ])('with a GUID, and %j as the address before', async (address, expected) => {
    const before = { group: 'UI', address, labels: ['ui', 'mine'] };
    const moves = [{ from: COIN, to: 'Assets/Old/coin.png', guid: guidOf(COIN), before }];
    const project = withCoin().move(COIN, 'Assets/Later/coin.png');
    expect(outline(await ask(project, { paths: [moves[0].to], moves }))).toEqual(expected);
  });
});

test('an automatic run removes nothing through owns', async () => {
  const project = makeProject({
    assets: ['Assets/UI/a.png', 'Assets/stray.png'],
    groups: { UI: [{ path: 'Assets/UI/a.png', labels: ['ui'] }, 'Assets/stray.png'] },
    rules: `${RULES}owns: [UI]\n`,
  });
  expect(outline(await ask(project, { automatic: true }))).toEqual([]);
  expect(outline(await ask(project))).toEqual(['remove-entry Assets/stray.png']);
});

test('an automatic run on a template looks at everything', async () => {
  const project = makeProject({ assets: ['Assets/UI/a.png'], rules: RULES });
  const paths = [`${DATA}/AssetGroupTemplates/Packed Assets.asset`];
  expect(outline(await ask(project, { paths, automatic: true }))).toContain('add-entry Assets/UI/a.png');
});

test.each([true, false])('a prefab that usedBy starts from, with automatic: %s', async (automatic) => {
  const prefab = `%YAML 1.1\n--- !u!1 &1\nGameObject:\n  m_Icon: {fileID: 1, guid: ${guidOf('Assets/wall.png')}, type: 3}\n`;
  const project = makeProject({
    assets: { 'Assets/room.prefab': prefab, 'Assets/wall.png': '' },
    rules: "rules: [{ usedBy: '*.prefab' }]",
  });
  expect(outline(await ask(project, { paths: ['Assets/room.prefab'], automatic }))).toEqual([
    'add-entry Assets/wall.png',
  ]);
});

test('of an entry that is there twice, the survivor is named', async () => {
  const entry = { path: COIN, address: 'coin', labels: ['ui'] };
  const { survivors } = await ask(withCoin({ groups: { UI: [entry, entry] } }));
  expect(survivors).toEqual([{ guid: guidOf(COIN), after: { group: 'UI', address: 'coin', labels: ['ui'] } }]);
});

test("a change to a group's own file has no path, so that the package of 0.2.0 refuses it", async () => {
  const rules = `${RULES}groups:\n  - { name: UI, packing: separately, preventUpdates: true }\n`;
  const reply = await ask(withoutUpdateSchema(withCoin({ rules })), { paths: [schemaFile('UI')], automatic: true });
  const added = schemaFile('UI', 'ContentUpdateGroupSchema');
  expect(outline(reply)).toEqual([`update-group ${schemaFile('UI')}`, 'update-group ']);
  expect(reply.files.map(({ path }) => path)).toEqual([`${added}.meta`, added, schemaFile('UI')]);
  expect(reply.groupEdits).toEqual([{ kind: 'add-schema', path: groupFile('UI'), schema: added }]);
  expect(reply.expectedSchemas).toEqual([
    { path: added, values: [] },
    { path: schemaFile('UI'), values: [{ field: 'm_BundleMode', value: '1' }] },
  ]);
});
