import { expect, test } from 'vitest';
import * as library from '../../../dist/index.js';
import { ENV, makeProject, REPOSITORY } from '../../support/project.js';
import { runProgram } from '../../support/run-program.js';
import { A, B, claim } from '../../support/samples.js';

test('it exports what it promises, and no more', () => {
  expect(Object.keys(library).sort().join(' ')).toBe(
    'AddrulesError analyze apply check clean compileRule diff explain init install keys list merge migrate plan report watch why',
  );
});

test('its functions resolve to what --json prints', async () => {
  const project = makeProject({ assets: [A, B], rules: claim({ group: 'UI' }) });
  const printed = (...args) => JSON.parse(project.run(...args, '--json').stdout);
  const options = { project: project.root };
  expect(await library.check(options)).toStrictEqual(printed('check'));
  expect(await library.explain({ ...options, path: A })).toEqual(printed('explain', A));
  const planned = printed('apply', '--dry-run', A);
  expect(await library.plan({ ...options, paths: [A] })).toStrictEqual(planned);
  expect(project.entries()).toEqual({});
  expect(await library.apply({ ...options, paths: [A] })).toStrictEqual(planned);
  expect(Object.keys(project.entries())).toEqual([A]);
});

test.each(['plan', 'apply', 'watch'])('%s throws where the command exits 2', async (name) => {
  const project = makeProject();
  const error = await library[name]({ project: project.root }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(library.AddrulesError);
  expect(error.message).toBe(project.json('apply').error.message);
});

test('by its package name, it neither prints nor sets the exit code', () => {
  const project = makeProject({ assets: ['Assets/[x].png', A], rules: claim() });
  const script = `const { apply } = await import('addressable-rules');
    process.stdout.write((await apply({ project: process.argv[1] })).findings[0].id);`;
  const options = { cwd: REPOSITORY, env: ENV, encoding: 'utf8' };
  expect(runProgram(process.execPath, ['--input-type=module', '-e', script, project.root], options)).toMatchObject({
    status: 0,
    stdout: 'invalid-address',
    stderr: '',
  });
});

test.each([
  [{ 'dry-run': true }, /"dry-run" is unknown. Did you mean "dryRun"/],
  [{ paths: 'Assets/UI' }, /"paths" must be a list/],
  [{ dryRun: 'false' }, /true or false/],
])('the options %j are refused', async (options, message) => {
  const project = makeProject({ assets: [A], rules: claim() });
  await expect(library.apply({ project: project.root, ...options })).rejects.toThrow(message);
  expect(project.entries()).toEqual({});
});

test.each([
  [
    'check',
    { fix: true, dryRun: true },
    /check\(\): the option "dryRun" is unknown. The nearest options are "\w+", "\w+" and "\w+"/,
  ],
  ['apply', { path: 'Assets/UI' }, /"path" is unknown. Did you mean "paths"/],
  ['apply', { ref: 'HEAD' }, /"ref" is unknown/],
  ['apply', { forse: true }, /"forse" is unknown. The nearest options/],
  ['apply', { constructor: true }, /"constructor" is unknown/],
  ['plan', { dryRun: false }, /"dryRun" is unknown/],
  ['clean', { emptyGroups: true, paths: [A] }, /"paths" is unknown/],
  ['install', { dryRun: true }, /"dryRun" is unknown/],
  ['watch', { dryRun: true }, /"dryRun" is unknown/],
  ['init', { force: true, out: 'other.yaml' }, /"out" is unknown/],
  ['migrate', { out: 'other.yaml' }, /"out" is unknown/],
  ['keys', { out: 'Assets/Keys.cs', since: 'HEAD' }, /"since" is unknown/],
  ['analyze', { fix: true, paths: [A] }, /"paths" is unknown/],
  ['diff', { since: 'HEAD' }, /"since" is unknown/],
  ['report', { out: 'report.html', dryRun: true }, /"dryRun" is unknown/],
  ['report', {}, /"out" must be a string/],
  ['explain', { paths: [A] }, /"paths" is unknown/],
  ['explain', {}, /"path" must be a string/],
  ['merge', { base: 'a', ours: 'b', theirs: 'c', dryRun: true }, /"dryRun" is unknown/],
  ['merge', { base: 'a', ours: 'b', theirs: 'c', markerSize: 0 }, /"markerSize" must be a whole number/],
])('%s rejects %j, and writes nothing', async (name, options, message) => {
  const project = makeProject({ assets: [A], rules: claim() });
  const before = project.contents();
  const error = await library[name]({ project: project.root, ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(library.AddrulesError);
  expect(error.message).toMatch(message);
  expect(project.contents()).toEqual(before);
});

test.each([['Assets/UI'], [['Assets/UI']], [true], [null]])('%j is not an object of options', async (given) => {
  await expect(library.plan(given)).rejects.toThrow('plan() takes one object of options');
});
