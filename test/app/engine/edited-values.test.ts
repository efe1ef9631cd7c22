// What an edit to a field means for an entry, in the modes that know the value before the edit.
import { expect, test } from 'vitest';
import { committedProject } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';
import { behaviour, guidOf, HEADER } from '../../support/unity-text.js';
import { eventually, startWatch } from '../../support/watching.js';

const [SWORD, MINE, MOVED] = ['Assets/Data/sword.asset', 'Assets/Mine/bow.asset', 'Assets/Out/sword.asset'];
const item = (id, rarity) => HEADER + behaviour(guidOf('script'), 'Item', `  id: ${id}\n  rarity: ${rarity}\n`);
const PROJECT = {
  assets: { [SWORD]: item('sword', 'common'), [MINE]: item('bow', 'common') },
  groups: { Mine: [{ path: MINE, labels: ['by-hand'] }] },
  rules: {
    allowGroupCreation: true,
    rules: [
      { glob: 'Assets/Data/*', group: 'Items', address: '${FIELD[id]}', labels: '${FIELD[rarity]}' },
      { labelsOnly: true, glob: 'Assets/Mine/*', labels: '${FIELD[rarity]}' },
    ],
  },
};
const EDITS = { [SWORD]: item('blade', 'rare'), [MINE]: item('bow', 'rare') };
const AFTER_EDITS = {
  [SWORD]: { group: 'Items', address: 'blade', labels: ['rare'] },
  [MINE]: { group: 'Mine', address: MINE, labels: ['by-hand', 'rare'] },
};

test("under --since, the earlier value's label goes", () => {
  const project = committedProject(PROJECT);
  project.write(EDITS).run('apply', '--since', 'HEAD');
  expect(project.entries()).toEqual(AFTER_EDITS);
});

test('an address from the earlier value does not count as set by hand', () => {
  const project = committedProject(PROJECT);
  project.move(SWORD, MOVED).write({ [MOVED]: item('blade', 'rare') });
  project.run('apply', '--since', 'HEAD', '--force');
  expect(Object.keys(project.entries())).toEqual([MINE]);
});

test("under watch, the earlier value's label goes, and a deleted asset is still known by its values", async () => {
  const project = makeProject(PROJECT);
  const watcher = await startWatch(project);
  await eventually(() => expect(project.entries()[SWORD]?.address).toBe('sword'));
  project.write(EDITS);
  await eventually(() => expect(project.entries()).toEqual(AFTER_EDITS));
  project.remove(SWORD);
  await eventually(() => expect(Object.keys(project.entries())).toEqual([MINE]));
  expect(watcher.errors()).toEqual([]);
});
