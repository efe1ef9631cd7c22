import { expect, test } from 'vitest';
import { UI_RULES } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';
import { schemaFile } from '../../support/project-files.js';
import { A } from '../../support/samples.js';
import { eventually, startWatch } from '../../support/watching.js';

test('watch follows "groups", sets a value back twice, and then gives way', async () => {
  const schema = schemaFile('Music');
  const project = makeProject({ assets: [A], groups: { Music: [] }, rules: UI_RULES });
  const watcher = await startWatch(project);
  const modeBecomes = (mode) => eventually(() => expect(project.read(schema)).toContain(`m_BundleMode: ${mode}`));
  const declare = (packing) =>
    project.write({ 'addrules.yaml': `${UI_RULES}groups:\n  - {name: Music, packing: ${packing}}\n` });
  const chooseByLabel = () => project.edit(schema, 'm_BundleMode: 1', 'm_BundleMode: 2');

  declare('separately');
  await modeBecomes(1);
  for (let attempt = 0; attempt < 2; attempt++) {
    chooseByLabel();
    await modeBecomes(1);
  }
  chooseByLabel();
  await eventually(() =>
    expect(watcher.errors()).toEqual([
      expect.stringMatching(/"Music" \(packing by-label -> separately\).*edit addrules\.yaml:5.*"addrules apply"/),
    ]),
  );
  await watcher.catchUp();
  expect(project.read(schema)).toContain('m_BundleMode: 2');

  declare('together');
  await modeBecomes(0);
  expect(watcher.errors()).toHaveLength(1);
});
