// What init and migrate share: where the rule file goes, what it may replace, and reading it back before it is written.
import { findConfigFile } from '../../io/config/find-config.js';
import { type Config, loadConfig } from '../../pure/config/load-config.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { count, listSome } from '../../pure/base/text.js';
import type { Finding } from '../../pure/checks/check.js';
import { outOfDate } from '../../pure/checks/findings/out-of-date.js';
import { RULE_FILE_NAMES } from '../../pure/config/file-names.js';
import { changesOf } from '../../pure/plan/result/changes.js';
import { emptyPlan, type Plan, type TextFile } from '../../pure/plan/plan.js';
import type { RuleList } from '../../pure/rules/rule-list.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { checkPlan, planProject, type Result } from '../engine/evaluation.js';
import { diskSnapshot, projectOf, scanDisk } from '../engine/project.js';
import type { ProjectOptions, CommandContext } from '../engine/command-context.js';
import { SCHEMA_LINE, type SchemaCopy, schemaCopyFor } from './schema-copy.js';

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
export interface FirstConfigRun<CommandResult = FirstConfigResult> {
  readonly result: CommandResult;
  /** The rule file, relative to the project. */
  readonly file: string;
  /** What the user should know or do next. */
  readonly notes: readonly string[];
}

/** What init or migrate has worked out: the text of the rules, its part of the result, and its notes. */
export interface RuleFileDraft<Content> {
  readonly content: Content;
  readonly notes: readonly string[];
}

export const DEFAULT_CONFIG = 'addrules.yaml';

export function parseRuleText(text: string, snapshot: Snapshot, file = DEFAULT_CONFIG): Config {
  const files = new ProjectFiles({ read: () => Buffer.from(text), readHeads: () => [] });
  return loadConfig({ ...snapshot, files }, file);
}

/** The lists that the commands would read from this text. */
export function listsIn(text: string, snapshot: Snapshot): readonly RuleList[] {
  return parseRuleText(text, snapshot).lists;
}

/** The errors that `check` will report under the new rules, and that `apply` does not fix. */
function existingErrors(context: CommandContext, snapshot: Snapshot, config: Config): Finding[] {
  const project = projectOf(context, snapshot, config);
  const { findings } = checkPlan(project, planProject(project), { command: 'check' });
  return findings
    .map(({ finding }) => finding)
    .filter(({ severity, id }) => severity === 'error' && id !== outOfDate.id);
}

function notesOnErrors(errors: readonly Finding[]): string[] {
  if (errors.length === 0) return [];
  const ids = listSome([...new Set(errors.map(({ id }) => id))]);
  return [
    `The project already has ${count(errors.length, 'error')} (${ids}). "addrules check" lists the problems, and fails until you fix them.`,
    'To fix them later and fail only on new problems, run "addrules check --write-baseline" and commit the baseline.',
  ];
}

function notesOnSchema({ file, state }: SchemaCopy): string[] {
  if (state === 'foreign')
    return [
      `${file} was not changed, because addrules did not write it. To get auto-completion in your text editor, move that file and run "addrules init --schema".`,
    ];
  return state === 'pending'
    ? [`${file} gives your text editor auto-completion for the rule file. Commit it with the rule file.`]
    : [];
}

/** Throws if there is a rule file already, unless --force is given. A dry run returns that error as a note. */
function notesOnExisting(root: string, file: string, exists: boolean, { force, dryRun }: FirstConfigOptions): string[] {
  const found = RULE_FILE_NAMES.includes(file) ? findConfigFile(root) : undefined;
  const otherRuleFile = found === file ? undefined : found;
  if (force)
    return otherRuleFile
      ? [`${otherRuleFile} also has rules, but addrules reads only one rule file. Remove the rules there.`]
      : [];
  if (!exists && !otherRuleFile) return [];
  const refusal = exists
    ? new AddrulesError(
        'this file already exists. Add --force to replace it. You will then lose what you wrote in it.',
        {
          file,
        },
      )
    : new AddrulesError(
        `this file already has the project's rules. If ${file} were added, only one of the two would be read. Remove these rules, or add --force.`,
        { file: otherRuleFile as string },
      );
  if (!dryRun) throw refusal;
  return [refusal.message];
}

export async function writeFirstConfig<Content extends Omit<FirstConfigResult, keyof Result>>(
  context: CommandContext,
  options: FirstConfigOptions,
  compose: (snapshot: Snapshot) => RuleFileDraft<Content>,
): Promise<FirstConfigRun<Result & Content>> {
  const file = context.configFile ?? DEFAULT_CONFIG;
  if (!/\.ya?ml$|(?:^|\/)\.addrulesrc$/i.test(file)) {
    throw new AddrulesError('the rules are written as YAML. Give --config a name that ends in .yaml.', { file });
  }
  const makePlan = (): FirstConfigRun<Result & Content> & { plan: Plan } => {
    const snapshot = diskSnapshot(scanDisk(context));
    const current = snapshot.files.bytes(file, LIMITS.ruleFileBytes);
    const warnings = notesOnExisting(context.root, file, current !== undefined, options);
    const { content, notes } = compose(snapshot);
    const text = `${SCHEMA_LINE}\n${content.text}`;
    const schema = schemaCopyFor(file, snapshot.files);
    const generated: TextFile[] = [];
    if (!current?.equals(Buffer.from(text))) generated.push({ file, text });
    if (schema.state === 'pending') generated.push(schema);
    const plan = { ...emptyPlan(snapshot), generated };
    const findings = existingErrors(context, snapshot, parseRuleText(text, snapshot, file));
    const result = { changes: changesOf(plan), findings, ...content, text };
    return { plan, result, file, notes: [...warnings, ...notes, ...notesOnErrors(findings), ...notesOnSchema(schema)] };
  };
  return options.dryRun ? makePlan() : planAndWrite(context, makePlan);
}
