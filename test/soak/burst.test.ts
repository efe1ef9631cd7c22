import { expect, test } from 'vitest';
import { makeProject } from '../support/project.js';
import { groupFile } from '../support/project-files.js';
import { claim } from '../support/samples.js';
import { ALL_SOURCES, eventually, startWatch } from '../support/watching.js';

test.each(ALL_SOURCES)(
  '%s: a burst of 20,000 new assets gets 20,000 entries',
  { timeout: 600_000 },
  async (_, source) => {
    const project = makeProject({ rules: claim({ group: 'All' }) });
    await startWatch(project, source);
    project.add(...Array.from({ length: 20_000 }, (__, i) => `Assets/Burst/${Math.floor(i / 100)}/${i}.png`));
    await eventually(
      () => expect(project.read(groupFile('All')).match(/^ {2}- m_GUID/gm).length).toBe(20_000),
      300_000,
    );
    expect(project.json('apply').changes).toEqual([]);
  },
);
