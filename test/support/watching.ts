import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, vi } from 'vitest';
import { BIN, ENV } from './project.js';

export const ALL_SOURCES = [
  ['the usual source', {}],
  ['@parcel/watcher', { env: { ADDRULES_WATCHER: 'parcel' } }],
  ['chokidar', { env: { ADDRULES_WATCHER: 'chokidar' } }],
  ['--poll', { args: ['--poll'] }],
];

/** `npm test` tries the usual source, and the soak run the others. */
export const SOURCES = process.env.FALLBACK_SOURCES ? ALL_SOURCES.slice(1) : ALL_SOURCES.slice(0, 1);

/** A source that `killSource` can end. */
export const mortal = (source = {}) => ({
  ...source,
  node: ['--import', new URL('mortal-source.js', import.meta.url).href],
});

/** Waits until the assertions hold. The limit is only there to end a test that fails. */
export const eventually = (assertions, timeout = 60_000) => vi.waitFor(assertions, { timeout, interval: 50 });

/**
 * Starts the built `watch --json`, and waits for `ready`. A file changes before its event is printed, and stderr is a
 * pipe of its own, so wait for what you expect of either.
 */
export async function startWatch(project, { env = {}, args = [], node = [] } = {}) {
  const child = spawn(process.execPath, [...node, BIN, 'watch', '--json', ...args], {
    cwd: project.root,
    env: { ...ENV, ...env },
  });
  const exited = once(child, 'close');
  const lines = createInterface(child.stdout);
  let probes = 0;
  const watcher = {
    child,
    exited,
    events: [],
    stderr: '',
    errors: () => watcher.events.flatMap(({ error }) => error?.message ?? []),
    changes: () =>
      watcher.events.flatMap(({ changes }) => changes ?? []).filter(({ path }) => !path?.includes('probe')),
    findings: () => watcher.events.flatMap(({ findings }) => findings ?? []),
    /** Proves that watch has looked at all that came before: it waits, then has a new asset claimed. */
    async catchUp() {
      await sleep(1200);
      const probe = `Assets/UI/probe${++probes}.png`;
      project.add(probe);
      await eventually(() => expect(JSON.stringify(watcher.events)).toContain(`"add-entry","path":"${probe}"`));
    },
    killSource: () => void child.stdin.write('\n'),
    async stop() {
      lines.removeAllListeners('line');
      child.kill('SIGKILL');
      await exited;
    },
  };
  lines.on('line', (line) => watcher.events.push(JSON.parse(line)));
  child.stderr.on('data', (chunk) => (watcher.stderr += chunk));
  onTestFinished(watcher.stop);
  await eventually(() => expect(watcher.events, watcher.stderr).toContainEqual({ event: 'ready' }));
  return watcher;
}

/** Waits until the entries, apart from those of probes, are these: {path: address}. */
export function addressesBecome(project, expected) {
  return eventually(() => {
    const entries = Object.entries(project.entries()).filter(([path]) => !path.includes('probe'));
    expect(Object.fromEntries(entries.map(([path, { address }]) => [path, address]))).toEqual(expected);
  });
}
