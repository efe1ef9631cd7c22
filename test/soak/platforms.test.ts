import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { generateProject } from '../../bench/project.js';
import { findProgram } from '../../src/io/disk/programs.js';
import { Client } from '../app/rule-editor/server/client.js';
import { committedProject, onBranch, UI_RULES } from '../support/git-project.js';
import { groupFile, SETTINGS } from '../support/project-files.js';
import { ENV, makeProject, REPOSITORY, scratchFolder, TestProject } from '../support/project.js';
import { runProgram } from '../support/run-program.js';
import { A } from '../support/samples.js';
import { eventually } from '../support/watching.js';
import { describeWith, Runner, SCRIPT, underWine } from './runners.js';

const ICONS = groupFile('UI-Icons');

/** The demo, with spaces, letters of other scripts, and CRLF in every text file. */
function awkwardProject() {
  const project = new TestProject(join(scratchFolder(), 'My Gäme 遊戲'));
  cpSync(join(REPOSITORY, 'fixtures', 'demo'), project.root, { recursive: true });
  project.add('Assets/UI/Menü Teile/größe ändern.png', 'Assets/文字/勇者.png');
  const rule = "{regex: '^Assets/\\p{Han}+/(?<name>\\w+)\\.png$', group: 文字, address: '${name}'}";
  project.edit('addrules.yaml', /^rules:\n/m, (line) => `${line}  - ${rule}\n`);
  for (const file of project.files().filter((own) => /\.(?:asset|meta|yaml|prefab|unity|mat|cs)$/.test(own)))
    project.write({ [file]: project.read(file).replace(/\r?\n/g, '\r\n') });
  return project;
}

const MAIN_COMMANDS = [
  [0, '--version'],
  [1, 'check'],
  [1, 'check', '--format', 'sarif'],
  [0, 'explain', 'Assets\\文字\\勇者.png'],
  [0, 'bridge'],
  [0, 'apply', 'Assets/UI/Menü Teile'],
  [0, 'apply', '--json'],
  [0, 'merge', 'base', ICONS, 'base'],
  [0, 'keys', '--out', 'Assets/Scripts/Schlüssel.cs'],
  [0, 'analyze', '--fix'],
  [0, 'report', '--out', 'the report.html'],
  [0, 'clean', '--empty-groups', '--unused-labels'],
  [0, 'init', '--config', 'inferred.yaml'],
  [2, 'apply', 'Assets/Nowhere'],
];

function runMainCommands(runner) {
  const project = awkwardProject();
  project.write({ base: project.read(ICONS) });
  const outputs = MAIN_COMMANDS.map(([, ...args]) => ({
    args,
    ...runner.run(project, args, { input: '{"protocol": 1}' }),
  }));
  return { outputs, files: project.contents() };
}

/** Loaded into the process, it notes what would otherwise fail in silence: threads, and native code. */
const SPY = `const note = (line) => require('fs').appendFileSync('../notes', line + '\\n');
const { dlopen } = process;
process.dlopen = (...args) => (dlopen(...args), note('loaded ' + args[1]));
// The command may be done with a thread before that has started, and before the event below.
require('worker_threads').Worker.prototype.terminate = async () => {};
process.on('worker', (worker) => {
  const waiting = setTimeout(() => note('never online'), 60_000);
  worker.on('online', () => (note('online'), clearTimeout(waiting), setTimeout(() => {}, 1000)));
  worker.on('error', (error) => (note(error.stack), clearTimeout(waiting)));
});`;

function spyOn(project) {
  project.write({ '../spy.cjs': SPY, '../notes': '' });
  return {
    env: { NODE_OPTIONS: '--require ../spy.cjs' },
    notes: () => project.read('../notes').split('\n').slice(0, -1),
  };
}

/** Has `watch` see a new asset, a move and a new rule, and compares the files with those of a plain `apply`. */
async function expectWatchToFollow(runner, env) {
  const [project, plain] = [awkwardProject(), awkwardProject()];
  const spy = spyOn(project);
  const output = runner.start(project, ['watch', '--json'], { env: { ...spy.env, ...env } });
  await eventually(() => expect(output().stdout, output().stderr).toContain('"ready"'));
  plain.run('apply');
  for (const change of [
    (own) => own.add('Assets/UI/Menü Teile/neu é.png'),
    (own) => own.move('Assets/文字/勇者.png', 'Assets/文字/魔王.png'),
    (own) => own.edit('addrules.yaml', 'levels/', 'stages/'),
  ]) {
    change(plain).run('apply');
    change(project);
    await eventually(() => expect(project.contents()).toEqual(plain.contents()));
  }
  return spy.notes();
}

