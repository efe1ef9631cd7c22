import { spawnSync } from 'node:child_process';

/** `spawnSync` with a time limit. A test's own limit cannot end a synchronous wait, so one hang would stall the run. */
export function runProgram(program, args, { timeout = 100_000, ...options } = {}) {
  const result = spawnSync(program, args, { ...options, timeout, killSignal: 'SIGKILL' });
  if (result.error?.code === 'ETIMEDOUT')
    throw new Error(`${[program, ...args].join(' ')} did not end within ${timeout / 1000} s.\n${result.stderr ?? ''}`);
  return result;
}
