import { expect, test } from 'vitest';
import { runProgram } from './run-program.js';

test('a program that never ends fails its test by name, even if it ignores SIGTERM', () => {
  const script = "process.on('SIGTERM', () => {}); setInterval(() => {}, 100)";
  expect(() => runProgram(process.execPath, ['-e', script], { timeout: 500 })).toThrow(`${script} did not end`);
});
