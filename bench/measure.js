import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export const BIN = resolve('dist/bin/addrules.js');
export const PROBE = ['--import', pathToFileURL('bench/probe.js').href];
// Node reads extra certificates at every start, which would flatter each ratio.
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a process to its end. It must exit with `status`, and print `says`, or the figure would be of something else. */
export function run(cwd, command, args, { status = 0, says = '' } = {}) {
  const start = performance.now();
  const result = spawnSync(command, args, { cwd, env: ENV, encoding: 'utf8', maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== status || !result.stdout.includes(says)) {
    throw new Error(
      `${command} ${args.join(' ')} exited with ${result.status}:\n${result.stdout?.slice(-600)}${result.stderr ?? result.error}`,
    );
  }
  return { seconds, stderr: result.stderr };
}

/** The median time in seconds. `before` runs ahead of each round, untimed. */
export function time(cwd, command, args, { rounds = 5, before = () => undefined, ...expected } = {}) {
  return median(
    Array.from({ length: rounds }, (_, round) => {
      before(round);
      return run(cwd, command, args, expected).seconds;
    }),
  );
}

export function timeCommand(cwd, args, options) {
  return time(cwd, process.execPath, [BIN, ...args], options);
}

export function peakMemory(cwd, args, expected) {
  return Number(/^peak (\d+)$/m.exec(run(cwd, process.execPath, [...PROBE, BIN, ...args], expected).stderr)[1]);
}
