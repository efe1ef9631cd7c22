import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { ASSETS, dropCache, floor, MB, ratio, root, row } from '../context.js';
import { BIN, ENV, median, PROBE } from '../measure.js';
import { addAsset } from '../project.js';

const EDITS = 21;
const VISIBLE_ROWS = 100;

/** Starts a command that goes on running, passes its `ready` event to `use`, and returns its peak memory. */
async function peakOf(args, use) {
  const child = spawn(process.execPath, [...PROBE, BIN, ...args, '--json'], {
    cwd: root,
    env: ENV,
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const next = async (name) => {
    for (;;) {
      const event = JSON.parse((await lines.next()).value ?? '{"event": "error"}');
      if (event.event === 'error') throw new Error(`${args[0]} failed: ${event.error?.message}`);
      if (event.event === name) return event;
    }
  };
  try {
    await use(await next('ready'), next);
    child.send('cpu');
    return (await once(child, 'message'))[0].peak;
  } finally {
    child.kill('SIGKILL');
  }
}

async function call(url, name, request) {
  const { origin, search } = new URL(url);
  const response = await globalThis.fetch(`${origin}/api/${name}${search}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', origin },
    body: JSON.stringify(request),
  });
  const answer = await response.json();
  if (!response.ok || answer.ok === false) throw new Error(`${name} failed: ${JSON.stringify(answer)}`);
  return answer;
}

/** What the page asks after an edit of the first rule: the summary, then that rule's rows and the tree. */
async function followEdit(url, text, address) {
  const { id, rules } = (await call(url, 'preview', { texts: [{ path: 'addrules.yaml', text }] })).summary;
  const [{ rows }] = await Promise.all([
    call(url, 'rows', { id, of: 'rule', rule: 0, offset: 0, limit: VISIBLE_ROWS }),
    call(url, 'folder', { id, path: 'Assets' }),
  ]);
  if (!rows[0].after.address.startsWith(address)) throw new Error(`The preview shows ${rows[0].after.address}`);
  return { id, count: rules[0].count };
}

async function timed(task) {
  const start = performance.now();
  const result = await task();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** `textWith` gives the rule file in which the first rule's addresses start with a text. */
async function measureEdits(url, textWith) {
  const [previews, totals, interrupting] = [[], [], []];
  for (let i = 0; i < EDITS; i++) {
    const edit = (address) => followEdit(url, textWith(address), address);
    const { result, seconds } = await timed(() => edit(`a${i}/`));
    previews.push(seconds);
    const whole = await timed(() => call(url, 'totals', { id: result.id }));
    if (whole.result.changes.updated < result.count) throw new Error('The totals lack changes');
    totals.push(whole.seconds);

    // The worst moment for a key is just after the page has asked for the totals.
    const { id } = await edit(`b${i}/`);
    // The server refuses totals that an edit has made needless.
    const pending = call(url, 'totals', { id }).catch(() => undefined);
    await sleep(20);
    interrupting.push((await timed(() => edit(`c${i}/`))).seconds);
    await pending;
  }
  return { preview: median(previews), totals: median(totals), interrupting: median(interrupting) };
}

export default async function () {
  dropCache();
  const base = median([floor(), floor(), floor()]);
  const saved = readFileSync(join(root, 'addrules.yaml'), 'utf8');
  const oneRule = (address) => saved.replace('address: ', `address: ${address}`);
  const allAssets = (address) =>
    saved.replace('rules:\n', `rules:\n  - glob: Assets/Top*/**\n    type: file\n    address: ${address}\${PATH}\n`);

  const watchPeak = await peakOf(['watch'], async (_, next) => {
    addAsset(root, 'Assets/Top0/Folder0/dropped.png');
    await next('applied');
  });
  const cases = [
    [`a rule for ${(ASSETS / 50).toLocaleString('en-US')} assets`, oneRule],
    ['a rule for all assets', allAssets],
  ];
  for (const [name, textWith] of cases) {
    const peak = await peakOf(['edit', '--no-open'], async ({ url }) => {
      await call(url, 'state', {});
      const { preview, totals, interrupting } = await measureEdits(url, textWith);
      ratio(`\`edit\`, from an edit of ${name} to its rows`, { seconds: preview, base }, 0.5);
      ratio('`edit`, the same while the totals are being worked out', { seconds: interrupting, base }, 0.5);
      ratio('`edit`, the totals and findings after that edit', { seconds: totals, base });
    });
    const both = `${(peak / MB).toFixed(0)} MB - ${(watchPeak / MB).toFixed(0)} MB`;
    row('`edit`, peak memory above that of `watch`', both, (peak - watchPeak) / MB, 100, ' MB');
  }
}
