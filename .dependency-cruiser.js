// Which folder of src may import which. docs/contributing/architecture.md explains the folders.

/** For each folder, the folders beside it that it may import. */
const LAYERS = {
  src: { pure: [], io: ['pure'], app: ['pure', 'io'] },
  'src/pure': {
    base: [],
    unity: ['base'],
    csharp: ['base'],
    'build-output': ['base', 'unity'],
    'group-settings': ['base', 'unity'],
    merge: ['base', 'unity', 'group-settings'],
    rules: ['base', 'unity', 'group-settings'],
    snapshot: ['base', 'unity', 'group-settings', 'csharp'],
    spelling: ['base', 'unity', 'group-settings', 'rules', 'snapshot', 'plan'],
    compare: ['base', 'unity', 'group-settings', 'rules', 'snapshot', 'plan'],
    plan: ['base', 'unity', 'group-settings', 'rules', 'snapshot'],
    catalog: ['base', 'unity', 'group-settings', 'snapshot', 'compare', 'plan'],
    keys: ['base', 'unity', 'group-settings', 'csharp', 'snapshot', 'plan', 'catalog'],
    analyze: ['base', 'unity', 'group-settings', 'csharp', 'rules', 'snapshot', 'compare', 'plan', 'catalog'],
    'built-sizes': ['base', 'unity', 'group-settings', 'snapshot', 'analyze', 'build-output'],
    list: ['base', 'unity', 'group-settings', 'rules', 'snapshot', 'plan', 'catalog', 'analyze', 'built-sizes'],
    facts: ['base', 'unity', 'group-settings', 'csharp', 'rules', 'snapshot', 'compare', 'plan', 'keys', 'analyze'],
    checks: [
      'base',
      'unity',
      'group-settings',
      'rules',
      'snapshot',
      'spelling',
      'compare',
      'plan',
      'catalog',
      'keys',
      'analyze',
      'built-sizes',
    ],
    adopt: ['base', 'unity', 'group-settings', 'rules', 'snapshot', 'compare', 'plan', 'facts', 'checks'],
    config: ['base', 'unity', 'group-settings', 'rules', 'snapshot', 'plan', 'keys', 'analyze', 'checks', 'adopt'],
    'rule-builder': ['base', 'unity', 'rules', 'snapshot', 'plan', 'checks', 'adopt', 'config'],
    'rule-text': ['base', 'config', 'rule-builder'],
  },
  'src/io': { disk: [], config: ['disk'], git: ['disk'], write: ['disk'] },
  'src/app': {
    engine: [],
    'page-shared': [],
    report: ['page-shared'],
    watch: ['engine'],
    bridge: ['engine'],
    commands: ['engine', 'bridge', 'report', 'watch'],
    'rule-editor': ['engine', 'watch', 'commands', 'page-shared'],
    cli: ['engine', 'bridge', 'watch', 'commands', 'rule-editor'],
  },
  // The page takes only types from the server: see pages-hold-no-engine.
  'src/app/rule-editor': { preview: [], server: ['preview'], page: ['server'] },
};

const layerRules = Object.entries(LAYERS).flatMap(([parent, folders]) =>
  Object.entries(folders).map(([folder, allowed]) => ({
    name: `imports-of-${folder}`,
    comment: `In ${parent}, ${folder} may import only: ${allowed.join(', ') || 'nothing'}.`,
    from: { path: `^${parent}/${folder}/` },
    to: { path: `^${parent}/[^/]+/`, pathNot: `^${parent}/(${[folder, ...allowed].join('|')})/` },
  })),
);

const PAGE_CODE = '^src/app/([^/]+/page|page-shared)/';

const otherRules = [
  { name: 'no-cycles', from: {}, to: { circular: true } },
  {
    name: 'pure-does-no-io',
    // builtin.ts loads Node's modules on first use, for every layer.
    from: { path: '^src/pure/', pathNot: '^src/pure/base/builtin\\.ts$' },
    to: { dependencyTypes: ['core'], path: '^(node:)?(fs|child_process|worker_threads|os|process|http|net)(/|$)' },
  },
  {
    name: 'pages-run-in-a-browser',
    from: { path: PAGE_CODE },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'pages-hold-no-engine',
    comment: 'A page may import only its own code, models, and the few pure modules that format or edit text.',
    from: { path: PAGE_CODE },
    to: {
      path: '^src/',
      pathNot: [
        PAGE_CODE,
        '^src/pure/rule-text/',
        '^src/pure/adopt/escapes\\.ts$',
        '/model\\.ts$',
        '^src/pure/base/',
        '/byte-size\\.ts$',
      ],
    },
  },
];

export default {
  forbidden: [...layerRules, ...otherRules].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    // An import of a type counts too.
    tsPreCompilationDeps: true,
  },
};
