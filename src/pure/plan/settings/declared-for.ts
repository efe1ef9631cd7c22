import { type DeclaredSettings, declaredSettings } from '../../group-settings/declared.js';
import type { LayoutRules } from '../request.js';
import { updateGroupTest } from '../shared/update-groups.js';

const BUILT_IN_DATA = 'Built In Data';

/**
 * Returns a function that gives what `groups` says about the group of a name. Update groups and Built In Data belong to
 * Unity, so it says nothing about those.
 */
export function declaredFor(rules: LayoutRules | undefined): (groupName: string) => DeclaredSettings | undefined {
  if (!rules?.groups?.length) return () => undefined;
  const items = rules.groups;
  const isUpdateGroup = updateGroupTest(rules);
  return (name) => (name === BUILT_IN_DATA || isUpdateGroup(name) ? undefined : declaredSettings(items, name));
}

/** The same settings as a wildcard would give them: one that the schemas at hand cannot hold is skipped. */
export function asFromWildcard({ settings, fields }: DeclaredSettings): DeclaredSettings {
  return {
    settings: new Map([...settings].map(([key, given]) => [key, { ...given, named: false }])),
    fields: new Map([...fields].map(([name, given]) => [name, { ...given, named: false }])),
  };
}
