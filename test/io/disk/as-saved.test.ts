import { lstatSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { apply } from '../../../dist/index.js';
import { intercept, systemError } from '../../support/intercept.js';
import { makeProject, scratchFolder, TestProject } from '../../support/project.js';
import { DEFAULT_GROUP, groupFile, SETTINGS } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf, metaText, TUANJIE_GUID } from '../../support/unity-text.js';

const UI = groupFile('UI');
const spec = { assets: [A, B], groups: { UI: [B] }, rules: claim({ group: 'UI', labels: 'é' }) };

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['a BOM', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['no final line end', (text) => text.replace(/\n$/, '')],
])("Unity's files with %s give the same result, and stay that way", (_, save) => {
  const [project, clean] = [makeProject(spec), makeProject(spec)];
  project.write(Object.fromEntries(project.files().map((file) => [file, save(project.read(file))])));
  expect(project.json('apply')).toEqual(clean.json('apply'));
  for (const file of [UI, SETTINGS])
    expect(readFileSync(project.path(file))).toEqual(Buffer.from(save(clean.read(file))));
});

test('a group file in a legacy code page is named as such', () => {
  const project = makeProject(spec);
  project.write({ [UI]: Buffer.from(project.read(UI).replace('b.png', 'é.png'), 'latin1') });
  expect(project.run('apply')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/UI.asset:19: .*older encoding/),
  });
});

test('a decomposed file name is matched and addressed in NFC', () => {
  const project = makeProject({
    assets: ['Assets/Cafe\u0301/a.png'],
    rules: { rules: [{ wildcard: 'Assets/Caf\u00e9/*' }] },
  });
  project.run('apply');
  expect(Object.values(project.entries())).toMatchObject([{ address: 'Assets/Caf\u00e9/a.png' }]);
});

// Other systems allow no such names.
test.runIf(process.platform === 'linux')('nothing is written for file names that are not UTF-8', () => {
  const project = makeProject({ assets: [A], rules: claim() });
  for (const name of ['café', 'cafè'])
    writeFileSync(Buffer.concat([Buffer.from(project.path('Assets/')), Buffer.from(`${name}.png`, 'latin1')]), '');
  expect(project.json('apply', '--create-meta').changes).toMatchObject([{ path: A }]);
});

test('the .meta file of a folder that Unity ignores need not be readable', async () => {
  const project = makeProject({ assets: [A, 'Assets/Samples~/'], rules: claim() });
  const refuse = (_, [file]) => {
    if (String(file).endsWith('~.meta')) throw systemError('EACCES');
  };
  const restore = intercept(['openSync'], refuse);
  const { changes } = await apply({ project: project.root }).finally(restore);
  expect(changes).toMatchObject([{ path: A }]);
});

describe('links', () => {
  const link = (project, target, file) => symlinkSync(target, project.path(file), 'junction');
  const added = (project) => project.json('apply').changes.map(({ path }) => path);

  test('a linked folder is followed once', () => {
    const project = makeProject({ rules: claim() });
    const shared = new TestProject(scratchFolder()).add(A);
    for (const name of ['Linked', 'Linked again']) link(project, shared.path('Assets/UI'), `Assets/${name}`);
    expect(added(project)).toEqual(['Assets/Linked/a.png']);
  });

  test('a folder goes by its own name, and loops end', () => {
    const project = makeProject({ assets: [A], rules: claim() });
    link(project, project.path('Assets/UI'), 'Assets/Alias');
    link(project, project.path('Assets'), 'Assets/UI/Up');
    link(project, project.root, 'Assets/Root');
    link(project, project.path('Assets/Self'), 'Assets/Self');
    expect(added(project)).toEqual([A]);
  });

  // Windows lets only administrators link files.
  test.skipIf(process.platform === 'win32')('a linked group file stays a link', () => {
    const project = makeProject({ assets: [A], rules: claim() });
    const file = groupFile(DEFAULT_GROUP);
    renameSync(project.path(file), project.path('real.asset'));
    symlinkSync(project.path('real.asset'), project.path(file));
    project.run('apply');
    expect(lstatSync(project.path(file)).isSymbolicLink()).toBe(true);
    expect(project.read('real.asset')).toContain(guidOf(A));
  });
});

test('a regex that runs away stops the command, which names the rule', () => {
  const project = makeProject({
    assets: [`Assets/${'a'.repeat(60)}.png`],
    rules: { rules: [{ name: 'Greedy', regex: '/(a+)+$' }] },
  });
  expect(project.run('apply')).toMatchObject({ status: 2, stderr: expect.stringContaining('Greedy') });
});

test.each([
  [
    'a copy',
    'Assets/z/z.wav',
    metaText(guidOf('Assets/0/0.png')),
    { status: 1, ids: ['duplicate-guid'], changes: { length: 2999 } },
  ],
  [
    'a Tuanjie GUID',
    'Assets/z/z.png',
    metaText(TUANJIE_GUID),
    { status: 0, ids: ['missing-meta'], changes: { length: 3000 } },
  ],
])('%s in the last folder of a large project is not missed', (_, last, meta, expected) => {
  const assets = Array.from({ length: 3000 }, (__, i) => `Assets/${i % 40}/${i}.png`);
  const project = makeProject({
    assets,
    rules: claim({ wildcard: '*.png' }),
    files: { [last]: '', [`${last}.meta`]: meta },
  });
  const result = project.json('apply');
  expect({ ...result, changes: { length: result.changes?.length } }).toMatchObject(expected);
});

test.each([40, 1])('a large project in %i folders gets every entry, odd .meta files included', (folders) => {
  // "1.png 2" comes after "1.png", but its .meta file comes first.
  const assets = Array.from(
    { length: 6000 },
    (_, i) => `Assets/${(i >> 1) % folders}/${i >> 1}.png${i % 2 ? ' 2' : ''}`,
  );
  const project = makeProject({ assets, rules: claim() });
  for (const path of assets.filter((_, i) => i % 500 === 0))
    project.write({ [`${path}.meta`]: `\ufeff${project.read(`${path}.meta`)}` });
  const { changes } = project.json('apply');
  expect(changes.map(({ path, guid }) => `${path} ${guid}`).sort()).toEqual(
    assets.map((path) => `${path} ${guidOf(path)}`).sort(),
  );
});

// Windows does not let a working folder be renamed.
test.skipIf(process.platform === 'win32')("a project that took the working folder's place is the one read", () => {
  const old = makeProject({ assets: [A], files: { [`${A}.meta`]: metaText(guidOf('old')) } });
  const fresh = makeProject({ assets: [A], rules: claim() });
  const swap = `import { renameSync } from 'node:fs';
    const here = process.cwd();
    renameSync(here, process.env.ASIDE);
    renameSync(process.env.FRESH, here);`;
  const { stdout } = old.runWith(
    {
      node: ['--import', `data:text/javascript,${encodeURIComponent(swap)}`],
      env: { ASIDE: `${scratchFolder()}/old`, FRESH: fresh.root },
    },
    'apply',
    '--json',
  );
  expect(JSON.parse(stdout).changes).toMatchObject([{ path: A, guid: guidOf(A) }]);
});
