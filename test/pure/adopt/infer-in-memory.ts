import { parse } from 'yaml';
import { inferRules } from '../../../src/pure/adopt/infer-rules.js';
import { parseRuleText } from '../../../src/app/commands/first-config.js';
import { withFacts } from '../../../src/pure/facts/project-facts.js';
import { NOTHING_OUTSIDE } from '../../../src/pure/snapshot/outside-assets.js';
import { applyToFiles, openFiles, planned } from '../../support/memory.js';
import { projectFiles } from '../../support/project-files.js';

const quoted = (text) => JSON.stringify(text);

/** A project from rows: a path alone, or [path, group, address, ...labels]. A path that ends in "/" is a folder. */
export function layout(rows, rest = {}) {
  const groups = {};
  for (const [given, group, address, ...labels] of rows.filter(Array.isArray)) {
    const path = given.replace(/\/$/, '');
    // The stem is written into the schemas without quotes.
    const stem = group.replace(/^\W/, '_');
    groups[stem] ??= { name: quoted(group), entries: [] };
    groups[stem].entries.push({ path, address: quoted(address ?? path), labels: labels.map(quoted) });
  }
  return { assets: rows.map((row) => (Array.isArray(row) ? row[0] : row)), groups, ...rest };
}

/** What init makes of a project, with the rules as another YAML parser reads them. */
export function inferred(spec, shuffle = undefined) {
  const files = projectFiles(spec);
  const { snapshot } = openFiles(files, shuffle);
  const { text, coverage, lost, suggestions } = inferRules(snapshot, (ruleText) =>
    withFacts(snapshot, parseRuleText(ruleText, snapshot), { outside: NOTHING_OUTSIDE, packageScripts: () => [] }),
  );
  const { rules, groups } = parse(text);
  return {
    text,
    ...coverage,
    lost,
    suggestions,
    groups,
    names: rules.map(({ name }) => name),
    /** Without their names. */
    rules: rules.map((rule) => Object.fromEntries(Object.entries(rule).filter(([key]) => key !== 'name'))),
    changes: applyToFiles({ ...files, 'addrules.yaml': text }).changes,
    /** What the rules give an asset that is added later: [group, address, ...labels]. */
    next: (path) => planned({ ...spec, assets: [...spec.assets, path], rules: text })[path.replace(/\/$/, '')],
  };
}
