import { expect, test } from 'vitest';
import { shellArgument } from '../../../src/pure/base/shell-argument.js';
import { runProgram } from '../../support/run-program.js';

test.each([
  ['origin/main', 'origin/main'],
  ['My Game', '"My Game"'],
  ["Bob's (old) R&D; 2", '"Bob\'s (old) R&D; 2"'],
  ['HEAD^', '"HEAD^"'],
  ['@rules.yaml', '"@rules.yaml"'],
  ['$game', "'$game'"],
  ['Go! `now`', "'Go! `now`'"],
  ['Bob\'s "$game"', "'Bob'\\''s \"$game\"'"],
])('%s is printed as %s, which sh reads back', (text, printed) => {
  expect(shellArgument(text)).toBe(printed);
  if (process.platform !== 'win32')
    expect(runProgram('sh', ['-c', `printf %s ${printed}`]).stdout.toString()).toBe(text);
});
