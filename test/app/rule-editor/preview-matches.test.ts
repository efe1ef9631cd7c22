import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planProject } from '../../../src/app/engine/evaluation.js';
import { AssetTable } from '../../../src/app/rule-editor/preview/asset-table.js';
import { explanationOf } from '../../../src/app/rule-editor/preview/explain-steps.js';
import { folderOf } from '../../../src/app/rule-editor/preview/folders.js';
import { Preview } from '../../../src/app/rule-editor/preview/preview.js';
import { rowsOf } from '../../../src/app/rule-editor/preview/rows.js';
import { summaryOf } from '../../../src/app/rule-editor/preview/summary.js';
import { planWhole } from '../../../src/app/rule-editor/preview/whole-plan.js';
import { loadConfig } from '../../../src/pure/config/load-config.js';
import { withFacts } from '../../../src/pure/facts/project-facts.js';
import { NOTHING_OUTSIDE } from '../../../src/pure/snapshot/outside-assets.js';
import { openFiles } from '../../support/memory.js';
import { DEFAULT_GROUP, projectFiles, schemaFile } from '../../support/project-files.js';
import { LOAD_PATH, REMOTE_PATH } from '../../support/unity-text.js';

const { snapshot } = openFiles(
  projectFiles({
    assets: [
      'Assets/Audio/hit.wav',
      'Assets/Editor/tool.png',
      'Assets/UI/Icons/coin.png',
      'Assets/UI/Icons/gem10.png',
      'Assets/UI/Icons/gem2.png',
      'Assets/UI/Menu.cs',
      'Assets/UI/back.png',
      'Assets/UI/menu.prefab',
    ],
    groups: { UI: ['Assets/UI/back.png'], Other: ['Assets/Audio/hit.wav'] },
  }),
);
const table = new AssetTable(snapshot);

function previewOf(rules, earlier = undefined) {
  const config = loadConfig(snapshot, 'addrules.json', () => Buffer.from(JSON.stringify(rules)));
  const { lists, facts } = withFacts(snapshot, config, { outside: NOTHING_OUTSIDE, packageScripts: () => [] });
  const project = { root: '', snapshot, config: { ...config, lists }, facts, outside: NOTHING_OUTSIDE };
  return new Preview(table, project, earlier);
}

const rows = (preview, request) => rowsOf(preview, request, () => planWhole(preview.project));
const paths = (preview, request) => rows(preview, request).rows.map(({ path, text }) => path ?? text);

const anyRule = fc
  .tuple(
    fc.constantFrom(
      'Assets/UI/**',
      'Assets/UI/Icons/*',
      '**/*.png',
      'Assets/Audio/*',
      'Assets/UI/Icons',
      'Assets/No/*',
    ),
    fc.constantFrom(
      { group: 'UI' },
      { group: 'UI', type: 'file', labels: ['a', 'b'], simplified: true },
      { group: 'Other', class: 'GameObject' },
      { group: 'New' },
      { group: 'Other', version: '2.0.0' },
      { group: 'UI', enabled: false },
      { skip: true },
      { labelsOnly: true, inGroup: 'UI', labels: ['c'] },
      { versionOnly: true, version: '0.5.0' },
    ),
  )
  .map(([glob, rest]) => ({ glob, ...rest }));
const anySettings = fc.constantFrom(
  {},
  { allowGroupCreation: true },
  { standalone: true },
  { enabled: false },
  { versions: '[1.0.0,3.0.0)' },
  { owns: ['UI'] },
);
const anyList = fc.tuple(anySettings, fc.array(anyRule, { maxLength: 5 })).map(([list, rules]) => ({ ...list, rules }));
const anyEdit = fc.record({
  list: fc.nat(1),
  at: fc.nat(4),
  remove: fc.nat(1),
  insert: fc.array(anyRule, { maxLength: 1 }),
  settings: fc.option(anySettings, { freq: 2, nil: undefined }),
});

const GROUP_FROM_OTHER_LIST = [
  { allowGroupCreation: true, rules: [{ glob: 'Assets/Audio/*', group: 'New' }] },
  { rules: [{ glob: '**/*.png', group: 'New' }] },
];
const SKIPPED_BUT_TAKEN = [
  { rules: [{ glob: '**/*.png' }] },
  { rules: [{ glob: 'Assets/UI/Icons/*', skip: true }, { glob: 'Assets/UI/Icons' }] },
];
const NO_EDIT = { list: 0, at: 0, remove: 0, insert: [], settings: undefined };

test('a preview that follows edits equals a new one, and a full plan', () => {
  const property = (lists, edits) => {
    let preview = previewOf({ lists });
    for (const { list, at, remove, insert, settings } of edits) {
      const rules = lists[list].rules.toSpliced(at, remove, ...insert);
      lists = lists.with(list, { ...(settings ?? lists[list]), rules });
      preview = previewOf({ lists }, preview);
      const summary = summaryOf(preview);
      expect(summary).toEqual(summaryOf(previewOf({ lists })));

      const plan = planProject(preview.project);
      const { rules: listed } = preview.matches;
      const claims = table.assets.flatMap(({ path }, position) => {
        const { claimedBy } = preview.matches.verdictAt(position);
        return claimedBy === undefined ? [] : [[path, claimedBy]];
      });
      const numberOf = (rule) => listed.findIndex((other) => other.rule === rule);
      expect(claims).toEqual(plan.claims.map(({ asset, rule }) => [asset.path, numberOf(rule)]));
      // The plan does not count the labels of an entry that it removes.
      for (const { index, kind, count } of summary.rules)
        if (kind !== 'labels') expect(count).toBe(plan.matchCounts.get(listed[index].rule) ?? 0);
    }

    // A search that every row passes takes the rows from the full plan. Without it, one row is planned alone.
    const all = rows(preview, { of: 'folder', path: '', search: 'assets/' }).rows;
    expect(all.map((_, offset) => rows(preview, { of: 'folder', path: '', offset, limit: 1 }).rows[0])).toEqual(all);
  };
  fc.assert(fc.property(fc.tuple(anyList, anyList), fc.array(anyEdit, { minLength: 1, maxLength: 3 }), property), {
    seed: 1,
    numRuns: 40,
    examples: [GROUP_FROM_OTHER_LIST, SKIPPED_BUT_TAKEN].map((lists) => [lists, [NO_EDIT]]),
  });
});

