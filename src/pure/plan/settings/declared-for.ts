import { type DeclaredSettings, declaredSettings } from '../../group-settings/declared.js';
import type { RuleSet } from '../../rules/rule-list.js';
import type { LayoutRules } from '../request.js';
import { updateGroupTest } from '../shared/update-groups.js';

const BUILT_IN_DATA = 'Built In Data';

/** Returns a function that says whether `groups` leaves a group alone: update groups and Built In Data belong to Unity. */
export function unityGroupTest(rules: RuleSet): (groupName: string) => boolean {
  const isUpdateGroup = updateGroupTest(rules);
  return (name) => name === BUILT_IN_DATA || isUpdateGroup(name);
}

/** Returns a function that gives what `groups` says about the group of a name. */
export function declaredFor(rules: LayoutRules | undefined): (groupName: string) => DeclaredSettings | undefined {
  if (!rules?.groups?.length) return () => undefined;
  const items = rules.groups;
  const belongsToUnity = unityGroupTest(rules);
  return (name) => (belongsToUnity(name) ? undefined : declaredSettings(items, name));
}

/** The same settings as a wildcard would give them: one that the schemas at hand cannot hold is skipped. */
export function asFromWildcard({ settings, fields }: DeclaredSettings): DeclaredSettings {
  return {
    settings: new Map([...settings].map(([key, given]) => [key, { ...given, named: false }])),
    fields: new Map([...fields].map(([name, given]) => [name, { ...given, named: false }])),
  };
}
