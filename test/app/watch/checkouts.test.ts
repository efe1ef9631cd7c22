// Which lost entries watch gives back, when git changes what is checked out.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { DATA, groupFile } from '../../support/project-files.js';
import { B } from '../../support/samples.js';
import { entryText, guidOf, metaText } from '../../support/unity-text.js';
import { eventually, startWatch } from '../../support/watching.js';

const HERO = 'Assets/Art/hero.png';
const ART = groupFile('Art');
const byHand = { path: HERO, address: 'by hand', labels: ['mine'] };
const RESTORED = { group: 'Art', address: 'by hand', labels: ['mine'] };
const FROM_RULE = { group: 'Art', address: HERO, labels: [] };

const UI_RULE = { wildcard: 'Assets/UI/*.png', group: 'UI' };
const ART_RULE = { wildcard: 'Assets/Art/*.png', group: 'Art' };
const rulesFile = (rules, more = {}) => ({ 'addrules.json': JSON.stringify({ rules, ...more }) });
const CLAIMING = rulesFile([UI_RULE, ART_RULE]);
const NOT_CLAIMING = rulesFile([UI_RULE]);
const REMOVING = rulesFile([UI_RULE, { wildcard: ART_RULE.wildcard, skip: true }], { owns: ['Art'] });

const heroProject = (rules) =>
  makeProject({
    assets: [HERO, B],
    groups: { Art: [byHand, { path: 'Packages/elsewhere.png' }], UI: [B] },
    files: { ...rules, '.gitignore': 'Library\n.addrules-*\n' },
  }).commit();
const dropEntry = (project) => project.edit(ART, entryText(byHand), '');
const entryBecomes = (project, entry, path = HERO) =>
  eventually(() => expect(project.entries()[path]).toEqual(entry), 20_000);

/** Commits a change on the branch "other", and goes back to main. */
function withOtherBranch(project, change) {
  project.git('checkout', '-q', '-b', 'other');
  change(project);
  project.commit().git('checkout', '-q', 'main');
  return project;
}

describe('an entry that the editor drops while a sparse checkout hides its asset comes back', () => {
  const hide = (project) => project.git('sparse-checkout', 'set', 'Assets/UI', DATA, 'Packages', 'ProjectSettings');

  test.for(['before', 'after'])('hidden %s watch starts', async (when) => {
    const project = heroProject(CLAIMING);
    if (when === 'before') hide(project);
    const watcher = await startWatch(project);
    if (when === 'after') {
      hide(project);
      await watcher.catchUp();
    }
    dropEntry(project);
    await watcher.catchUp();
    project.git('sparse-checkout', 'disable');
    await entryBecomes(project, RESTORED);
  });
});

describe("an asset gets the rule's address, and not that of another commit", () => {
  test.for([
    [['checkout', '-q', 'other']],
    [['checkout', '-q', '--detach', 'other']],
    [['merge', 'other']],
    [['reset', '--hard', 'other']],
  ])('after git %j, when a rule claims it later', async ([args]) => {
    const project = withOtherBranch(heroProject(NOT_CLAIMING), dropEntry);
    await startWatch(project);
    project.git(...args);
    await sleep(700);
    await entryBecomes(project.write(CLAIMING), FROM_RULE);
  });

  test.for([
    ['the same asset', () => undefined, HERO],
    ['it under another name', (project) => project.move(HERO, 'Assets/Art/king.png'), 'Assets/Art/king.png'],
    ['it with another GUID', (project) => project.write({ [`${HERO}.meta`]: metaText(guidOf('new')) }), HERO],
  ])('when the branch has %s, which a rule claims at once', async ([, change, path]) => {
    const project = withOtherBranch(heroProject(CLAIMING), (other) => change(dropEntry(other)));
    await startWatch(project);
    project.git('checkout', '-q', 'other');
    await entryBecomes(project, { ...FROM_RULE, address: path }, path);
  });
});

describe('an entry that a mistaken rule removed', () => {
  async function afterMistake(change) {
    const project = withOtherBranch(heroProject(CLAIMING), change);
    await startWatch(project);
    await entryBecomes(project.write(REMOVING), undefined);
    return project;
  }
  const addNotes = (project) => project.write({ 'notes.txt': '' });

  test('comes back on its own branch alone', async () => {
    const project = await afterMistake(dropEntry);
    project.commit().git('checkout', '-q', 'other');
    await entryBecomes(project, FROM_RULE);
    project.git('checkout', '-q', '--force', 'main');
    await sleep(700);
    await entryBecomes(project.write(CLAIMING), RESTORED);
  });

  test('comes back after a commit and a merge', async () => {
    const project = await afterMistake(addNotes);
    project.commit().git('merge', '--no-edit', 'other');
    await entryBecomes(project.write(CLAIMING), RESTORED);
  });

  test('comes back on a branch that the uncommitted mistake was taken to', async () => {
    const project = await afterMistake(addNotes);
    project.git('checkout', '-q', 'other');
    await entryBecomes(project.write(CLAIMING), RESTORED);
  });
});

test('an entry that was dropped and committed before watch could look comes back', async () => {
  const project = heroProject(CLAIMING);
  await startWatch(project);
  // The folder is a sign that git is busy, so watch waits.
  dropEntry(project.write({ '.git/rebase-apply/': '' })).commit();
  await entryBecomes(project.remove('.git/rebase-apply'), RESTORED);
});
