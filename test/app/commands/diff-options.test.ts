import { describe, expect, test } from 'vitest';
import { diffMarkdown } from '../../../src/app/cli/output/diff-markdown.js';
import { diffText } from '../../../src/app/cli/output/diff-text.js';
import { diff } from '../../../src/app/commands/diff.js';
import { releasedProject, setEntries } from '../../pure/analyze/diff-table.js';
import { makeRemote, MATERIAL, ONE, TEXTURE, TWO, uses } from '../../pure/analyze/samples.js';
import { guidOf } from '../../support/unity-text.js';

const released = (rest = {}) =>
  releasedProject({
    assets: { [ONE]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE), [TEXTURE]: 'x'.repeat(5000), [TWO]: uses() },
    groups: { One: [ONE], Two: [TWO] },
    prepare: (project) => makeRemote(project, 'One', 'Two'),
    ...rest,
  });
const touch = (project, file) => project.edit(file, /$/, '#\n');

describe('diff FROM TO', () => {
  test.for([
    ['an edit', (project) => touch(project, TEXTURE), 1],
    ['import settings', (project) => touch(project, `${TEXTURE}.meta`), 1],
    ['a deleted dependency', (project) => project.remove(MATERIAL), 1],
    ['a moved dependency', (project) => project.move(MATERIAL, 'Assets/Art/M.mat'), 0],
    ['line ends', (project) => project.edit(ONE, /\n/g, '\r\n'), 0],
    ['a lost address', (project) => setEntries(project, { Two: [] }), 1],
  ])('gives for %s what a checkout of TO gives, whatever the working folder holds', async ([, change, bundles]) => {
    const project = released();
    change(project);
    project.commit().git('tag', 'v2');
    const expected = await diff({ project: project.root, ref: 'v1' });
    expect(expected.bundles).toHaveLength(bundles);
    project.git('checkout', '-q', 'v1');
    project.write({ [ONE]: uses(TWO), [TWO]: uses(TEXTURE) }).remove(TEXTURE);
    const { to, ...result } = await diff({ project: project.root, ref: 'v1', to: 'v2' });
    expect(to.ref).toBe('v2');
    expect(result).toEqual(expected);
  });
});

test('--merge-base leaves out what happened on the other branch', async () => {
  const project = released();
  project.git('checkout', '-q', '-b', 'feature');
  touch(project, TWO).commit().git('checkout', '-q', 'main');
  touch(project, TEXTURE).commit().git('checkout', '-q', 'feature');
  const namesFor = async (options) =>
    (await diff({ project: project.root, ...options })).bundles.map(({ name }) => name);
  expect(await namesFor({ ref: 'main' })).toEqual(['One', 'Two']);
  expect(await namesFor({ ref: 'main', mergeBase: true })).toEqual(['Two']);
  expect(project.run('diff', '--merge-base', 'feature', 'main').stdout).toMatch(
    /^From feature to main, .* in 1 bundle\.\n.*T\.png/,
  );
  project.git('checkout', '-q', '--orphan', 'unrelated');
  project.commit();
  await expect(namesFor({ ref: 'main', mergeBase: true })).rejects.toThrow('no commit in common');
});

/** A build layout with one bundle for each asset. */
function buildLayout(bytesByPath) {
  const RefIds = [];
  const stored = (data) => ({ rid: RefIds.push({ rid: RefIds.length + 1, data }) });
  const BuiltInBundles = [];
  const Bundles = Object.entries(bytesByPath).map(([path, FileSize]) =>
    stored({ Name: path, FileSize, Files: [stored({ Assets: [stored({ AssetPath: path, Guid: guidOf(path) })] })] }),
  );
  return JSON.stringify({ Groups: [stored({ Bundles })], BuiltInBundles, references: { version: 2, RefIds } });
}

describe('built sizes and --max-download', () => {
  const files = { 'buildlayout.json': buildLayout({ [ONE]: 300_000, [TWO]: 900 }) };

  test('a changed bundle gets an estimate, and a removed one its built size', async () => {
    const project = released({ files, rules: 'build: buildlayout.json\n' });
    setEntries(touch(project, MATERIAL), { Two: [] });
    const result = await diff({ project: project.root, ref: 'v1' });
    const [one, two] = result.bundles;
    expect(two).toMatchObject({ state: 'removed', builtBytes: 900, builtExact: true });
    expect(one).toMatchObject({
      state: 'changed',
      bytes: result.downloadBytes,
      builtBytes: result.downloadBuiltBytes,
      builtExact: false,
    });
    expect(one.builtBytes / 300_000).toBeCloseTo(1, 1);
    expect(diffText(result).join('\n')).toMatch(/download about \d+ KiB[^]*~\d+ KiB[^]*built sizes, from buildlayout/);
    expect(diffMarkdown(result).join('\n')).toMatch(/download about \d+ KiB[^]*~\d+ KiB[^]*built sizes, from/);
  });

  test('the budget uses built sizes only if a build is named, and says which', async () => {
    const project = touch(released({ files }), MATERIAL);
    const findingsFor = async (maxDownload) => (await diff({ project: project.root, ref: 'v1', maxDownload })).findings;
    expect(await findingsFor('100KiB')).toEqual([]);
    expect(await findingsFor(5000)).toMatchObject([
      { id: 'over-budget', message: expect.stringContaining('source files') },
    ]);
    await expect(findingsFor('lots')).rejects.toThrow('must be a size');
    expect(project.json('diff', 'v1', '--max-download', '100KiB', '--build', 'buildlayout.json')).toMatchObject({
      status: 1,
      findings: [{ id: 'over-budget', message: expect.stringContaining('built sizes in buildlayout.json') }],
    });
  });
});

test.for(['12" record', '12", or 7"', 'say "a" b'])(
  'the Markdown keeps the sentence about the address %s whole',
  async (address) => {
    const project = released({ groups: { One: [{ path: ONE, address }], Two: [TWO] } });
    setEntries(project, { One: [{ path: ONE, address: 'record' }] });
    const text = diffMarkdown(await diff({ project: project.root, ref: 'v1' })).find((line) =>
      line.includes('The address'),
    );
    expect(text).toContain(`The address \`${address}\` was in `);
    expect(text).toContain('now has the address `record`, in the group `One`.');
    expect(text).toMatch(/(?:`|<code>)addrules check --accept-loss [^`<]*(?:`|<\/code>)\.$/);
  },
);
