import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { demoProject, scratchFolder } from '../../support/project.js';

// "watch" would run on, so it is ended at its "ready" event.
const PROBE = `const write = process.stdout.write.bind(process.stdout);
process.stdout.write = (text) => (String(text).includes('"event":"ready"') ? process.exit(0) : write(text));`;

/** The source files that a command loads. The bundler wraps each in a function of its name, which V8's coverage counts. */
function loadedBy(command) {
  const project = demoProject().write({ 'probe.cjs': PROBE });
  const coverage = scratchFolder();
  project.runWith(
    { node: ['--require', project.path('probe.cjs')], env: { NODE_V8_COVERAGE: coverage } },
    command,
    '--json',
  );
  return readdirSync(coverage)
    .flatMap((file) => JSON.parse(readFileSync(join(coverage, file), 'utf8')).result)
    .flatMap(({ functions }) => functions)
    .flatMap(({ functionName, ranges }) =>
      functionName.startsWith('src/') && ranges[0].count > 0 ? functionName : [],
    );
}

// The wording of the findings needs byte-size, and "usedBy" needs to know what a reference is.
const isAnalysisOrReport = (file) =>
  /^src\/\w+\/(analyze\/(?!byte-size|reference)|report\/|commands\/(analyze|diff|report)|disk\/.*reference)/.test(file);

test.each(['apply', 'check', 'watch'])('%s loads none of the analysis or the report', (command) => {
  const sources = loadedBy(command);
  expect(sources).toContain('src/pure/plan/planner.ts');
  expect(sources.filter(isAnalysisOrReport)).toEqual([]);
});

test('analyze loads the analysis, and not the report', () => {
  const sources = loadedBy('analyze');
  expect(sources.filter(isAnalysisOrReport)).toContain('src/pure/analyze/graph.ts');
  expect(sources.filter((file) => file.startsWith('src/app/report/'))).toEqual([]);
});
