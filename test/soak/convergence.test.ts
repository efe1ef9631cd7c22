import { renameSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plan } from '../../dist/index.js';
import { makeProject } from '../support/project.js';
import { DATA } from '../support/project-files.js';
import { guidOf, metaText } from '../support/unity-text.js';
import { ALL_SOURCES, eventually, mortal, startWatch } from '../support/watching.js';

const FOLDERS = ['Assets/In/A', 'Assets/In/A/Deep', 'Assets/In/B', 'Assets/Out', 'Assets/Out/C'];
const CLAIMED = 'Assets/In/*.png';
/** The assets whose entries were set by hand. They keep "own" in their names, and no rule gives them an address. */
const OWN = FOLDERS.slice(0, 3).flatMap((folder) => [`${folder}/own.png`, `${folder}/own too.png`]);
const handAddress = (guid) => `hand-${guid}`;

// Every set claims the same assets, so the entries that must remain do not depend on when a pass ran.
const RULE_SETS = [
  (wildcard) => [{ wildcard, group: 'All' }],
  (wildcard) => [{ wildcard, group: '${PATH[2]}', labels: '${PATH[-1]}' }],
  (wildcard) => [{ wildcard, exclude: 'own*', group: 'Named', address: '${DIR}/${NAME}' }, { wildcard }],
];
const rulesText = (set, wildcard) =>
  JSON.stringify({ allowGroupCreation: true, owns: ['*'], rules: RULE_SETS[set](wildcard) });

/** A project under watch, and what the test knows of it. */
class World {
  ruleSet = 0;
  /** The group files as an editor read them, some time ago. */
  inEditor = {};
  /**
   * Holds the GUIDs whose entries may outlive their assets: what a late save put back looks made by hand, and what a
   * sparse checkout hid may be deleted before watch has seen it return.
   */
  doubtful = '';

  constructor(
    readonly project,
    readonly watcher,
  ) {}

  assets() {
    return this.project.files().filter((file) => file.endsWith('.png'));
  }

  guidAt(path) {
    return /guid: (\w+)/.exec(this.project.read(`${path}.meta`))[1];
  }

  groupTexts() {
    const files = this.project.files().filter((file) => /\/AssetGroups\/[^/]+\.asset$/.test(file));
    return Object.fromEntries(files.map((file) => [file, this.project.read(file)]));
  }

  writeRules(wildcard = CLAIMED) {
    this.project.write({ 'addrules.json': rulesText(this.ruleSet, wildcard) });
  }

  /** Unity replaces a file in one step. */
  save(file, text) {
    renameSync(this.project.write({ 'Temp/saving': text }).path('Temp/saving'), this.project.path(file));
  }

  async settle() {
    this.writeRules();
    await eventually(async () => {
      expect((await plan({ project: this.project.root })).changes).toEqual([]);
      const entries = this.project.entries();
      const claimed = this.assets().filter((path) => path.startsWith('Assets/In/'));
      const isExcused = (key) => /^\w{32}\b/.test(key) && this.doubtful.includes(key.slice(0, 32));
      const keys = Object.keys(entries).filter((key) => !isExcused(key));
      expect(keys.sort()).toEqual(claimed);
      for (const path of claimed.filter((own) => own.includes('/own')))
        expect(entries[path]).toMatchObject({
          address: handAddress(this.guidAt(path)),
          labels: expect.arrayContaining(['own']),
        });
    });
  }
}

const parentOf = (path) => path?.replace(/\/[^/]+$/, '');

function moveFolder({ project }, folder, to) {
  if (folder && project.exists(`${folder}.meta`) && !to.startsWith(`${folder}/`))
    project.move(folder, to).write({ [`${to}.meta`]: metaText(guidOf(to), true) });
}

