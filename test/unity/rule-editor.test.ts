// Edit Rules, and the rule editor's Apply button.
import { once } from 'node:events';
import { renameSync, utimesSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { EDITOR_PACKAGE } from '../../src/app/watch/editor-package.js';
import { OPEN_EDITOR } from '../support/project-files.js';
import { BIN } from '../support/project.js';
import { runProgram } from '../support/run-program.js';
import { eventually } from '../support/watching.js';
import { useCompiler } from './compile.js';
import { COIN, gameProject, openEditor, RULES, VERSION } from './editor.js';

const compiled = useCompiler();
const EDIT_RULES = ['menu', 'Tools/Addressable Rules/Edit Rules'];
const [SERVER, REQUEST, RESULT] = ['edit-server', 'apply-request', 'apply-result'].map(
  (name) => `Library/addrules/${name}.json`,
);

/** Stands in for a running "addrules edit". */
async function listen() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address();
  return { server, port, url: `http://127.0.0.1:${port}/?token=a-b_1` };
}

const serverFile = (url, pid = process.pid) => ({ [SERVER]: JSON.stringify({ url, pid }) });

test('Edit Rules starts one rule editor, which outlives a script reload and Unity, and whose Apply reaches Unity', async () => {
  const project = gameProject({ files: OPEN_EDITOR });
  project.edit('Packages/manifest.json', '"com.unity', `"${EDITOR_PACKAGE}": "file:package.tgz", $&`);
  const editor = await openEditor(compiled(VERSION), project, { engine: BIN });
  await editor.idle();
  const { opened, complaints } = await editor.do(...EDIT_RULES);
  expect(complaints).toEqual([]);
  const started = JSON.parse(project.read(SERVER));
  onTestFinished(() => void process.kill(started.pid, 'SIGKILL'));
  expect(opened).toBe(started.url);

  await editor.do('reload');
  const post = (name, body = {}) =>
    fetch(opened.replace('/?', `/api/${name}?`), { method: 'POST', body: JSON.stringify(body) }).then((answer) =>
      answer.json(),
    );
  project.write({ 'addrules.yaml': RULES.replace('group: UI', 'group: Menus') });
  expect(await post('apply', { id: (await post('plan')).id })).toMatchObject({ state: 'waiting' });
  expect((await editor.logged('as the rule editor asked')).entries[COIN].group).toBe('Menus');
  await eventually(() => expect([REQUEST, RESULT].filter((file) => project.exists(file))).toEqual([]));

  await editor.do('type', 'Path of addrules', 'not-needed-now');
  expect(await editor.do(...EDIT_RULES)).toMatchObject({ opened, complaints: [] });
  await editor.quit();
  expect((await fetch(opened)).status).toBe(200);
});

test('Edit Rules opens only the page of a running server on this computer, and says why none starts', async () => {
  const editor = await openEditor(compiled(VERSION));
  const { project } = editor;
  const { server, port, url } = await listen();
  const useEngine = (script) => project.write({ '../engine.cjs': script });
  const failure = async () => {
    const { opened, complaints } = await editor.do(...EDIT_RULES);
    expect(opened).toBe('');
    return complaints.at(-1).text;
  };
  await editor.do('type', 'Path of addrules', '../engine.cjs');

  const wrongUrls = [
    project.path('addrules.yaml'),
    `file://127.0.0.1:${port}/`,
    `http://127.0.0.1:${port}@example.invalid/`,
    `http://127.0.0.1.example.invalid:${port}/`,
    `${url}" --flag`,
    `${url}\n`,
  ];
  for (const wrong of wrongUrls) {
    useEngine(`console.log(${JSON.stringify(JSON.stringify({ event: 'ready', url: wrong }))})`);
    project.write(serverFile(wrong));
    expect(await failure()).toContain('did not give the address of a page on this computer');
  }

  const refusal = (message) => `console.log('{'); console.error("addrules: ${message}"); process.exitCode = 2`;
  useEngine(refusal("unknown command 'edit'"));
  project.write(serverFile(url, runProgram(process.execPath, ['--version']).pid));
  expect(await failure()).toContain('is too old');

  useEngine(refusal('No port is free.'));
  project.write(serverFile(url));
  await once(server.close(), 'close');
  expect(await failure()).toContain('No port is free.');
});

test("the page's request runs as Apply All once and gets an answer, unless it is stale", async () => {
  const editor = await openEditor(compiled(VERSION));
  const { project } = editor;
  await editor.do('type', 'Apply on import', 'False');
  project.write({ 'addrules.yaml': RULES.replace('group: UI', 'group: Menus') });
  const taken = () => eventually(() => expect(project.exists(REQUEST)).toBe(false));
  const ask = (id) => (project.write({ [REQUEST]: JSON.stringify({ id }) }), taken());

  await ask('its server has gone');
  project.write({ ...serverFile((await listen()).url), 'Library/old.json': '{"id": "from yesterday"}' });
  const yesterday = new Date(Date.now() - 24 * 3600 * 1000);
  utimesSync(project.path('Library/old.json'), yesterday, yesterday);
  renameSync(project.path('Library/old.json'), project.path(REQUEST));
  await taken();
  expect(editor.runs()).toEqual([]);
  expect(project.exists(RESULT)).toBe(false);

  await ask('first');
  expect(JSON.parse(project.read(RESULT))).toEqual({ id: 'first', ok: true, message: 'The rules were applied.' });
  expect(project.entries()[COIN].group).toBe('Menus');
  await editor.do('reload');
  await ask('first');
  expect(editor.runs()).toMatchObject([{ automatic: false, paths: [] }]);

  project.add('Assets/UI/[old].png');
  await editor.do('refresh');
  await ask('with a finding');
  expect(JSON.parse(project.read(RESULT))).toMatchObject({ ok: true, message: expect.stringContaining('has errors') });

  project.write({ 'addrules.yaml': 'rules: [' });
  await ask('second');
  const failed = { id: 'second', ok: false, message: expect.stringContaining('addrules.yaml') };
  expect(JSON.parse(project.read(RESULT))).toEqual(failed);
});