function sameAsPlainRun(runner, env = () => ({})) {
  test('the main commands print and write the same bytes as a plain run', () => {
    const plain = runMainCommands(SCRIPT);
    expect(plain.outputs.map(({ status, args }) => [status, ...args])).toEqual(MAIN_COMMANDS);
    expect(runMainCommands(runner)).toEqual(plain);
  });

  test('watch follows changes through the native watcher', async () => {
    expect(await expectWatchToFollow(runner, env())).toEqual([expect.stringMatching(/^loaded .*watcher\.node$/)]);
  });

  test('and through chokidar', async () => {
    expect(await expectWatchToFollow(runner, { ADDRULES_WATCHER: 'chokidar' })).toEqual([]);
  });

  test('the rule editor serves its page, saves and applies', async () => {
    const [project, plain] = [awkwardProject(), awkwardProject()];
    const output = runner.start(project, ['edit', '--json', '--no-open'], { env: env() });
    await eventually(() => expect(output().stdout, output().stderr).toMatch(/"ready".*\n/));
    expect(runner.run(project, ['edit', '--json', '--no-open']).stdout).toBe(output().stdout);
    const editor = new Client(JSON.parse(output().stdout).url);
    for (const file of ['main.js', 'main.css'])
      expect((await editor.send(`/${file}`)).text).toBe(new TestProject(REPOSITORY).read(`dist/rule-editor/${file}`));

    const file = await editor.edited((text) => text.replace('levels/', 'stages/'));
    expect((await editor.call('preview', { texts: [{ path: file.path, text: file.text }] })).ok).toBe(true);
    await editor.call('save', { files: [file] });
    expect((await editor.call('apply', await editor.call('plan'))).state).toBe('done');
    plain.edit('addrules.yaml', 'levels/', 'stages/').run('apply');
    expect(project.contents()).toEqual(plain.contents());
  });

  test.skipIf(availableParallelism() < 2)('worker threads start', async () => {
    const project = new TestProject(join(scratchFolder(), 'large'));
    mkdirSync(join(project.root, 'Assets'), { recursive: true });
    generateProject(project.root, 5000);
    // A cache leaves out what changed in the last two seconds, and the second command needs one.
    await sleep(2100);
    for (const args of [['apply'], ['apply', 'Assets/Top7'], ['analyze']]) {
      const { env, notes } = spyOn(project);
      expect(runner.run(project, args, { env })).toMatchObject({ status: 0, stderr: '' });
      expect(new Set(notes()), args.join(' ')).toEqual(new Set(['online']));
    }
  });
}

describeWith('the executable', ['ADDRULES_TEST_EXECUTABLE'], (executable) => {
  const runner = new Runner([executable], { PATH: '' });
  const homeAt = (HOME) => ({ HOME, LOCALAPPDATA: HOME, XDG_CACHE_HOME: '' });
  sameAsPlainRun(runner, () => homeAt(scratchFolder()));

  test.skipIf(process.platform === 'win32')('it unpacks nothing where another user can write', async () => {
    const home = scratchFolder();
    chmodSync(home, 0o777);
    expect(await expectWatchToFollow(runner, homeAt(home))).toEqual([]);
    expect(readdirSync(home)).toEqual([]);
  });

  test.skipIf(process.platform === 'win32')('the hook and the merge driver work with no Node on the PATH', () => {
    const PATH = scratchFolder();
    for (const name of ['git', 'sh', 'basename', 'dirname']) symlinkSync(findProgram(name), join(PATH, name));
    const project = committedProject();
    for (const name of ['theirs', 'ours']) onBranch(project, name, () => project.add(`Assets/UI/${name}.png`));
    const run = (...args) => runner.run(project, args, { env: { PATH } });
    const git = (...args) => runProgram('git', args, { cwd: project.root, env: { ...ENV, PATH }, encoding: 'utf8' });

    expect(run('install').status).toBe(0);
    expect(project.read('.git/addrules/run')).toContain(`\nexecutable='${executable}'\n`);
    expect(git('merge', '--no-edit', 'theirs')).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining('plain text'),
    });
    project.add('Assets/UI/c.png').git('add', '-A');
    expect(git('commit', '-m', 'Add')).toMatchObject({ status: 1, stderr: expect.stringContaining('--staged --fix') });
    expect([run('check', '--staged', '--fix').status, git('commit', '-m', 'Add').status]).toEqual([0, 0]);
    expect(Object.keys(project.entries())).toHaveLength(5);
    expect(run('diff', 'main', '--json')).toEqual(SCRIPT.run(project, ['diff', 'main', '--json']));
  });

  test('the tarball beside it holds the editor package, and the executable where that looks for it', () => {
    const { name, version } = JSON.parse(readFileSync(join(REPOSITORY, 'unity', 'package.json'), 'utf8'));
    const folder = scratchFolder();
    cpSync(join(dirname(executable), `${name}-${version}.tgz`), join(folder, 'upm.tgz'));
    expect(runProgram('tar', ['-xzf', 'upm.tgz'], { cwd: folder }).status).toBe(0);
    const engine = join(folder, 'package', 'Engine~', `${process.platform}-${process.arch}`, 'addrules');
    expect(runProgram(engine, ['--version'], { encoding: 'utf8' }).stdout).toBe(`${version}\n`);
    const packed = new TestProject(join(folder, 'package')).files().filter((file) => !file.startsWith('Engine~/'));
    expect(packed).toEqual(new TestProject(join(REPOSITORY, 'unity')).files());
  });
});

