import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { A, B, claim } from '../../support/samples.js';
import { addressesBecome, eventually, mortal, SOURCES, startWatch } from '../../support/watching.js';

const spec = { assets: [A], rules: claim({ group: '${NAME}' }) };

// Windows has no signals that a test could send.
test.skipIf(process.platform === 'win32').each(SOURCES)(
  'Ctrl-C in the middle of a write lets it finish: %s',
  async (_, { env, args }) => {
    const [project, expected] = [makeProject({ ...spec, assets: [] }), makeProject(spec)];
    const node = ['--import', new URL('../../support/signal-at.js', import.meta.url).href];
    const watcher = await startWatch(project, { args, node, env: { ...env, SIGNAL_AT: 'SIGINT 2 renameSync' } });
    project.add(A);
    expect(await watcher.exited).toEqual([0, null]);
    expected.run('apply');
    expect(project.contents()).toEqual(expected.contents());
  },
);

test.each(['parcel', 'chokidar'])('a source that dies is subscribed to again: %s', async (name) => {
  const project = makeProject(spec);
  const watcher = await startWatch(project, mortal({ env: { ADDRULES_WATCHER: name } }));
  watcher.killSource();
  await eventually(() => expect(watcher.stderr).toContain('scans the whole project again'));
  await addressesBecome(project.add(B), { [A]: A, [B]: B });
  // Assets and Packages, twice.
  await eventually(() => expect(watcher.stderr.match(/^subscription$/gm)).toHaveLength(4));
});
