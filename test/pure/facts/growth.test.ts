// The work must grow no faster than the input. These tests count steps, so the machine's speed does not matter.
import { expect, onTestFinished, test, vi } from 'vitest';
import { planProject } from '../../../src/app/engine/evaluation.js';
import { ClassIndex } from '../../../src/pure/csharp/class-index.js';
import { ProjectFacts } from '../../../src/pure/facts/project-facts.js';
import { openFiles } from '../../support/memory.js';
import { makeProject } from '../../support/project.js';
import { projectFiles } from '../../support/project-files.js';
import { instanceOf, using } from './samples.js';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

/** How often a method is called while the project is planned. */
function callsOf(method, ownerIn, spec, onlyPath = undefined) {
  const project = openFiles(projectFiles(spec));
  const spy = vi.spyOn(ownerIn(project), method);
  onTestFinished(() => spy.mockRestore());
  const plan = planProject(project, { scope: onlyPath && [project.snapshot.assets.at(onlyPath)] });
  const calls = spy.mock.calls.length;
  spy.mockRestore();
  return { calls, claimed: plan.claims.map(({ asset }) => asset.path) };
}

test.each([
  ['one folder', (i) => `Assets/Art/${i}.png`],
  ['many subfolders', (i) => `Assets/Art/${i % 50}/${i}.png`],
])('the labels of the files in a folder entry are read in one go: %s', (_, pathOf) => {
  // Under --staged, each of these reads starts git.
  const readsFor = (files) =>
    callsOf(
      'readHeads',
      ({ snapshot }) => snapshot.files.source,
      {
        assets: times(files, pathOf),
        rules: {
          rules: [
            { assetLabel: 'draft', type: 'file', skip: true },
            { glob: 'Assets/Art', type: 'folder' },
          ],
        },
      },
      'Assets/Art',
    );
  expect(readsFor(1000)).toEqual(readsFor(2));
});

test('the hook reads the labels of a large folder from git, in a project below the top of the repository', () => {
  const project = makeProject({
    subfolder: 'Game',
    assets: times(120, (i) => `Assets/Art/${i}.png`),
    rules: 'rules:\n  - { assetLabel: draft, type: file, skip: true }\n',
  });
  project.edit('Assets/Art/7.png.meta', /$/, 'labels:\n- draft\n').git('init', '-q', '..');
  project.commit().edit('addrules.yaml', /$/, '  - { glob: Assets/Art, type: folder }\n').git('add', '-A');
  expect(project.json('check', '--staged').findings).toMatchObject([
    { id: 'folder-leak', message: expect.stringContaining('Assets/Art/7.png') },
  ]);
});

test('ten times the usedBy rules ask at most ten times the queries', () => {
  const queriesFor = (rules) =>
    callsOf('answer', () => ProjectFacts.prototype, {
      assets: { 'Assets/0.prefab': using('Assets/a.png'), 'Assets/a.png': '', 'Assets/b.png': '' },
      rules: { rules: times(rules, (i) => ({ usedBy: `Assets/${i}.prefab`, type: 'texture' })) },
    });
  const few = queriesFor(40);
  const many = queriesFor(400);
  expect(many.claimed).toEqual(['Assets/a.png']);
  expect(many.calls).toBeLessThanOrEqual(10 * few.calls);
});

/** An asset whose class has this many bases, the last of which the rule asks for. */
function derived(depth, declare) {
  const classes = times(depth, (i) => declare(`C${i + 1} : C${i} {}\n`)).join('');
  return {
    assets: {
      'Assets/Bases.cs': `class C0 : ScriptableObject {}\n${classes}`,
      'Assets/Leaf.cs': `class Leaf : C${depth} {}`,
      'Assets/leaf.asset': instanceOf('Assets/Leaf.cs'),
    },
    rules: { rules: [{ class: 'C0' }] },
  };
}

const plain = (heading) => `class ${heading}`;

test('partial classes cost no more for each part than plain classes', () => {
  const lookupsFor = (declare) => callsOf('named', () => ClassIndex.prototype, derived(14, declare));
  const inThreeParts = lookupsFor((heading) => `partial class ${heading}`.repeat(3));
  expect(inThreeParts.claimed).toEqual(['Assets/leaf.asset']);
  expect(inThreeParts.calls).toBeLessThanOrEqual(3 * lookupsFor(plain).calls);
});

test('a chain of 1,000 base classes gets an answer, and a far longer one a clear limit', () => {
  expect(makeProject(derived(1000, plain)).json('apply').changes).toMatchObject([{ path: 'Assets/leaf.asset' }]);
  expect(makeProject(derived(5000, plain)).json('apply').findings).toMatchObject([
    { id: 'unknown-class', message: expect.stringContaining('it has more than 2000 base classes') },
  ]);
});