describeWith('the newest Node', ['ADDRULES_TEST_NEWEST_NODE'], (node) => {
  sameAsPlainRun(new Runner([node, SCRIPT.command[1]]));
});

describeWith(
  'the Windows executable under Wine',
  ['ADDRULES_TEST_WINDOWS_EXECUTABLE', 'ADDRULES_TEST_WINDOWS_NODE'],
  (executable, node) => {
    const runner = underWine(executable);
    sameAsPlainRun(runner);

    /** There is no git or p4 for Wine. Under either name, Node takes the first argument for a script in the project. */
    function standIn(name) {
      const tools = join(scratchFolder(), 'My Tools');
      mkdirSync(tools);
      symlinkSync(node, join(tools, name));
      return { WINEPATH: `Z:${tools.replaceAll('/', '\\')}` };
    }

    test('the git on the PATH runs, and never a git.exe in the project', () => {
      const project = makeProject({ rules: UI_RULES });
      project.write({ 'rev-parse': "require('fs').writeFileSync('ran', process.argv0); process.exit(128)" });
      symlinkSync(node, project.path('git.exe'));
      expect(runner.run(project, ['check', '--staged']).stderr).toContain('git was not found');
      expect(project.exists('ran')).toBe(false);
      runner.run(project, ['check', '--staged'], { env: standIn('git.exe') });
      expect(project.read('ran')).toMatch(/\\My Tools\\git\.exe$/);
    });

    test('--checkout runs the program on the PATH, and the write leaves no Library folder', () => {
      const project = makeProject({ assets: [A], rules: UI_RULES });
      project.write({
        edit: "for (const file of process.argv.slice(2)) require('fs').chmodSync(file, 0o644)",
        'p4.exe': '',
      });
      chmodSync(project.path(SETTINGS), 0o444);
      expect(JSON.parse(runner.run(project, ['apply', '--json']).stdout).error.paths).toEqual([SETTINGS]);
      expect(runner.run(project, ['apply', '--checkout', 'p4 edit'], { env: standIn('p4.exe') })).toMatchObject({
        status: 0,
      });
      expect([Object.keys(project.entries()), project.exists('Library')]).toEqual([[A], false]);
    });

    test.each([
      [
        ['apply', 'assets/levels'],
        ['apply', 'Assets/Levels'],
      ],
      [
        ['explain', 'ASSETS\\ui\\menü teile\\New.png'],
        ['explain', 'Assets/UI/Menü Teile/New.png'],
      ],
      [
        ['keys', '--out', 'assets/scripts/Keys.cs'],
        ['keys', '--out', 'Assets/Scripts/Keys.cs'],
      ],
    ])('on a disk that ignores case, %j is %j', (typed, exact) => {
      const [project, plain] = [awkwardProject(), awkwardProject()];
      expect(runner.run(project, typed)).toEqual({ ...SCRIPT.run(plain, exact), status: 0 });
      expect(project.contents()).toEqual(plain.contents());
    });
  },
);
