import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { AlreadyRunningError } from '../../../../src/app/rule-editor/server/server.js';
import { UI_RULES } from '../../../support/git-project.js';
import { SETTINGS } from '../../../support/project-files.js';
import { BIN, ENV, makeProject, scratchFolder, TestProject } from '../../../support/project.js';
import { A } from '../../../support/samples.js';
import { eventually } from '../../../support/watching.js';
import { Client } from './client.js';
import { serve } from './serve.js';

const NOTE = 'Library/addrules/edit-server.json';

const newProject = () => makeProject({ assets: [A], rules: UI_RULES });

test('the server runs while a page is open, ends after the last one, and leaves nothing', async () => {
  const project = newProject();
  const editor = await serve(project, { idleMs: 1000 });
  const [first, second] = [await editor.openTab(), await editor.openTab()];
  first.close();
  await sleep(1500);
  expect(JSON.parse(project.read(NOTE))).toEqual({ url: editor.url, pid: process.pid });
  second.close();
  await editor.server.ended;
  expect(project.exists('Library')).toBe(false);
});

test('it also ends if no page ever opens', async () => {
  const project = newProject();
  const { server } = await serve(project, { idleMs: 1 });
  await server.ended;
  expect(project.exists(NOTE)).toBe(false);
});

test('a project gets the same port each time, and another one if that is in use', async () => {
  const project = newProject();
  const portOnce = async () => {
    const { server } = await serve(project);
    await server.close();
    return Number(new URL(server.url).port);
  };
  const port = await portOnce();
  expect(await portOnce()).toBe(port);
  await serve(newProject(), { port });
  expect(await portOnce()).not.toBe(port);
});

test('of two servers that start together on one project, only one runs', async () => {
  const project = newProject();
  const results = await Promise.allSettled([serve(project), serve(project)]);
  const { url } = results.find(({ value }) => value).value;
  const { reason } = results.find(({ reason }) => reason);
  expect(reason).toBeInstanceOf(AlreadyRunningError);
  expect([reason.running.url, JSON.parse(project.read(NOTE)).url]).toEqual([url, url]);
});

test("a note that is damaged, out of date or another project's does not stop a new server", async () => {
  const other = await serve(newProject());
  const noteFor = (url) => JSON.stringify({ url, pid: process.pid });
  for (const note of ['{', noteFor('not a URL'), noteFor(other.url), noteFor(`${other.url}0`)]) {
    const project = newProject().write({ [NOTE]: note });
    const { url } = await serve(project);
    expect(JSON.parse(project.read(NOTE)).url).toBe(url);
    expect(new URL(url).search).not.toBe(new URL(other.url).search);
  }
});

test('a port in use, or a project that cannot be opened, is a clear error that leaves nothing', async () => {
  const port = Number(new URL((await serve(newProject())).url).port);
  const project = newProject();
  await expect(serve(project, { port })).rejects.toThrow(`Cannot use port ${port}: another program is using it.`);
  await expect(serve(project.remove(SETTINGS))).rejects.toThrow('Addressables');
  expect(project.exists('Library')).toBe(false);
  expect(project.run('edit', '--port', '70000').stderr).toContain('Give a number from 1 to 65535');
});

test.skipIf(process.platform !== 'linux')(
  'the command opens the browser, a second one shows the same editor, and Ctrl-C ends it',
  async () => {
    const project = newProject();
    const tools = new TestProject(scratchFolder()).write({ 'xdg-open': '#!/bin/sh\necho "$@" >> "$0.log"\n' });
    chmodSync(tools.path('xdg-open'), 0o755);
    const env = { PATH: tools.root };
    const child = spawn(process.execPath, [BIN, 'edit', '--json'], { cwd: project.root, env: { ...ENV, ...env } });
    const exited = once(child, 'exit');
    onTestFinished(() => (child.kill('SIGKILL'), exited));
    const [line] = await once(createInterface(child.stdout), 'line');
    const { url } = JSON.parse(line);
    expect(line).toMatch(/^\{"event":"ready","url":"http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}"\}$/);
    expect(statSync(project.path(NOTE)).mode & 0o777).toBe(0o600);

    // Unity closes the streams once it has the URL.
    for (const stream of child.stdio) stream.destroy();
    expect(project.runWith({ env }, 'edit', '--json', '--no-open')).toMatchObject({ status: 0, stdout: `${line}\n` });
    expect(project.runWith({ env }, 'edit', '--config', 'addrules.yaml', '--checkout', 'p4 edit')).toMatchObject({
      status: 0,
      stdout: `The rule editor is already running at ${url}\n`,
      stderr: expect.stringContaining('--checkout has no effect'),
    });
    expect(project.runWith({ env }, 'edit', '--config', 'other.yaml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('already running for this project, without --config'),
    });
    await eventually(() => expect(tools.read('xdg-open.log')).toBe(`${url}\n${url}\n`));

    await new Client(url).openTab();
    child.kill('SIGINT');
    expect([await exited, project.exists('Library')]).toEqual([[0, null], false]);
  },
);
