// How the editor package finds the engine, and what it does with one that fails.
import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, REPOSITORY, TestProject } from '../support/project.js';
import { eventually } from '../support/watching.js';
import { useCompiler } from '../unity/compile.js';
import { COIN, gameProject, GATED_ENGINE, openEditor, VERSION } from '../unity/editor.js';

const compiled = useCompiler();
const GEM = 'Assets/UI/gem.png';
const REPLY = { protocol: 1, changes: [], findings: [], files: [], ruleFiles: ['addrules.yaml'] };
const printing = (value) => `console.log(${JSON.stringify(JSON.stringify(value))})`;

test.each([
  ['is missing', undefined, 'addrules program was not found at'],
  // The words of version 0.1.0.
  ['is too old', `console.error("addrules: unknown command 'bridge'. See ..."); process.exitCode = 2`, 'is too old'],
  ['throws', 'throw new Error(`in ${process.pid}`)', 'stopped with exit code 1'],
  ['is killed', `${printing(REPLY)}; process.kill(process.pid, 'SIGKILL')`, 'stopped with exit code'],
  ['hangs', 'setInterval(() => {}, 1000)', 'did not finish in'],
  ['prints nothing', '', 'package cannot read'],
  ['prints text', 'console.log("<html> \\"findings\\": ")', 'package cannot read'],
  ['prints other JSON', printing({ protocol: 1 }), 'package cannot read'],
  ['prints another protocol', printing({ ...REPLY, protocol: 2 }), 'package cannot make'],
  [
    'prints an unknown group edit',
    printing({ ...REPLY, groupEdits: [{ kind: 'paint', path: 'a' }] }),
    'package cannot make',
  ],
  ['prints an unknown change', printing({ ...REPLY, changes: [{ kind: 'paint-group' }] }), 'package cannot make'],
])('an engine that %s gives one message, fails the build, and loses no work', async (fault, script, says) => {
  const editor = await openEditor(compiled(VERSION));
  const { project } = editor;
  const hangs = fault === 'hangs';
  const counted = `require('fs').appendFileSync('../starts', '.'); ${script}`;
  if (script !== undefined) project.write({ '../starts': '', '../bad.cjs': counted });
  await editor.do('type', 'Path of addrules', project.path('../bad.cjs'));
  project.add(GEM).move(COIN, 'Assets/coin.png');
  await editor.do('refresh');

  // The third start shows that the second failure has been dealt with.
  if (script !== undefined) {
    await eventually(async () => {
      // Time ends a run that hangs. After any other, an import starts the next.
      project.write({ [GEM]: `${project.read(GEM)}.` });
      await (hangs ? editor.do('skip seconds', '20') : editor.do('refresh'));
      expect(project.read('../starts').length).toBeGreaterThanOrEqual(3);
    });
  }
  const { complaints } = await editor.until((record) => expect(record.complaints).not.toEqual([]));
  expect(complaints).toMatchObject([{ level: 'error', text: expect.stringContaining(says) }]);
  expect(complaints[0].text).toContain('Preferences > Addressable Rules');

  if (hangs) await editor.do('skip seconds at bar', '301');
  const { thrown, entries } = await editor.attempt('build');
  expect([thrown, entries]).toEqual([expect.stringMatching(`^BuildFailedException.*${says}`), {}]);

  await editor.do('type', 'Path of addrules', GATED_ENGINE);
  expect(Object.keys(await editor.settled())).toEqual([GEM]);
});

test('play goes ahead without an engine, and says what is missing', async () => {
  const editor = await openEditor(compiled(VERSION));
  await editor.do('type', 'Apply on import', 'False');
  await editor.do('type', 'Path of addrules', 'nowhere');
  editor.project.add(GEM);
  await editor.do('refresh');
  expect((await editor.do('play')).complaints).toMatchObject([{ text: expect.stringContaining('was not found at') }]);
});

