import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { demoProject } from '../support/project.js';

const HOOKS = `import { appendFileSync } from 'node:fs';
export function load(url, context, next) {
  if (url.startsWith('file:')) appendFileSync(new URL('loaded.txt', import.meta.url), url + '\\n');
  return next(url, context);
}`;

// "watch" would run on, so it is ended at its "ready" event.
const PROBE = `import { register } from 'node:module';
register('./hooks.mjs', import.meta.url);
const write = process.stdout.write.bind(process.stdout);
process.stdout.write = (text) => (String(text).includes('"event":"ready"') ? process.exit(0) : write(text));`;

/** The chunks that a command loads, and the source files in them, which the bundler names in comments. */
function loadedBy(...args) {
  const project = demoProject().write({ 'hooks.mjs': HOOKS, 'probe.mjs': PROBE });
  project.runWith({ node: ['--import', pathToFileURL(project.path('probe.mjs')).href] }, ...args, '--json');
  const chunks = project
    .read('loaded.txt')
    .split('\n')
    .filter((url) => url.includes('/dist/bin/'));
  const code = chunks.map((url) => readFileSync(fileURLToPath(url), 'utf8')).join('\n');
  return { chunks, sources: [...code.matchAll(/^\/\/ (src\/.+)$/gm)].map(([, file]) => file) };
}

// The wording of the findings, which "checks:" must know by name, needs byte-size.
const isAnalysisOrReport = (file) =>
  /^src\/(analyze\/(?!byte-size)|report\/|commands\/(analyze|report)|disk\/.*(reference|source-size))/.test(file);

test.each(['apply', 'check', 'watch'])('%s loads none of the analysis or the report', (command) => {
  const { sources } = loadedBy(command);
  expect(sources).toContain(`src/commands/${command}.ts`);
  expect(sources.filter(isAnalysisOrReport)).toEqual([]);
});

test('the lazy commands do not split the start-up code into more files', () => {
  expect(loadedBy('--version').chunks).toHaveLength(2);
});

test('analyze loads the analysis, and not the report', () => {
  const { sources } = loadedBy('analyze');
  expect(sources.filter(isAnalysisOrReport)).toContain('src/analyze/graph.ts');
  expect(sources.filter((file) => file.startsWith('src/report/'))).toEqual([]);
});
