// "diff" and "released:" work a ref's project out from today's and the changed files. Random changes test that against
// what needs no such step: the same two states compared the other way round, and each state's whole catalog.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, diff } from '../../dist/index.js';
import { openProject } from '../../src/app/engine/project.js';
import { Catalog } from '../../src/pure/catalog/catalog.js';
import { releasedProject } from '../pure/analyze/diff-table.js';
import { atlasText, nests, shows, uses } from '../pure/analyze/samples.js';
import { projectFiles } from '../support/project-files.js';
import { guidOf, metaText } from '../support/unity-text.js';

const NAMES = ['a.prefab', 'b.prefab', 'c.prefab', 'd.mat', 'e.png', 'f.png', 'g.unity', 'h.spriteatlas'];
const FOLDERS = ['Assets/X', 'Assets/Y', 'Assets/Y/Z'];
const GROUPS = ['G0', 'G1', 'G2'];

const entry = fc.option(
  fc.record({
    group: fc.constantFrom(...GROUPS),
    address: fc.constantFrom('k0', 'k1', 'k2', 'l0', 'k3', 'k4'),
    labels: fc.subarray(['l0', 'l1']),
  }),
  { freq: 2 },
);
const asset = fc.option(
  fc.record({
    folder: fc.constantFrom(...FOLDERS),
    targets: fc.subarray(NAMES, { maxLength: 2 }),
    style: fc.constantFrom(uses, shows, (...paths) => paths.map(nests).join('')),
    padding: fc.nat(2),
    entry,
  }),
);
const slots = [...NAMES.map(() => asset), ...FOLDERS.map(() => entry), ...GROUPS.map(() => fc.nat(2))];
/** Two states that differ in about a quarter of their parts. */
const pairs = fc.tuple(...slots.map((slot) => fc.tuple(slot, slot, fc.nat(3))));

/** An asset's GUID comes from its name, so that it outlasts a move. */
function specOf(state) {
  const files = {};
  const groups = Object.fromEntries(GROUPS.map((name, i) => [name, { bundleMode: state.at(i - 3), entries: [] }]));
  const enter = (own, guid) => own && groups[own.group].entries.push({ ...own, guid });
  NAMES.forEach((name, i) => {
    if (!state[i]) return;
    const { folder, targets, style, padding, entry } = state[i];
    const text = name.endsWith('atlas') ? atlasText(name, [FOLDERS[padding]]) : style(...targets);
    files[`${folder}/${name}`] = text + '#\n'.repeat(padding);
    files[`${folder}/${name}.meta`] = metaText(guidOf(name));
    enter(entry, guidOf(name));
  });
  FOLDERS.forEach((path, i) => enter(state[NAMES.length + i], guidOf(path)));
  return { assets: FOLDERS.map((path) => `${path}/keep.txt`), groups, files, rules: 'released: v1\n' };
}

function keysOf({ root }) {
  const catalog = Catalog.of(openProject({ root }).snapshot);
  return new Set([...catalog.addresses().keys(), ...catalog.labels().keys()]);
}

const lostIn = ({ findings }) =>
  [...new Set(findings.flatMap(({ id, message }) => (id === 'lost-address' ? /"(.*?)"/.exec(message)[1] : [])))].sort();
const outline = ({ bundles }, state) =>
  bundles
    .filter((bundle) => bundle.state === state)
    .map(({ group, bytes, name }) => (state === 'changed' ? group : `${name} ${bytes}`))
    .sort();

test('diff agrees with its reverse, and lost-address with the two catalogs', async () => {
  const seen = { changed: 0, removed: 0, lost: 0 };
  const property = fc.asyncProperty(pairs, async (parts) => {
    const project = releasedProject(specOf(parts.map(([first]) => first)));
    const options = { project: project.root };
    const released = keysOf(project);
    project.git('rm', '-rq', 'Assets');
    project.write(projectFiles(specOf(parts.map(([first, second, die]) => (die === 0 ? second : first)))));
    const now = keysOf(project);
    const lost = [...released].filter((key) => !now.has(key)).sort();

    project.git('reset', '-q');
    const forwards = await diff(options);
    project.git('add', '-A');
    for (const result of [forwards, await check(options), await check({ ...options, staged: true })])
      expect(lostIn(result)).toEqual(lost);

    project.commit().git('checkout', '-q', 'v1');
    const backwards = await diff({ ...options, ref: 'main' });
    for (const [state, reverse] of Object.entries({ added: 'removed', removed: 'added', changed: 'changed' }))
      expect(outline(forwards, state)).toEqual(outline(backwards, reverse));
    for (const state of ['changed', 'removed']) seen[state] += outline(forwards, state).length;
    seen.lost += lost.length;
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 60),
    endOnFailure: true,
  });
  for (const amount of Object.values(seen)) expect(amount).toBeGreaterThan(0);
}, 600_000);
