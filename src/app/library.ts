// The commands as the library exports them: each one rejects the options that it does not know.
import { analyze as analyzeCommand } from './commands/analyze.js';
import { apply as applyCommand, plan as planCommand } from './commands/apply.js';
import { check as checkCommand } from './commands/check.js';
import { clean as cleanCommand } from './commands/clean.js';
import { diff as diffCommand } from './commands/diff.js';
import { explain as explainCommand } from './commands/explain.js';
import { init as initCommand } from './commands/init.js';
import { install as installCommand } from './commands/install.js';
import { keys as keysCommand } from './commands/keys.js';
import { list as listCommand } from './commands/list.js';
import { merge as mergeCommand } from './commands/merge.js';
import { migrate as migrateCommand } from './commands/migrate.js';
import { report as reportCommand } from './commands/report.js';
import { watch as watchCommand } from './commands/watch.js';
import { why as whyCommand } from './commands/why.js';
import { FLAG, POSITIVE_INTEGER, REQUIRED_TEXT, SIZE, TEXT, TEXT_LIST, withCheckedOptions } from './library-options.js';

const PROJECT = { project: TEXT, config: TEXT, checkout: TEXT };
const PLAN = {
  ...PROJECT,
  paths: TEXT_LIST,
  since: TEXT,
  createMeta: FLAG,
  fullRelease: FLAG,
  force: FLAG,
  prune: FLAG,
};
const ANALYZE = { ...PROJECT, fix: FLAG, group: TEXT, dryRun: FLAG, writeBaseline: FLAG, minWaste: SIZE, build: TEXT };
const DIFF = { ...PROJECT, ref: TEXT, to: TEXT, mergeBase: FLAG, build: TEXT, maxDownload: SIZE };
const REPORT = { ...PROJECT, out: REQUIRED_TEXT, since: TEXT, build: TEXT };

/** Resolves to what `apply` would change, and writes nothing. */
export const plan = withCheckedOptions('plan', planCommand, PLAN);

/** Applies the rules, and resolves to what changed. */
export const apply = withCheckedOptions('apply', applyCommand, { ...PLAN, dryRun: FLAG });

/** Resolves to the pending changes and the findings. It writes only with `fix`, `writeBaseline` or `acceptLoss`. */
export const check = withCheckedOptions('check', checkCommand, {
  ...PROJECT,
  staged: FLAG,
  since: TEXT,
  fix: FLAG,
  strict: FLAG,
  writeBaseline: FLAG,
  acceptLoss: TEXT_LIST,
});

/** Resolves to the rule that claims a path and what it gives, or to why no rule does. */
export const explain = withCheckedOptions('explain', explainCommand, { ...PROJECT, path: REQUIRED_TEXT });

/** Resolves to the entries, the groups or the bundles. It needs no rules. */
export const list = withCheckedOptions('list', listCommand, {
  ...PROJECT,
  paths: TEXT_LIST,
  group: TEXT,
  label: TEXT,
  address: TEXT,
  unmanaged: FLAG,
  rule: TEXT,
  groups: FLAG,
  bundles: FLAG,
  build: TEXT,
});

/** Resolves to the bundles that hold an asset, the references that bring it there, and the bundles that load with it. */
export const why = withCheckedOptions('why', whyCommand, { ...PROJECT, target: REQUIRED_TEXT });

/** Removes what the options name, and resolves to what was removed. */
export const clean = withCheckedOptions('clean', cleanCommand, {
  ...PROJECT,
  emptyGroups: FLAG,
  dangling: FLAG,
  unusedLabels: FLAG,
  force: FLAG,
  dryRun: FLAG,
});

/** Sets up the pre-commit hook and the merge driver in this clone, and resolves to the files that it wrote. */
export const install = withCheckedOptions('install', installCommand, PROJECT);

/** Merges three versions of an Addressables file, as git's merge driver. Like the command, it ignores `config`. */
export const merge = withCheckedOptions('merge', mergeCommand, {
  ...PROJECT,
  base: REQUIRED_TEXT,
  ours: REQUIRED_TEXT,
  theirs: REQUIRED_TEXT,
  path: TEXT,
  markerSize: POSITIVE_INTEGER,
});

/** Keeps applying the rules until it is closed. It rejects if it cannot start, as without settings or rules. */
export const watch = withCheckedOptions('watch', watchCommand, { ...PROJECT, poll: FLAG, createMeta: FLAG });

/** Writes a first addrules.yaml, inferred from today's groups. */
export const init = withCheckedOptions('init', initCommand, { ...PROJECT, force: FLAG, dryRun: FLAG });

/** Writes a first addrules.yaml, converted from unity-addressable-importer or SmartAddresser. */
export const migrate = withCheckedOptions('migrate', migrateCommand, { ...PROJECT, force: FLAG, dryRun: FLAG });

/** Writes C# constants for the addresses and labels. */
export const keys = withCheckedOptions('keys', keysCommand, {
  ...PROJECT,
  out: TEXT,
  namespace: TEXT,
  class: TEXT,
  dryRun: FLAG,
});

/** Follows the references between assets, and resolves to what ships more than once or cannot be loaded. */
export const analyze = withCheckedOptions('analyze', analyzeCommand, ANALYZE);

/** Resolves to what players must download since a git ref, and what breaks for them. */
export const diff = withCheckedOptions('diff', diffCommand, DIFF);

/** Writes an HTML page that shows the groups, entries, rules, pending changes and findings. */
export const report = withCheckedOptions('report', reportCommand, REPORT);
