import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKS } from '../src/pure/checks/all.js';
import { GROUP_SETTINGS } from '../src/pure/group-settings/table.js';
import { KIND_EXTENSIONS } from '../src/pure/unity/asset-kinds.js';
import { makeProject, REPOSITORY } from './support/project.js';

const read = (file) => readFileSync(join(REPOSITORY, file), 'utf8');
const pages = [
  'README.md',
  ...readdirSync(join(REPOSITORY, 'docs'), { recursive: true }).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
];

test('each finding has one file, one table of tests and one entry', () => {
  const ids = CHECKS.map(({ id }) => id).sort();
  const stems = (folder) =>
    readdirSync(join(REPOSITORY, folder))
      .map((name) => name.split('.')[0])
      .sort();
  expect(stems('src/pure/checks/findings')).toEqual(ids);
  expect(stems('test/pure/checks/findings')).toEqual(ids);
  expect(
    read('docs/reference/findings.md')
      .match(/(?<=^### `)[\w-]+/gm)
      .sort(),
  ).toEqual(ids);
});

test('the reference lists each kind with its extensions', () => {
  const text = read('docs/reference/rules.md').replace(/ +/g, ' ');
  for (const [kind, extensions] of Object.entries(KIND_EXTENSIONS))
    expect(text).toContain(`| \`${kind}\` | ${extensions} |`);
});

test('the reference lists each group setting with its values and its name in the Inspector', () => {
  const [, section] = /^## Settings$([^]*?)^#/m.exec(read('docs/reference/groups.md'));
  const rows = section.match(/^\| `.*/gm).map((row) => row.split('|').map((cell) => cell.trim()));
  const shown = rows.map(([, key, values, label]) => [
    key.slice(1, -1),
    values.match(/(?<=`)[\w-]+(?=`)/g) ?? [],
    label,
  ]);
  const valuesOf = (setting) =>
    setting.kind === 'flag' ? ['true', 'false'] : (setting.choices ?? []).map(({ value }) => value);
  expect(shown).toEqual(
    Object.entries(GROUP_SETTINGS).map(([key, setting]) => [key, valuesOf(setting), setting.label]),
  );
});

test('every link leads to a file', () => {
  const targets = pages.flatMap((page) =>
    (read(page).match(/(?<=\]\()[\w./-]+(?=[#)])/g) ?? []).map((link) => join(dirname(page), link)),
  );
  expect(targets.length).toBeGreaterThan(20);
  expect(targets.filter((file) => !existsSync(join(REPOSITORY, file)))).toEqual([]);
});

/** The anchors that GitHub makes for a page's headings. */
const anchorsOf = (page) =>
  (read(page).match(/(?<=^#+ ).+/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link to a section leads to a heading', () => {
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]+\.md)?#([\w-]+)\)/g)].map(([, file, anchor]) => ({
      page,
      target: file ? join(dirname(page), file) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(({ target, anchor }) => !anchorsOf(target).includes(anchor))).toEqual([]);
});

test('the index names every page', () => {
  const unlisted = pages
    .map((page) => page.replaceAll('\\', '/').replace('docs/', ''))
    .filter((page) => page !== 'README.md' && !read('docs/README.md').includes(`(${page})`));
  expect(unlisted).toEqual([]);
});

test("the README's rules give what it shows", () => {
  const path = 'Assets/Characters/Knight/Body.prefab';
  const project = makeProject({ assets: [path], rules: /```yaml\r?\n([^`]+)/.exec(read('README.md'))[1] });
  expect(project.run('apply').stdout).toContain(/\$ addrules apply\n([^`]+)/.exec(read('README.md'))[1]);
  expect(project.entries()).toEqual({
    [path]: { group: 'Characters-Knight', address: 'knight/Body', labels: ['character'] },
  });
});
