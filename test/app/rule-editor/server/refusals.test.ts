import { expect, test } from 'vitest';
import { LIMITS } from '../../../../src/pure/base/limits.js';
import { UI_RULES } from '../../../support/git-project.js';
import { makeProject } from '../../../support/project.js';
import { A } from '../../../support/samples.js';
import { serve } from './serve.js';

async function start() {
  const project = makeProject({ assets: [A], rules: UI_RULES });
  return { project, editor: await serve(project) };
}

test('a request without the token, or with a foreign Host or Origin, is refused and writes nothing', async () => {
  const { project, editor } = await start();
  const { host, port, search } = new URL(editor.url);
  const files = [await editor.edited((text) => `# new\n${text}`)];
  const before = project.contents();
  const cases = [
    [{ query: '' }, 'This link is incomplete'],
    [{ query: '?token=' }, 'This link is incomplete'],
    [{ query: search.slice(0, -1) }, 'This link is incomplete'],
    [{ query: `${search.slice(0, -1)}x` }, 'This link is incomplete'],
    [{ headers: { host: `studio.invalid:${port}` } }, 'only at the URL'],
    [{ headers: { host: `localhost.studio.invalid:${port}` } }, 'only at the URL'],
    [{ headers: { host: '127.0.0.1:1' } }, 'only at the URL'],
    [{ headers: { origin: 'http://studio.invalid' } }, 'other web pages'],
    [{ headers: { origin: 'http://127.0.0.1:1' } }, 'other web pages'],
    [{ headers: { origin: 'null' } }, 'other web pages'],
  ];
  for (const [options, reason] of cases) {
    const refusal = { status: 403, text: expect.stringContaining(reason) };
    for (const path of ['/', '/main.js', '/main.css', '/api/events'])
      expect(await editor.send(path, options), `${path} ${JSON.stringify(options)}`).toMatchObject(refusal);
    expect(await editor.post('save', { files }, options)).toEqual({ status: 403, error: { message: refusal.text } });
  }
  expect(project.contents()).toEqual(before);

  for (const own of [host, `localhost:${port}`])
    expect((await editor.post('state', {}, { headers: { host: own, origin: `http://${own}` } })).status).toBe(200);
  expect((await editor.call('save', { files })).ok).toBe(true);
});

test('it serves its page and no other file, with headers that keep the token on this machine', async () => {
  const { editor } = await start();
  const page = await editor.send('/');
  const nonce = /<script[^>]* nonce="(\w+)"/.exec(page.text)[1];
  expect(page.headers['content-security-policy']).toContain(`style-src 'self' 'nonce-${nonce}'`);
  const links = [...page.text.matchAll(/(?:src|href)="(\/[^"]*)"/g)].map(([, link]) => link);
  const files = await Promise.all(links.map((link) => editor.send(link, { query: '' })));
  expect([page, ...files].map(({ status, headers }) => `${status} ${headers['content-type']}`)).toEqual(
    ['html', 'css', 'javascript'].map((type) => `200 text/${type}; charset=utf-8`),
  );
  for (const { headers } of [page, ...files, await editor.send('/api/state', { method: 'POST', body: '{}' })]) {
    expect(headers).toMatchObject({ 'cache-control': 'no-store', 'referrer-policy': 'no-referrer' });
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';.*ancestors 'none'/);
  }
  for (const path of ['/addrules.yaml', '/package.json', '/../package.json', '//main.js', '/%'])
    expect((await editor.send(path)).status, path).toBe(404);
});

test('a malformed request gets the reason, and the server goes on', async () => {
  const { editor } = await start();
  const post = (name, body) => editor.send(`/api/${name}`, { method: 'POST', body });
  for (const body of ['', '{', '[]', 'null'])
    expect(await post('state', body)).toMatchObject({ status: 400, text: expect.stringContaining('a JSON object') });
  for (const name of ['save', 'apply', 'plan-rows', 'preview', 'rows'])
    expect((await post(name, '{"files": [null]}')).status, name).toBe(400);
  for (const name of ['close', 'constructor', '']) expect((await post(name, '{}')).status, name).toBe(404);
  expect((await editor.send('/api/apply')).status).toBe(405);
  expect((await editor.send('/', { method: 'POST' })).status).toBe(405);
  expect((await post('state', '{}')).status).toBe(200);
});

test('a request may be as large as the limit and no larger, whether or not it states its size', async () => {
  const { editor } = await start();
  const post = (size, headers) => editor.post('state', {}, { body: '{}'.padEnd(size), headers });
  expect((await post(LIMITS.editorRequestBytes)).status).toBe(200);
  for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
    expect(await post(LIMITS.editorRequestBytes + 1, headers)).toEqual({
      status: 413,
      error: { message: 'The request is too large. The limit is 32 MiB.' },
    });
  }
});
