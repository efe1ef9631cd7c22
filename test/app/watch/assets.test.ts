import { cpSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { groupFile } from '../../support/project-files.js';
import { A, B } from '../../support/samples.js';
import { guidOf, metaText } from '../../support/unity-text.js';
import { addressesBecome, eventually, SOURCES, startWatch } from '../../support/watching.js';

const rules = {
  allowGroupCreation: true,
  rules: [{ regex: '^Assets/Packs/Test$' }, { wildcard: 'Assets/UI/*.png', group: 'UI', labels: '${PATH[-1]}' }],
};
const byHand = { assets: [A], groups: { UI: [{ path: A, address: 'hero', labels: ['UI', 'own'] }] }, rules };
const asPaths = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));

describe.each(SOURCES)('%s', (_, source) => {
  test('the first pass picks up what was there; then assets come, move and go', async () => {
    const project = makeProject({ assets: [A], rules });
    const watcher = await startWatch(project, source);
    expect(watcher.events).toMatchObject([{ event: 'applied', findings: [] }, { event: 'ready' }]);
    await addressesBecome(project, asPaths(A));
    await addressesBecome(project.add(B, 'Assets/Packs/Test/x.png'), asPaths(A, B, 'Assets/Packs/Test'));
    await addressesBecome(project.move(A, 'Assets/UI/c.png').remove('Assets/Packs'), asPaths(B, 'Assets/UI/c.png'));
    await addressesBecome(project.remove(B).move('Assets/UI/c.png', 'Assets/Old/c.png'), {});
    expect(project.json('apply').changes).toEqual([]);
  });

  test('a tree that is moved in is seen to its depth, and stays watched after a rename', async () => {
    const project = makeProject({ assets: [A], rules }).add('Outside/Tree/x/y/deep.png');
    await startWatch(project, source);
    await addressesBecome(project.move('Outside/Tree', 'Assets/UI/Tree'), asPaths(A, 'Assets/UI/Tree/x/y/deep.png'));
    await addressesBecome(project.move('Assets/UI/Tree', 'Assets/UI/Bush'), asPaths(A, 'Assets/UI/Bush/x/y/deep.png'));
    await addressesBecome(
      project.add('Assets/UI/Bush/x/y/new.png'),
      asPaths(A, 'Assets/UI/Bush/x/y/deep.png', 'Assets/UI/Bush/x/y/new.png'),
    );
  });

  test('a new embedded package is watched', async () => {
    const project = makeProject({ rules: { rules: [{ wildcard: 'Packages/com.acme.art/*.png' }] } });
    await startWatch(project, source);
    project.write({ 'Packages/art/package.json': '{"name": "com.acme.art"}' }).add('Packages/art/a.png');
    await addressesBecome(project, { 'Packages/art/a.png': 'Packages/com.acme.art/a.png' });
  });

  test('a move keeps what was set by hand, even when its halves are apart', async () => {
    const project = makeProject(byHand);
    await startWatch(project, source);
    project.move(A, 'Assets/UI/One/a.png');
    await eventually(() =>
      expect(project.entries()['Assets/UI/One/a.png']).toMatchObject({ address: 'hero', labels: ['One', 'own'] }),
    );
    await addressesBecome(
      project.move('Assets/UI/One/a.png', 'Outside/a.png').edit('Outside/a.png.meta', 'guid', 'gone'),
      {},
    );
    project.write({ 'Assets/UI/Two/b.png': '', 'Assets/UI/Two/b.png.meta': metaText(guidOf(A)) });
    await eventually(() =>
      expect(project.entries()['Assets/UI/Two/b.png']).toMatchObject({ address: 'hero', labels: ['Two', 'own'] }),
    );
  });

  test('a copy with the same GUID is no move', async () => {
    const project = makeProject(byHand);
    const watcher = await startWatch(project, source);
    for (const suffix of ['', '.meta']) cpSync(project.path(A + suffix), project.path(`Assets/UI/Copy/a.png${suffix}`));
    await eventually(() => expect(watcher.findings()).toMatchObject([{ id: 'duplicate-guid' }]));
    project.remove('Assets/UI/Copy');
    await watcher.catchUp();
    expect(watcher.changes()).toEqual([]);
  });

  test('a .meta file may come late, half written, or after its asset in a move', async () => {
    const project = makeProject(byHand);
    const watcher = await startWatch(project, source);
    project.write({ [B]: '' });
    await eventually(() => expect(watcher.findings()).toMatchObject([{ id: 'missing-meta', paths: [B] }]));
    project.write({ [`${B}.meta`]: metaText(guidOf(B)).slice(0, 40) });
    await watcher.catchUp();
    expect(watcher.changes()).toEqual([]);
    await addressesBecome(project.write({ [`${B}.meta`]: metaText(guidOf(B)) }), { [A]: 'hero', [B]: B });

    renameSync(project.path(A), project.path('Assets/UI/c.png'));
    await watcher.catchUp();
    renameSync(project.path(`${A}.meta`), project.path('Assets/UI/c.png.meta'));
    await addressesBecome(project, { 'Assets/UI/c.png': 'hero', [B]: B });
  });

  test('saving again, hidden folders and scripts cause no write', async () => {
    const project = makeProject(byHand);
    const watcher = await startWatch(project, source);
    rmSync(project.path(A));
    project.write({ [A]: 'new pixels' }).add('Assets/UI/Old~/x/a.png', 'Assets/UI/Editor/a.png', 'Assets/UI/.DS_Store');
    await watcher.catchUp();
    expect([watcher.changes(), watcher.findings(), watcher.errors()]).toEqual([[], [], []]);
  });

  test('a group file and a new asset in one batch', async () => {
    const project = makeProject(byHand);
    await startWatch(project, source);
    await addressesBecome(project.edit(groupFile('UI'), 'hero', 'villain').add(B), { [A]: 'villain', [B]: B });
  });
});
