import { expect, test } from 'vitest';
import { checkPlan, planProject, resultOf } from '../../../src/app/engine/evaluation.js';
import { planBaseline } from '../../../src/pure/checks/baseline.js';
import { NOTHING_OUTSIDE } from '../../../src/pure/snapshot/outside-assets.js';
import { openFiles } from '../../support/memory.js';
import { projectFiles } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf } from '../../support/unity-text.js';

const FILE = 'addrules-baseline.json';
const C = 'Assets/UI/c.png';
const sharing = (...paths) => ({ assets: [A, B, C], groups: { UI: paths.map((path) => ({ path, address: 'x' })) } });

function run(spec, baseline, command = 'check', scope = undefined) {
  const files = projectFiles({ ...spec, files: { ...spec.files, [FILE]: baseline ?? null } });
  const project = { ...openFiles(files), outside: NOTHING_OUTSIDE };
  const plan = planProject(project, { scope: scope?.map((path) => project.snapshot.assets.at(path)) });
  const evaluation = checkPlan(project, plan, { command });
  return { ...resultOf(evaluation), text: planBaseline(evaluation, project.snapshot).plan.generated[0].text };
}

test('it is sorted, with one row on a line and no line numbers', () => {
  expect(run(sharing(B, A)).text.split('\n')).toEqual([
    '{',
    '  "version": 1,',
    '  "findings": [',
    `    {"id":"duplicate-address","asset":"${A}","key":"${guidOf(A)} x"},`,
    `    {"id":"duplicate-address","asset":"${B}","key":"${guidOf(B)} x"}`,
    '  ]',
    '}',
    '',
  ]);
});

test('a recorded finding is counted, until another asset joins it', () => {
  const { text } = run(sharing(A, B));
  expect(run(sharing(A, B), text)).toMatchObject({ findings: [], baseline: { recorded: 1, mended: [] }, text });
  expect(run(sharing(A, B, C), text)).toMatchObject({ findings: [{ paths: [A, B, C] }], baseline: { recorded: 0 } });
});

test('a row counts as fixed only if the run looked for it', () => {
  const { text } = run(sharing(A, B));
  const fixedAssets = (spec, ...rest) =>
    run({ ...sharing(A), ...spec }, text, ...rest).baseline.mended.map(({ asset }) => asset);
  expect(fixedAssets({})).toEqual([A, B]);
  expect(fixedAssets({ rules: claim() }, 'apply', [B])).toEqual([B]);
  expect(fixedAssets({}, 'check', [C])).toEqual([]);
  expect(fixedAssets({ rules: 'checks: {duplicate-address: off}' })).toEqual([]);
});

test('what apply mends is never recorded', () => {
  const spec = { assets: [A], rules: { ...claim(), keys: { file: 'Assets/Keys.cs' } } };
  expect(JSON.parse(run(spec).text).findings).toEqual([]);
  const forged = JSON.stringify({ findings: [{ id: 'out-of-date', asset: A }] });
  expect(run(spec, forged).findings.map(({ id }) => id)).toEqual(['out-of-date', 'stale-keys']);
});

test("it keeps other commands' rows, and its line ends", () => {
  const rows = ['shipped-twice', 'missing-meta'].map((id) => ({ id, asset: A }));
  const { text } = run({}, `${JSON.stringify({ findings: rows })}\r\n`);
  expect(JSON.parse(text).findings).toEqual([rows[0]]);
  expect(text).not.toMatch(/[^\r]\n/);
});

test.each([
  ['', /it is empty.*--write-baseline/],
  ['{"findings": [', /not valid JSON.*--write-baseline/],
  ['null', /damaged/],
  ['[]', /damaged/],
  ['{}', /Add "findings"/],
  ['{"findings": [{"asset": "a"}]}', /Add "id"/],
  ['{"findings": [{"id": "a"}]}', /has no "asset"/],
  ['{"version": 2, "rows": []}', /Upgrade addrules/],
  ['{\n<<<<<<< HEAD\n=======\n>>>>>>> other\n}', /baseline.json:2: .*conflict markers.*--write-baseline/],
])('%j is not taken for an empty baseline', (text, message) => {
  expect(() => run({}, text)).toThrow(message);
});

test('it may have a comment, a last comma and paths as macOS spells them', () => {
  const spec = { rules: claim(), files: { 'Assets/\u00e9.png': '' } };
  const text = '{"findings": [\n// Waits for Unity\n{"id": "missing-meta", "asset": "Assets/e\u0301.png"},\n]}';
  expect(run(spec, text)).toMatchObject({ findings: [], baseline: { recorded: 1, mended: [] } });
});
