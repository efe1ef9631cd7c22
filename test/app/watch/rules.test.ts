import { describe, expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { DATA } from '../../support/project-files.js';
import { A, B } from '../../support/samples.js';
import { importerSettingsText } from '../../support/unity-text.js';
import { addressesBecome, eventually, SOURCES, startWatch } from '../../support/watching.js';

const naming = (prefix) => `rules:\n  - wildcard: '*.png'\n    address: ${prefix}/\${NAME}\n`;

describe.each(SOURCES)('%s', (_, source) => {
  test('rules reload, and a broken edit keeps the last good ones', async () => {
    const project = makeProject({ assets: [A], rules: naming('one') });
    const watcher = await startWatch(project, source);
    await addressesBecome(project.write({ 'addrules.yaml': naming('two') }), { [A]: 'two/a' });
    project.edit('addrules.yaml', 'address', 'adress');
    await eventually(() =>
      expect(watcher.errors()).toEqual([expect.stringMatching(/addrules.yaml:3: .*last valid rules/)]),
    );
    await addressesBecome(project.add(B), { [A]: 'two/a', [B]: 'two/b' });
    await addressesBecome(project.write({ 'addrules.yaml': naming('three') }), { [A]: 'three/a', [B]: 'three/b' });
    expect(watcher.errors()).toHaveLength(1);
  });

  test('an included list reloads', async () => {
    const project = makeProject({
      assets: [A],
      rules: 'lists: [Tools/ui.yaml]',
      files: { 'Tools/ui.yaml': naming('one') },
    });
    await startWatch(project, source);
    await addressesBecome(project.write({ 'Tools/ui.yaml': naming('two') }), { [A]: 'two/a' });
  });

  test("the importer's asset reloads", async () => {
    const file = `${DATA}/AddressableImportSettings.asset`;
    const project = makeProject({ assets: { [A]: '', [file]: importerSettingsText([{ path: 'Assets/UI/' }]) } });
    await startWatch(project, source);
    await addressesBecome(project.edit(file, 'simplified: 0', 'simplified: 1'), { [A]: 'a' });
  });

  test('the keys file follows', async () => {
    const project = makeProject({ assets: [A], rules: `${naming('one')}keys: {file: Assets/Keys.cs}\n` });
    await startWatch(project, source);
    project.add(B);
    await eventually(() => expect(project.read('Assets/Keys.cs')).toContain('"one/b"'));
  });
});
