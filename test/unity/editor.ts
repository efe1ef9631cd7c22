// Drives the model of the editor (model/Editor.cs), with the package in it and the built engine behind that.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { check } from '../../src/index.js';
import { groupFile, schemaFile, SETTINGS } from '../support/project-files.js';
import { ENV, makeProject, REPOSITORY } from '../support/project.js';
import { guidOf } from '../support/unity-text.js';
import { eventually } from '../support/watching.js';

export const VERSION = '2.4.1';
export const GATED_ENGINE = join(REPOSITORY, 'test/unity/gated-engine.js');
export const QUEUE = 'Library/addrules/editor-queue.json';

export const RULES = `allowGroupCreation: true
rules:
  - { glob: 'Assets/UI/**/*.*', group: UI, labels: [ui] }
  - { regex: '^Assets/Maps/(?<map>[^/]+)/[^/]+\\.\\w+$', group: 'Map \${map}', labels: [map], simplified: true }
`;
export const COIN = 'Assets/UI/coin.png';
export const COIN_ENTRY = { group: 'UI', address: 'by hand', labels: ['ui'] };

/** The values of "Build Addressables on Player Build". */
export const CONTENT_BUILD = { asPreferred: 0, withPlayer: 1, separate: 2 };

/** A project that is in step with RULES. The gated engine keeps its files in the folder above. */
export function gameProject({ contentBuild = CONTENT_BUILD.asPreferred, ...spec } = {}) {
  const project = makeProject({
    subfolder: 'Game',
    version: VERSION,
    assets: [COIN],
    groups: { UI: [{ path: COIN, ...COIN_ENTRY }] },
    rules: RULES,
    ...spec,
  });
  if (!project.exists(SETTINGS)) return project;
  const option = `  m_BuildAddressablesWithPlayerBuild: ${contentBuild}\n`;
  const settings = project.read(SETTINGS).replace(/^ {2}m_BuildAddressablesWithPlayerBuild:.*\n/m, '');
  return project.write({ [SETTINGS]: settings.replace('  m_GroupAssets:', `${option}$&`) });
}

class ModelEditor {
  private stderr = '';
  private readonly child;
  private readonly closed;
  private readonly answers;

  constructor(
    readonly project,
    args,
    env,
  ) {
    const PATH = `${dirname(process.execPath)}:/usr/bin:/bin`;
    this.child = spawn('mono', args, { cwd: project.root, env: { ...ENV, LC_ALL: 'C.UTF-8', PATH, ...env } });
    this.closed = once(this.child, 'close');
    this.child.stderr.on('data', (chunk) => (this.stderr += chunk));
    this.answers = createInterface(this.child.stdout)[Symbol.asyncIterator]();
    onTestFinished(() => (this.release(), this.quit()));
  }

  /** Gives all that has happened so far, with the entries by path. */
  async attempt(...words) {
    this.child.stdin.write(`${JSON.stringify({ words })}\n`);
    const { value } = await this.answers.next();
    if (value === undefined) throw new Error(`The model has stopped: ${this.stderr}`);
    const record = JSON.parse(value);
    return {
      ...record,
      entries: Object.fromEntries(record.entries.map(({ path, ...entry }) => [path, entry])),
      groups: Object.fromEntries(record.groups.map(({ name, ...group }) => [name, group])),
      complaints: record.console.filter(({ level }) => level !== 'info'),
    };
  }

  async do(...words) {
    const record = await this.attempt(...words);
    expect(record.thrown).toBe('');
    return record;
  }

  until(assertions) {
    return eventually(async () => {
      const record = await this.do('look');
      assertions(record);
      return record;
    });
  }

  /** Waits until the package has looked at the rule files, and its queue is empty. */
  async idle() {
    await this.do('skip seconds', '1');
    await this.until((record) => {
      const { running, waiting } = JSON.parse(this.project.read(QUEUE));
      const none = { everything: false, paths: [], moves: [] };
      expect({ running, waiting }, JSON.stringify(record.console)).toEqual({ running: none, waiting: none });
    });
    return this.do('look');
  }

  /** Lets the package look for work several times. */
  async letTimePass() {
    for (let turn = 0; turn < 3; turn++) await this.do('skip seconds', '5');
    return this.do('look');
  }

  /** Waits for a Console message with this text. */
  logged(text) {
    return this.until(({ console }) => expect(console.map((line) => line.text).join('\n')).toContain(text));
  }

  /** Once the package is idle and the model has saved, `check` has nothing pending. Gives the entries on disk. */
  async settled() {
    await this.idle();
    const { entries } = await this.do('save');
    expect((await check({ project: this.project.root })).changes).toEqual([]);
    const onDisk = this.project.entries();
    expect(Object.keys(onDisk).sort()).toEqual(Object.keys(entries).sort());
    return onDisk;
  }

  /** The requests that the gated engine has worked out, since the editor opened. */
  runs() {
    const log = this.project.exists('../runs') ? this.project.read('../runs') : '';
    return (log.match(/.+\n/g) ?? []).map((line) => JSON.parse(line));
  }

  /** Refreshes, and waits until the plan is made. It then stays on its way until `release`. */
  async refreshAndHold() {
    const before = this.runs().length;
    this.project.write({ '../hold': '' });
    await this.do('refresh');
    await eventually(() => expect(this.runs()).toHaveLength(before + 1));
  }

  release() {
    rmSync(this.project.path('../hold'), { force: true });
  }

  async quit() {
    this.child.stdin.end();
    await this.closed;
  }
}

/** `engine` is typed into the settings page. With the gated one, it waits for the run that a first start brings. */
export async function openEditor(
  { model, assembly },
  project = gameProject(),
  { engine = GATED_ENGINE, withPackage = true, batch = false, profiler = false, env = {} } = {},
) {
  const editor = new ModelEditor(
    project,
    [model, withPackage ? assembly : '', batch ? 'batch' : profiler ? 'profiler' : ''],
    env,
  );
  await editor.do('refresh');
  if (!withPackage) return (await editor.do('reload'), editor);
  await editor.do('start', 'Path of addrules', engine);
  if (engine === GATED_ENGINE && !batch && !profiler) await editor.idle();
  rmSync(project.path('../runs'), { force: true });
  return editor;
}

/** Takes the content update schema away from the group UI. */
export function withoutUpdateSchema(project) {
  const schema = schemaFile('UI', 'ContentUpdateGroupSchema');
  const group = project.read(groupFile('UI')).replace(new RegExp(`.*${guidOf(schema)}.*\n`), '');
  return project.write({ [groupFile('UI')]: group }).remove(schema);
}

/** Gives the group UI its own Include in Build, as Addressables 4.0 does when it first saves a group. */
export function withGroupSwitch(project) {
  const fields = '  m_IncludeInBuild: 1\n  m_IncludeInBuildMigrated: 1\n';
  return project.write({ [groupFile('UI')]: project.read(groupFile('UI')) + fields });
}
