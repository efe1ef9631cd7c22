import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const IO_MODULES = ['fs', 'fs/*', 'child_process', 'worker_threads', 'os', 'process'].map((name) => `node:${name}`);

/** What each pure layer may import. docs/architecture.md explains the layers. */
const PURE_LAYERS = {
  base: [],
  unity: ['base'],
  rules: ['base', 'unity'],
  snapshot: ['base', 'unity'],
  plan: ['base', 'unity', 'rules', 'snapshot'],
  merge: ['base', 'unity'],
  keys: ['base', 'unity', 'snapshot', 'plan'],
  checks: ['base', 'unity', 'rules', 'snapshot', 'plan', 'keys', 'analyze'],
  analyze: ['base', 'unity', 'rules', 'snapshot', 'plan'],
  adopt: ['base', 'unity', 'rules', 'snapshot', 'plan'],
};

/** These may do I/O, but know nothing of the commands that use them. */
const IO_LAYERS = ['config', 'disk', 'git', 'write', 'report'];

const restrict = (layer, patterns) => ({
  files: [`src/${layer}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const ALL_LAYERS = [...Object.keys(PURE_LAYERS), ...IO_LAYERS, 'watch', 'commands', 'cli'];
const importsOf = (layers) => `^(\\.\\./)+(${layers.join('|')})/`;

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'console', 'Buffer', 'URL', 'performance', 'setTimeout', 'clearTimeout'].map((name) => [
          name,
          'readonly',
        ]),
      ),
    },
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-console': 'error',
    },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  Object.entries(PURE_LAYERS).map(([layer, allowed]) =>
    restrict(layer, [
      { group: IO_MODULES, message: `src/${layer} does no I/O.` },
      {
        regex: importsOf(ALL_LAYERS.filter((other) => other !== layer && !allowed.includes(other))),
        message: `src/${layer} may import only: ${allowed.join(', ') || 'nothing'}.`,
      },
    ]),
  ),
  IO_LAYERS.map((layer) =>
    restrict(layer, [{ regex: importsOf(['watch', 'commands', 'cli']), message: 'Data flows towards the commands.' }]),
  ),
  restrict('report/page', [
    { group: ['node:*'], message: 'The page runs in a browser.' },
    {
      regex: '^\\.\\./(?!model\\.js$|\\.\\./base/|\\.\\./analyze/byte-size\\.js$)',
      message: 'The page may import only its model, base and byte-size.',
    },
  ]),
);
