// 0.2.0.json holds what that release printed and wrote. To record it again, build commit ec9bb05 elsewhere, and run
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
import { BRIDGE_REQUESTS, COMMANDS, faultyProject, releasedProject } from './scenario-0.2.0.js';

const BASELINE = 'addrules-baseline.json';
const JUDGES = [['check', '--strict'], ['analyze']];
const recorded = () => recordingOf('0.2.0');

function play(bin) {
  const project = releasedProject();
  const replies = BRIDGE_REQUESTS.map((request) => outputOf(bin, project, ['bridge'], request));
  return { replies, outputs: COMMANDS.map((args) => outputOf(bin, project, args)), files: writtenFiles(project) };
}

const judge = (bin, project) => JUDGES.map((args) => outputOf(bin, project, args));

function recordFaults(bin) {
  const project = faultyProject();
  const withoutBaseline = judge(bin, project);
  for (const [command] of JUDGES) outputOf(bin, project, [command, '--write-baseline']);
  return { withoutBaseline, baseline: project.read(BASELINE), withBaseline: judge(bin, project) };
}

if (process.env.RECORD_FROM)
  test('record', () => record('0.2.0', process.env.RECORD_FROM, (bin) => ({ ...play(bin), ...recordFaults(bin) })));

test('its rule files give the same JSON, bridge replies, exit codes and bytes', () => {
  const { replies, outputs, files } = play(BIN);
  expect.soft(replies).toMatchObject(recorded().replies);
  expect.soft(outputs).toMatchObject(recorded().outputs);
  expect(files).toEqual(recorded().files);
});

test('the same faults give the same findings, and its baseline still holds them all', () => {
  const { withoutBaseline, baseline, withBaseline } = recorded();
  const project = faultyProject();
  expect.soft(judge(BIN, project)).toMatchObject(withoutBaseline);
  expect(judge(BIN, project.write({ [BASELINE]: baseline }))).toMatchObject(withBaseline);
});

test('its flags and functions are all there', () => expectFlagsAndFunctions(recorded()));

test('the hooks and the merge driver that it installed work, and install takes them over', () =>
  expectWorkingHooks(recorded()));
