import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { assetFiles, projectFiles } from './project-files.js';
import { runProgram } from './run-program.js';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(REPOSITORY, 'dist', 'bin', 'addrules.js');
const COMPILE_CACHE = join(REPOSITORY, 'test', 'support', 'compile-cache.cjs');

/** An environment in which git knows nothing of the machine's settings, or of a hook that runs the tests. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(GIT_|FORCE_COLOR$|NODE_EXTRA_CA_CERTS$)/.test(name)),
  ),
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CONFIG_GLOBAL: join(tmpdir(), 'addrules-no-such-gitconfig'),
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'addrules-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** The objects in a Unity file, read by a YAML parser that the product does not use. */
export function unityObjects(text) {
  return text
    .split(/^--- !u!.*\r?\n/m)
    .slice(1)
    .map((part) => Object.values(parse(part, { schema: 'failsafe' }))[0]);
}

/** A project in a real folder, and the built command to run on it. */
export class TestProject {
  constructor(readonly root) {}

  path(file) {
    return join(this.root, file);
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  exists(file) {
    return fs.existsSync(this.path(file));
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(file.endsWith('/') ? this.path(file) : dirname(this.path(file)), { recursive: true });
      if (!file.endsWith('/')) fs.writeFileSync(this.path(file), content);
    }
    return this;
  }

  edit(file, from, to) {
    const text = this.read(file);
    if (text.replace(from, to) === text) throw new Error(`${file} does not hold ${from}`);
    return this.write({ [file]: text.replace(from, to) });
  }

  /** Adds assets with their .meta files. */
  add(...paths) {
    return this.write(Object.fromEntries(Object.entries(assetFiles(paths)).filter(([file]) => !this.exists(file))));
  }

  /** Removes an asset with its .meta file. */
  remove(path) {
    for (const file of [path, `${path}.meta`]) fs.rmSync(this.path(file), { recursive: true, force: true });
    return this;
  }

  /** Moves an asset with its .meta file. */
  move(from, to) {
    if (!this.exists(dirname(to))) this.add(`${dirname(to)}/`);
    for (const suffix of ['', '.meta']) fs.renameSync(this.path(from + suffix), this.path(to + suffix));
    return this;
  }

  run(...args) {
    return this.runWith({}, ...args);
  }

  runWith({ cwd = '', env = {}, node = ['--require', COMPILE_CACHE] }, ...args) {
    return runProgram(process.execPath, [...node, BIN, ...args], {
      cwd: this.path(cwd),
      env: { ...ENV, ...env },
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
  }

  /** What --json prints, with the exit code as `status` and the findings' ids as `ids`. */
  json(...args) {
    const { status, stdout, stderr } = this.run(...args, '--json');
    if (!stdout) throw new Error(stderr);
    const output = JSON.parse(stdout);
    return { status, ...output, ids: output.findings?.map(({ id }) => id) };
  }

  tryGit(...args) {
    return runProgram('git', args, { cwd: this.root, env: ENV, encoding: 'utf8' });
  }

  git(...args) {
    const { status, stdout, stderr } = this.tryGit(...args);
    if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stdout}${stderr}`);
    return stdout;
  }

  /** Stages and commits everything, in a new repository if there is none. */
  commit(message = 'Work') {
    if (this.tryGit('rev-parse', '--git-dir').status !== 0) this.git('init', '-q', '-b', 'main');
    this.git('add', '-A', ':/');
    this.git('commit', '-q', '--allow-empty', '-m', message);
    return this;
  }

  /** It does not enter .git or Library, where a running process makes and removes folders. */
  files() {
    const beneath = (prefix) =>
      fs.readdirSync(this.path(prefix), { withFileTypes: true }).flatMap((dirent) => {
        const file = prefix + dirent.name;
        if (file === '.git' || file === 'Library') return [];
        return dirent.isDirectory() ? beneath(`${file}/`) : dirent.isFile() ? file : [];
      });
    return beneath('').sort();
  }

  /** Every file's bytes. */
  contents() {
    return Object.fromEntries(this.files().map((file) => [file, fs.readFileSync(this.path(file), 'latin1')]));
  }

  /** Every file's bytes and modification time. */
  stamps() {
    return Object.fromEntries(
      Object.entries(this.contents()).map(([file, bytes]) => [file, [bytes, fs.statSync(this.path(file)).mtimeMs]]),
    );
  }

  /** The settings, the listed groups by name, and the entries by their asset's path (or GUID, if there is no asset). */
  addressables() {
    const paths = new Map();
    for (const meta of this.files().filter((file) => file.endsWith('.meta'))) {
      if (this.exists(meta.slice(0, -5))) paths.set(/^guid: (\w+)/m.exec(this.read(meta))?.[1], meta.slice(0, -5));
    }
    const object = (file) => unityObjects(this.read(file))[0];
    const settings = object([...paths.values()].find((file) => file.endsWith('/AddressableAssetSettings.asset')));
    const [groups, entries] = [{}, {}];
    for (const file of settings.m_GroupAssets.flatMap(({ guid }) => paths.get(guid) ?? [])) {
      const group = object(file);
      const schemas = group.m_SchemaSet.m_Schemas.flatMap(({ guid }) => paths.get(guid) ?? []);
      groups[group.m_GroupName] = {
        ...group,
        file,
        schemas: schemas.map((schema) => ({ ...object(schema), file: schema })),
      };
      for (const { m_GUID, m_Address, m_SerializedLabels } of group.m_SerializeEntries) {
        const key = paths.get(m_GUID) ?? m_GUID;
        entries[key in entries ? `${key} (again)` : key] = {
          group: group.m_GroupName,
          address: m_Address,
          labels: m_SerializedLabels,
        };
      }
    }
    return { settings, groups, entries, labels: settings.m_LabelTable.m_LabelNames };
  }

  entries() {
    return this.addressables().entries;
  }
}

/** See projectFiles for the options. `subfolder` puts the project below the scratch folder. */
export function makeProject({ subfolder = '', ...spec } = {}) {
  return new TestProject(join(scratchFolder(), subfolder)).write(projectFiles(spec));
}

export function demoProject() {
  const root = scratchFolder();
  fs.cpSync(join(REPOSITORY, 'fixtures', 'demo'), root, { recursive: true });
  return new TestProject(root);
}
