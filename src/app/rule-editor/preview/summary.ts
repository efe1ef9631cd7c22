import { getOrCreate } from '../../../pure/base/collections.js';
import { isImporterAsset } from '../../../pure/config/list-loader.js';
import { positionOf } from '../../../pure/config/rule-file.js';
import type { RuleSpec } from '../../../pure/rules/rule-spec.js';
import type { PreviewSummary, RuleSummary } from '../model.js';
import { countFiles } from './folders.js';
import type { Matches } from './matches.js';
import type { Preview } from './preview.js';
import { rootPathOf } from './rule-files.js';

function kindOf({ skip, labelsOnly, versionOnly }: RuleSpec): RuleSummary['kind'] {
  if (skip) return 'skip';
  if (labelsOnly) return 'labels';
  return versionOnly ? 'version' : 'entry';
}

function countsOf(matches: Matches, index: number): Pick<RuleSummary, 'count' | 'hiddenBy'> {
  const { won, hidden } = matches.assetsOf(index);
  const hiders = new Map<number, RuleSummary['hiddenBy'][number]>();
  for (const position of hidden) {
    const rule = matches.hiderAt(position, index) as number;
    getOrCreate(hiders, rule, () => ({ rule, count: 0, example: matches.table.at(position).path })).count++;
  }
  return { count: won.length, hiddenBy: [...hiders.values()].sort((a, b) => b.count - a.count) };
}

function summarizeRules(matches: Matches): RuleSummary[] {
  const rulesSeenInFile = new Map<string, number>();
  return matches.rules.map(({ rule: { name, spec, place }, enabled }, index) => {
    const file = place?.file ?? '';
    const numberInFile = rulesSeenInFile.get(file) ?? 0;
    rulesSeenInFile.set(file, numberInFile + 1);
    return {
      index,
      name,
      file,
      line: place?.line,
      keyPath: [...rootPathOf(file), ...(positionOf(place)?.path ?? ['rules', numberInFile])],
      enabled,
      kind: kindOf(spec),
      ...countsOf(matches, index),
      ...(isImporterAsset(file) && { spec: { ...spec } }),
    };
  });
}

export function summaryOf(preview: Preview): Omit<PreviewSummary, 'id'> {
  const { matched, unmatched } = countFiles(preview, preview.table.contentsOf(''));
  return {
    rules: summarizeRules(preview.matches),
    files: [...preview.project.config.files],
    assets: { total: matched + unmatched, matched },
  };
}