const STEPS = {
  add({ project }, { target, serial }) {
    const path = `${target}/${serial}.png`;
    project.write({ [path]: '', [`${path}.meta`]: metaText(guidOf(path)) });
  },
  move: ({ project }, { asset, target, serial }) =>
    asset && project.move(asset, `${target}/${asset.includes('/own') ? 'own' : ''}${serial}.png`),
  remove: ({ project }, { asset }) => asset && project.remove(asset),
  moveFolder: (world, { asset, target, serial }) => moveFolder(world, parentOf(asset), `${target}/F${serial}`),
  renameFolder: (world, { asset, serial }) => moveFolder(world, parentOf(asset), `${parentOf(asset)}R${serial}`),
  removeFolder: ({ project }, { target }) => project.remove(target),
  editRules(world, { serial }) {
    world.ruleSet = serial % RULE_SETS.length;
    world.writeRules();
  },
  /** It stands until the rules are next written. */
  async slip(world, { pick }) {
    world.writeRules(['Assets/In/*.pn', 'Assets/In/B/*.png', 'Assets/In/A/*.png'][pick % 3]);
    await sleep(600);
  },
  editorSaves(world, { pick }) {
    const held = Object.entries(world.inEditor);
    const [file, text] = held[pick % held.length];
    world.inEditor = world.groupTexts();
    world.doubtful += text;
    world.save(file, text);
  },
  editorDrops(world, { asset }) {
    const entry = new RegExp(` {2}- m_GUID: ${asset && world.guidAt(asset)}\\n(?: {4}.*\\n)+`);
    for (const [file, text] of Object.entries(world.groupTexts()).filter(([, own]) => entry.test(own)))
      world.save(file, text.replace(entry, '').replace(/m_SerializeEntries:\n(?! {2}-)/, 'm_SerializeEntries: []\n'));
  },
  sourceDies: ({ watcher }) => watcher.killSource(),
  async sparseCheckout(world, { target }) {
    await world.settle();
    const held = world.assets().flatMap((path) => (path.startsWith('Assets/In/') ? world.guidAt(path) : []));
    world.project.commit().git('sparse-checkout', 'set', target, DATA, 'Packages', 'ProjectSettings');
    await sleep(1200);
    const groups = Object.values(world.groupTexts()).join();
    expect(held.filter((guid) => !groups.includes(guid))).toEqual([]);
    world.doubtful += held.filter((guid) => guid in world.project.entries());
    world.project.git('sparse-checkout', 'disable');
  },
};

const step = fc.record({
  kind: fc.constantFrom('add', 'add', 'move', 'move', ...Object.keys(STEPS)),
  pick: fc.nat(),
  target: fc.constantFrom(...FOLDERS),
  pause: fc.constantFrom(0, 0, 0, 5, 30, 150, 500),
});

async function play(source, steps) {
  const project = makeProject({
    assets: [...OWN, ...FOLDERS.map((folder) => `${folder}/first.png`)],
    groups: { All: OWN.map((path) => ({ path, address: handAddress(guidOf(path)), labels: ['own'] })) },
    files: { 'addrules.json': rulesText(0, CLAIMED), '.gitignore': 'Library\nTemp\n.addrules-*\n' },
  }).commit();
  const world = new World(project, await startWatch(project, mortal(source)));
  world.inEditor = world.groupTexts();
  for (const [serial, { kind, pick, target, pause }] of steps.entries()) {
    const assets = world.assets();
    await STEPS[kind](world, { asset: assets[pick % assets.length], target, serial, pick });
    if (pause > 0) await sleep(pause);
  }
  await world.settle();
  await world.watcher.stop();
}

describe.each(ALL_SOURCES)('%s', (name, source) => {
  test(
    'after any sequence of changes, apply has nothing to do, no entry is left over, and what was set by hand is there',
    { timeout: 1_200_000 },
    async () => {
      const steps = fc.array(step, { minLength: 25, maxLength: 25 });
      await fc.assert(
        fc.asyncProperty(steps, (own) => play(source, own)),
        {
          seed: Number(process.env.SEED ?? 1221) + name.length,
          numRuns: Number(process.env.RUNS ?? 3),
          endOnFailure: true,
        },
      );
    },
  );
});