test('tells which earlier rule hides a later one, wholly or in part', () => {
  const preview = previewOf({
    rules: [
      { glob: 'Assets/UI/Icons/coin.png', skip: true },
      { glob: 'Assets/UI/Icons/*', group: 'UI' },
      { glob: '**/*.png', group: 'Other' },
      { glob: '**/gem2.png', group: 'Other' },
      { glob: '**/*.png', labelsOnly: true, inGroup: 'UI', labels: ['icon'] },
    ],
  });
  const coin = { rule: 0, count: 1, example: 'Assets/UI/Icons/coin.png' };
  expect(summaryOf(preview).rules).toMatchObject([
    { kind: 'skip', count: 1, hiddenBy: [], keyPath: ['rules', 0] },
    { kind: 'entry', count: 2, hiddenBy: [coin] },
    { count: 1, hiddenBy: [{ rule: 1, count: 2 }, coin] },
    { count: 0, hiddenBy: [{ rule: 1, count: 1 }] },
    { kind: 'labels', count: 2, hiddenBy: [] },
  ]);
  expect(rows(preview, { of: 'hidden', rule: 3 }).rows).toMatchObject([
    { path: 'Assets/UI/Icons/gem2.png', rule: 1, change: 'add', after: { group: 'UI', labels: ['icon'] } },
  ]);
});

test('the tree counts the files that can have an entry, and those in a folder entry as taken', () => {
  const preview = previewOf({ rules: [{ glob: '**/coin.png' }, { glob: 'Assets/UI/Icons', type: 'folder' }] });
  const children = (request) => folderOf(preview, request).children.map((c) => [c.name, c.matched, c.unmatched]);
  expect(children({ path: '' })).toEqual([['Assets', 3, 3]]);
  expect(children({ path: 'Assets/UI' })).toEqual([
    ['Icons', 3, 0],
    ['back.png', 0, 1],
    ['Menu.cs', 0, 0],
    ['menu.prefab', 0, 1],
  ]);
  expect(children({ path: 'Assets/UI', only: 'unmatched', offset: 1 })).toEqual([['menu.prefab', 0, 1]]);
  expect(children({ path: 'Assets/UI/Icons' }).map(([name]) => name)).toEqual(['coin.png', 'gem2.png', 'gem10.png']);
  expect(children({ path: 'Assets/Gone' })).toEqual([]);
  expect(paths(preview, { of: 'folder', path: 'Assets/UI', only: 'unmatched' })).toEqual([
    'Assets/UI/back.png',
    'Assets/UI/menu.prefab',
  ]);
});

test('rows show the changes, the groups of an item, the findings, and why an asset gets no entry', () => {
  const rules = [{ glob: '**/gem*', group: 'New', labels: ['shiny'] }];
  const preview = previewOf({ allowGroupCreation: true, rules, groups: [{ name: 'N*', packing: 'separately' }] });
  const gems = ['Assets/UI/Icons/gem10.png', 'Assets/UI/Icons/gem2.png'];
  expect(paths(preview, { of: 'changes' })).toEqual([
    'New group "New": local, packed separately',
    'New label "shiny"',
    ...gems,
  ]);
  expect(paths(preview, { of: 'changes', search: 'SHINY', offset: 1, limit: 1 })).toEqual([gems[0]]);
  expect(paths(preview, { of: 'groups', item: 0 })).toEqual(['New group "New": local, packed separately', ...gems]);

  const blocked = previewOf({ rules });
  expect(rows(blocked, { of: 'rule', rule: 0 }).rows[0]).toMatchObject({
    after: null,
    note: expect.stringContaining('"New" does not exist'),
  });
  expect(rows(blocked, { of: 'findings' }).rows.map(({ id }) => id)).toContain('missing-group');
});

test('the row of a new group says that it will be remote', () => {
  const rules = 'allowGroupCreation: true\nrules: [{glob: "**/*.png", group: Effects}]';
  const files = projectFiles({ assets: ['Assets/spark.png'], rules });
  // A new group copies the default group.
  files[schemaFile(DEFAULT_GROUP)] = files[schemaFile(DEFAULT_GROUP)].replace(LOAD_PATH, REMOTE_PATH);
  const first = planWhole({ ...openFiles(files), outside: NOTHING_OUTSIDE }).otherChanges[0].row.text;
  expect(first).toBe('New group "Effects": remote, packed together');
});

test('a rule for other kinds of asset says which kinds it takes', () => {
  const preview = previewOf({ rules: [{ glob: 'Assets/**', type: ['prefab', 'texture'] }] });
  expect(explanationOf(preview, 'Assets/Audio/hit.wav').steps).toMatchObject([
    { text: 'It does not apply, because it takes only assets of type prefab or texture.' },
  ]);
});
