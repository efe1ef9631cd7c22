import { describe, expect, test } from 'vitest';
import { apply, AddrulesError, clean } from '../../dist/index.js';
import { ALL, intercept, systemError } from '../support/intercept.js';
import { makeProject } from '../support/project.js';
import { A, B } from '../support/samples.js';

const SIGNAL_AT = new URL('../support/signal-at.js', import.meta.url).href;
const C = 'Assets/UI/c.png';
const byHand = (path) => ({ path, address: `hand-${path.at(-5)}`, labels: ['own'] });

const JOBS = {
  // Two entries trade groups, one moves to a new group, and a new asset gets a .meta file and a new label.
  apply: {
    spec: {
      assets: [A, B, C],
      groups: { One: [byHand(A), byHand(C)], Two: [byHand(B)] },
      sharedGroup: 'Two',
      sortSettings: true,
      files: { 'Assets/UI/bare.png': '' },
      rules: {
        allowGroupCreation: true,
        keys: { file: 'Assets/Code/Keys.cs' },
        rules: [
          { wildcard: A, group: 'Two' },
          { wildcard: B, group: 'One' },
          { wildcard: '*.png', group: 'New', labels: 'new' },
        ],
      },
    },
    args: ['apply', '--create-meta'],
    run: ({ root }) => apply({ project: root, createMeta: true }),
  },
  clean: {
    spec: { assets: [A, B, C], groups: { One: [A, B, C].map(byHand), Two: [], Three: [] }, sortSettings: true },
    args: ['clean', '--empty-groups', '--unused-labels'],
    run: ({ root }) => clean({ project: root, emptyGroups: true, unusedLabels: true }),
  },
};

/** What Unity would find if it looked now. */
function expectSound(project) {
  const { groups, settings } = project.addressables();
  expect(Object.keys(groups)).toHaveLength(settings.m_GroupAssets.length);
  for (const group of Object.values(groups)) expect(group.schemas).toHaveLength(2);
  const entries = project.entries();
  for (const path of [A, B, C]) {
    expect(entries[path]).toMatchObject({ address: byHand(path).address, labels: expect.arrayContaining(['own']) });
  }
}

describe.each(Object.entries(JOBS))('%s', (_, { spec, args, run }) => {
  async function unbroken() {
    const project = makeProject(spec);
    await run(project);
    return project.contents();
  }

  test('killed at each point, the next run ends in the same bytes', { timeout: 600_000 }, async () => {
    const expected = await unbroken();
    let at = 1;
    for (; ; at++) {
      const project = makeProject(spec);
      const { status } = project.runWith(
        { node: ['--import', SIGNAL_AT], env: { SIGNAL_AT: `SIGKILL ${at}` } },
        ...args,
      );
      expectSound(project);
      if (status === 0) break;
      await run(project);
      expect(project.contents(), `killed at ${at}`).toEqual(expected);
    }
    expect(at).toBeGreaterThan(20);
  });

  test.each([
    ['once', (count, at) => count === at],
    ['from then on', (count, at) => count >= at],
  ])('with each file operation failing %s, nothing is lost', { timeout: 600_000 }, async (kind, fails) => {
    const expected = await unbroken();
    let at = 1;
    for (let count = Infinity; count >= at - 1; at++) {
      const project = makeProject(spec);
      const before = project.contents();
      count = 0;
      const restore = intercept(ALL, () => {
        if (fails(++count, at)) throw systemError('EIO');
      });
      const outcome = await run(project)
        .catch((error) => error)
        .finally(restore);
      if (outcome instanceof Error) {
        expect(outcome, `failed at ${at}: ${outcome.stack}`).toBeInstanceOf(AddrulesError);
        if (kind === 'once') expect(project.contents(), `failed at ${at}`).toEqual(before);
      }
      expectSound(project);
      await run(project);
      expect(project.contents(), `failed at ${at}`).toEqual(expected);
    }
    expect(at).toBeGreaterThan(50);
  });
});
