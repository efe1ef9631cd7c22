export { AddrulesError } from './base/errors.js';
export type { Finding, Severity } from './checks/check.js';
export { apply, type ApplyOptions, plan, type PlanOptions } from './commands/apply.js';
export type { Result } from './commands/evaluate.js';
export { explain, type ExplainOptions, type Explanation } from './commands/explain.js';
export type { ProjectOptions } from './commands/project.js';
export type { Change, EntryState } from './plan/changes.js';
export { compileRule, type RuleResult } from './rules/compile-rule.js';
export type { AssetType, RuleDefinition } from './rules/rule-spec.js';
