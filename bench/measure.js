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
export function run(cwd, program, args, { status = 0, says = '', input } = {}) {
  const start = performance.now();
  const result = spawnSync(program, args, { cwd, input, env: ENV, encoding: 'utf8', maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== status || !result.stdout.includes(says)) {
    throw new Error(
      `${program} ${args.join(' ')} exited with ${result.status}:\n${result.stdout?.slice(-600)}${result.stderr ?? result.error}`,
    );
  }
  return { seconds, stderr: result.stderr };
}

/** Gives a function that runs the built command and says how long it took. `before` is not timed. */
export function command(cwd, args, { bin = BIN, before = () => undefined, ...expected } = {}) {
  return () => {
    before();
    return run(cwd, process.execPath, [bin, ...args], expected).seconds;
  };
}

/** The median times of two runs. They alternate, since a machine's speed drifts. */
export function compare(measured, base, rounds = 5) {
  const pairs = Array.from({ length: rounds }, () => [base(), measured()]);
  return { seconds: median(pairs.map(([, seconds]) => seconds)), base: median(pairs.map(([seconds]) => seconds)) };
}

export function peakMemory(cwd, args, expected) {
  return Number(/^peak (\d+)$/m.exec(run(cwd, process.execPath, [...PROBE, BIN, ...args], expected).stderr)[1]);
}