describe('finding the engine', () => {
  const NO_PATH = { PATH: '/usr/bin:/bin' };
  const SHIPPED = `Packages/com.addressable-rules.editor/Engine~/${process.platform}-${process.arch}/addrules`;
  const link = (target, path) => (mkdirSync(dirname(path), { recursive: true }), symlinkSync(target, path));
  const isInstalledHere = ['/usr/local/bin', '/opt/homebrew/bin', '/usr/bin'].some((bin) =>
    existsSync(`${bin}/addrules`),
  );

  async function expectFound(project, env = NO_PATH) {
    const editor = await openEditor(compiled(VERSION), project.add(GEM), { engine: '', env });
    expect(await editor.settled()).toHaveProperty([GEM]);
  }

  test('in the package, without its execute bit, and before node_modules', async () => {
    const project = gameProject().write({
      [SHIPPED]: WORKING,
      'node_modules/addressable-rules/dist/bin/addrules.js': 'process.exit(9)',
    });
    chmodSync(project.path(SHIPPED), 0o644);
    await expectFound(project);
  });

  const OTHER_PROCESSOR = SHIPPED.replace(process.arch, process.arch === 'x64' ? 'arm64' : 'x64');
  const WORKING = `#!/bin/sh\nexec '${process.execPath}' '${BIN}' "$@"\n`;
  const FOREIGN = '\x7fELF for another processor\0';

  // An editor under Rosetta takes the machine for x64, though it can start a program for arm64.
  test.each([{}, { [SHIPPED]: FOREIGN }])('in the package, for the other processor, beside %j', async (files) => {
    await expectFound(gameProject().write({ ...files, [OTHER_PROCESSOR]: WORKING }));
  });

  test('on PATH, if those in the package and in node_modules cannot run', async () => {
    const project = gameProject().write({
      [SHIPPED]: FOREIGN,
      [OTHER_PROCESSOR]: FOREIGN,
      'node_modules/addressable-rules/dist/bin/addrules.js': 'process.exit(9)',
      '../bin/addrules': WORKING,
    });
    chmodSync(project.path('../bin/addrules'), 0o755);
    await expectFound(project, { PATH: `${NO_PATH.PATH}:${project.path('../bin')}` });
  });

  test('in node_modules above the project', async () => {
    const project = gameProject();
    link(REPOSITORY, project.path('../node_modules/addressable-rules'));
    await expectFound(project, { PATH: `${dirname(process.execPath)}:${NO_PATH.PATH}` });
  });

  test('where install recorded it, from a worktree too', async () => {
    const project = gameProject().commit();
    expect(project.run('install').status).toBe(0);
    project.git('worktree', 'add', '-q', '../other');
    await expectFound(new TestProject(project.path('../other')));
  });

  test.each([
    ['0.1.0', (bin) => `node='${process.execPath}'\nscript='${bin}'\n`],
    [
      'a Node that has since been upgraded',
      (bin) => `node='/gone/node'\nnode_link='${process.execPath}'\nscript='${bin}'\nscript_link=''\n`,
    ],
  ])('where install recorded it under %s', async (_, lines) => {
    const project = gameProject();
    link(BIN, project.path("../Ann's tools/addrules.js"));
    const quoted = project.path("../Ann's tools/addrules.js").replace("'", "'\\''");
    await expectFound(project.write({ '.git/addrules/run': `#!/bin/sh\n${lines(quoted)}` }));
  });

  test('on PATH, with Node beside it', async () => {
    const project = gameProject();
    link(BIN, project.path('../bin/addrules'));
    link(process.execPath, project.path('../bin/node'));
    await expectFound(project, { PATH: `${NO_PATH.PATH}:${project.path('../bin')}` });
  });

  test.skipIf(isInstalledHere)('never in the project through a relative PATH; with none, the remedy', async () => {
    const project = gameProject();
    link(BIN, project.path('addrules'));
    const editor = await openEditor(compiled(VERSION), project, { engine: '', env: { PATH: `.::${NO_PATH.PATH}` } });
    await editor.until(({ complaints }) => expect(complaints[0].text).toContain('docs/guides/installing.md'));
  });
});
