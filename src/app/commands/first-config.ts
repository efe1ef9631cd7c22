// What init and migrate share: where the rule file goes, what it may replace, and reading it back before it is written.
import { findConfigFile, SEARCH_PLACES } from '../../io/config/find-config.js';
import { loadConfig } from '../../io/config/load-config.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { changesOf } from '../../pure/plan/changes.js';
import { emptyPlan, type Plan } from '../../pure/plan/plan.js';
import type { RuleList } from '../../pure/rules/rule-list.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import type { Result } from '../engine/evaluation.js';
import { diskSnapshot, scanDisk } from '../engine/project.js';
import type { ProjectOptions, Site } from '../engine/site.js';

export interface FirstConfigOptions extends ProjectOptions {
  /** Replace the file, or take the place of a configuration in another form. */
  force?: boolean;
  /** Write nothing. */
  dryRun?: boolean;
}

export interface FirstConfigResult extends Result {
  /** What the rule file holds, or would hold. */
  text: string;
  /** How many rules that is. */
  rules: number;
}

/** The result, with what only the terminal shows. */
export interface FirstConfigRun<Own = FirstConfigResult> {
  readonly result: Own;
  /** The rule file, relative to the project. */
  readonly file: string;
  /** What the user should know or do next. */
  readonly notes: readonly string[];
}

/** A command's part of the result. */
export interface Composed<Content> {
  readonly content: Content;
  readonly notes: readonly string[];
}

const DEFAULT_CONFIG = 'addrules.yaml';

/** The lists that the commands would read from this text. */
export function listsIn(text: string, snapshot: Snapshot): readonly RuleList[] {
  const files = new ProjectFiles({ read: () => Buffer.from(text), readHeads: () => [] });
  return loadConfig({ ...snapshot, files }, DEFAULT_CONFIG).lists;
}

/** Throws if only --force may go on. A dry run goes on regardless, and says so. */
function notesOnExisting(root: string, file: string, exists: boolean, { force, dryRun }: FirstConfigOptions): string[] {
  const found = SEARCH_PLACES.includes(file) ? findConfigFile(root) : undefined;
  const rival = found === file ? undefined : found;
  if (force) return rival ? [`${rival} also holds a configuration, and only one is read. Remove it.`] : [];
  if (!exists && !rival) return [];
  const refusal = exists
    ? new AddrulesError('the file exists already. Add --force to replace it.', { file })
    : new AddrulesError(
        `the project is configured here, and only one of this and ${file} would be read. Remove it, or add --force.`,
        { file: rival as string },
      );
  if (!dryRun) throw refusal;
  return [refusal.message];
}

export async function writeFirstConfig<Content extends Omit<FirstConfigResult, keyof Result>>(
  site: Site,
  options: FirstConfigOptions,
  compose: (snapshot: Snapshot) => Composed<Content>,
): Promise<FirstConfigRun<Result & Content>> {
  const file = site.configFile ?? DEFAULT_CONFIG;
  if (!/\.ya?ml$|(?:^|\/)\.addrulesrc$/i.test(file)) {
    throw new AddrulesError('the rules are written as YAML. Give --config a name that ends in .yaml.', { file });
  }
  const evaluate = (): FirstConfigRun<Result & Content> & { plan: Plan } => {
    const snapshot = diskSnapshot(scanDisk(site));
    const current = snapshot.files.bytes(file, LIMITS.ruleFileBytes);
    const warnings = notesOnExisting(site.root, file, current !== undefined, options);
    const { content, notes } = compose(snapshot);
    const { text } = content;
    const plan = { ...emptyPlan(snapshot), generated: current?.equals(Buffer.from(text)) ? [] : [{ file, text }] };
    const result = { changes: changesOf(plan), findings: [], ...content };
    return { plan, result, file, notes: [...warnings, ...notes] };
  };
  return options.dryRun ? evaluate() : planAndWrite(site, evaluate);
}
