import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const IO_MODULES = ['fs', 'fs/*', 'child_process', 'worker_threads', 'os', 'process'].map((name) => `node:${name}`);

/** What each folder of src may import from the others beside it. docs/reference/architecture.md explains them. */
const LAYERS = {
  pure: {
    base: [],
    unity: ['base'],
    csharp: ['base'],
    rules: ['base', 'unity'],
    snapshot: ['base', 'unity', 'csharp'],
    plan: ['base', 'unity', 'rules', 'snapshot'],
    merge: ['base', 'unity'],
    catalog: ['base', 'unity', 'snapshot', 'plan'],
    keys: ['base', 'unity', 'csharp', 'snapshot', 'plan', 'catalog'],
    analyze: ['base', 'unity', 'rules', 'snapshot', 'plan', 'catalog'],
    facts: ['base', 'unity', 'csharp', 'rules', 'snapshot', 'plan', 'keys', 'analyze'],
    checks: ['base', 'unity', 'rules', 'snapshot', 'plan', 'catalog', 'keys', 'analyze'],
    adopt: ['base', 'unity', 'rules', 'snapshot', 'plan'],
  },
  io: { disk: [], config: ['disk'], git: ['disk'], write: ['disk'] },
  app: {
    engine: [],
    report: [],
    watch: ['engine'],
    bridge: ['engine'],
    commands: ['engine', 'bridge', 'report', 'watch'],
    cli: ['engine', 'bridge', 'watch', 'commands'],
  },
};

const TIERS = Object.keys(LAYERS);
const importsOf = (folders) => `^(\\.\\./)+(${folders.join('|')})/`;

const restrict = (folder, patterns) => ({
  files: [`src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

function layerRules(tier) {
  const above = TIERS.slice(TIERS.indexOf(tier) + 1);
  const ofTier = [
    ...(tier === 'pure' ? [{ group: IO_MODULES, message: 'src/pure does no I/O.' }] : []),
    ...(above.length > 0 ? [{ regex: importsOf(above), message: 'Imports go from app to io to pure.' }] : []),
  ];
  const ofLayer = ([layer, allowed]) => ({
    regex: importsOf(Object.keys(LAYERS[tier]).filter((other) => other !== layer && !allowed.includes(other))),
    message: `Within src/${tier}, ${layer} may import only: ${allowed.join(', ') || 'nothing'}.`,
  });
  return [
    restrict(tier, ofTier),
    ...Object.entries(LAYERS[tier]).map((layer) => restrict(`${tier}/${layer[0]}`, [...ofTier, ofLayer(layer)])),
  ];
}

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
  {
    files: ['test/**/*.ts'],
    ignores: ['test/support/run-program.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          name: 'node:child_process',
          allowImportNames: ['spawn', 'execFile'],
          message: 'runProgram has a time limit.',
        },
      ],
    },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  TIERS.flatMap(layerRules),
  restrict('app/report/page', [
    { group: ['node:*'], message: 'The page runs in a browser.' },
    {
      regex: '^\\.\\./(?!model\\.js$|\\.\\./\\.\\./pure/base/|\\.\\./\\.\\./pure/analyze/byte-size\\.js$)',
      message: 'The page may import only its model, base and byte-size.',
    },
  ]),
);
