// Clones as CI makes them, from a remote on this disk.
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { committedProject, UI_RULES } from '../../support/git-project.js';
import { scratchFolder, TestProject } from '../../support/project.js';

function cloneOf(origin, ...options) {
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = new TestProject(scratchFolder());
  clone.git('clone', '-q', ...options, pathToFileURL(origin.root).href, '.');
  return clone;
}

test('in a shallow clone, each message about a missing ref names fetch-depth', () => {
  const origin = committedProject();
  origin.git('tag', 'v1');
  origin.git('checkout', '-q', '-b', 'feature');
  origin.commit().commit();
  const clone = cloneOf(origin, '--depth=1', '--no-tags');
  const expectAdvice = (...args) => {
    const { status, stdout, stderr } = clone.run(...args);
    expect([status, stdout + stderr]).toEqual([2, expect.stringContaining('fetch-depth: 0')]);
  };
  expectAdvice('check', '--format', 'github', '--since=origin/main');
  expectAdvice('check', '--staged', '--since=HEAD~1');
  expectAdvice('diff', 'v*');
  clone.git('fetch', '-q', '--depth=1', 'origin', 'main:refs/remotes/origin/main');
  expectAdvice('check', '--since=origin/main');
  expect(origin.run('check', '--since=origin/main').stderr).not.toContain('fetch-depth');
});

test.each([[['check', '--since=v1']], [['check', '--staged', '--since=v1']], [['diff', 'v1']]])(
  'a blobless clone fetches 60 changed assets together: %j',
  (args) => {
    const assets = Array.from({ length: 60 }, (_, i) => `Assets/UI/${i}.png`);
    const origin = committedProject({
      assets: Object.fromEntries(assets.map((path) => [path, path])),
      rules: UI_RULES,
    });
    origin.git('tag', 'v1');
    for (const path of assets) {
      const meta = `${path}.meta`;
      origin.write({ [path]: `new ${path}`, [meta]: `${origin.read(meta)}  changed: 1\n` });
    }
    origin.remove(assets[0]).commit();
    const clone = cloneOf(origin, '--filter=blob:none');
    const trace = new TestProject(scratchFolder());
    const { stdout } = clone.runWith({ env: { GIT_TRACE: trace.path('log') } }, ...args, '--json');
    expect(JSON.parse(stdout)).toEqual(JSON.parse(origin.run(...args, '--json').stdout));
    const fetches = trace.read('log').match(/built-in: git fetch /g).length;
    expect(fetches).toBeLessThanOrEqual(3);
  },
);
