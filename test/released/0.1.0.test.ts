// 0.1.0.json holds what that release printed and wrote. To record it again, build commit 5d9edef elsewhere, and run
// this file with RECORD_FROM set to that folder.
import { expect, test } from 'vitest';
import { BIN } from '../support/project.js';
import {
  expectFlagsAndFunctions,
  expectWorkingHooks,
  outputOf,
  record,
  recordingOf,
  writtenFiles,
} from './recording.js';
import { COMMANDS, releasedProject } from './scenario-0.1.0.js';

const recorded = () => recordingOf('0.1.0');

function play(bin) {
  const project = releasedProject();
  return { outputs: COMMANDS.map((args) => outputOf(bin, project, args)), files: writtenFiles(project) };
}

if (process.env.RECORD_FROM) test('record', () => record('0.1.0', process.env.RECORD_FROM, play));

test('its rule files give the same JSON, exit codes and bytes', () => {
  const { outputs, files } = play(BIN);
  expect(outputs).toMatchObject(recorded().outputs);
  expect(files).toEqual(recorded().files);
});

test('its flags and functions are all there', () => expectFlagsAndFunctions(recorded()));

test('the hook and the merge driver that it installed work, and install takes them over', () =>
  expectWorkingHooks(recorded()));
