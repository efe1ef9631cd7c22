// The two ways to write down one of the importer's rules.
import { dotNetTrim } from '../rules/compat.js';
import type { RuleSpec } from '../rules/rule-spec.js';
import { literalTemplate } from '../rules/template.js';
import { findGroupTemplate } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** The importer has no search and replace. */
type ImporterSpec = Omit<RuleSpec, 'labels'> & { group?: string; address?: string; labels?: string[] };

/** The group template's name if that finds the same file, and otherwise its path. */
function shortestReference(path: string, snapshot: Snapshot): string {
  const template = findGroupTemplate(snapshot, path);
  return template?.name && findGroupTemplate(snapshot, template.name)?.file === template.file ? template.name : path;
}

/** The rule with `compat: true`, without default values and without the keys that the importer ignores. */
export function compatForm(given: RuleSpec, snapshot: Snapshot): RuleSpec {
  const spec = given as ImporterSpec;
  const namesAddress = !spec.simplified && dotNetTrim(spec.address ?? '') !== '';
  return {
    wildcard: spec.wildcard && dotNetTrim(spec.wildcard),
    regex: spec.regex && dotNetTrim(spec.regex),
    group: dotNetTrim(spec.group ?? '') || undefined,
    address: namesAddress ? spec.address : undefined,
    simplified: spec.simplified || undefined,
    staticLabels: spec.staticLabels,
    labels: spec.labels?.map(dotNetTrim).filter(Boolean),
    labelMode: spec.labelMode === 'replace' ? 'replace' : undefined,
    template: spec.template && shortestReference(spec.template, snapshot),
    templateMode: spec.templateMode === 'always' ? 'always' : undefined,
    compat: true,
  };
}

/** What the author of a compat form most likely meant. `findDifferences` tests whether it gives the same result. */
export function plainForm(spec: RuleSpec): RuleSpec {
  const { wildcard, address, staticLabels = [], labels = [] } = spec as ImporterSpec;
  return {
    ...spec,
    // To the importer, "Assets/UI/" is what lies in the folder, without the folder itself.
    wildcard: wildcard?.replace(/\/$/, '/*').replace(/\*+/g, '*'),
    address: wildcard === undefined ? address : undefined,
    staticLabels: undefined,
    labels: [...staticLabels.map(literalTemplate), ...labels.map((label) => label.replace(/[/\\]/g, '-'))],
    compat: undefined,
  };
}
