import { getOrCreate, groupBy, lazy } from '../base/collections.js';
import { lineIndex } from '../base/text.js';
import { Catalog } from '../catalog/catalog.js';
import type { Concern, EntryValues, Plan } from '../plan/plan.js';
import { ResultingEntries } from '../plan/resulting-entries.js';
import { resultingSettings } from '../plan/resulting-groups.js';
import type { RuleList } from '../rules/rule-list.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import { mayBeUnbuildable } from '../snapshot/unbuildable.js';
import type { Entry } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';
import type { CheckContext } from './check.js';

export interface ContextOptions {
  readonly lists: readonly RuleList[];
  readonly examples?: CheckContext['examples'];
  readonly command: CheckContext['command'];
  /** By default only `check` does. */
  readonly reportsIdleRules?: boolean;
  readonly fixCommand: string;
  readonly pruneCommand?: string;
  /** The GUIDs that the run is about. All of them by default. */
  readonly subjects?: () => readonly (string | undefined)[];
  readonly whole: boolean;
  readonly isUnstaged?: (file: string) => boolean;
  readonly untracked?: CheckContext['untracked'];
  readonly passedOver?: CheckContext['passedOver'];
  readonly outside: OutsideAssets;
}

export function checkContext(plan: Plan, { subjects: findSubjects, ...options }: ContextOptions): CheckContext {
  const { lists, examples = [], command, fixCommand, whole, outside, isUnstaged = () => false } = options;
  const { snapshot } = plan;
  const subjects = findSubjects && lazy(() => new Set(findSubjects()));
  const isSubject = (guid: string): boolean => subjects?.().has(guid) ?? true;
  const resulting = new ResultingEntries(plan);
  const entries = findSubjects ? lazy(() => resulting.concerning(findSubjects())) : resulting.all;
  const concerns = groupBy(plan.concerns, (concern) => concern.id);
  const newPaths = new Map(plan.metas.map(({ asset }) => [asset.guid, asset.path]));
  const unusual = lazy(() => {
    const [folders, lost, odd]: [EntryValues[], EntryValues[], EntryValues[]] = [[], [], []];
    for (const entry of entries()) {
      const asset = snapshot.assets.find(entry.guid);
      if (asset?.folder) folders.push(entry);
      else if (asset && mayBeUnbuildable(asset)) odd.push(entry);
      else if (!asset && !newPaths.has(entry.guid)) lost.push(entry);
    }
    return { folders, lost, odd };
  });
  const lines = new Map<GroupFile, (offset: number) => number>();
  return {
    plan,
    snapshot,
    lists,
    examples,
    command,
    reportsIdleRules: options.reportsIdleRules ?? command === 'check',
    fixCommand,
    pruneCommand: options.pruneCommand ?? 'addrules apply --since HEAD --prune',
    whole,
    isUnstaged,
    untracked: options.untracked ?? (() => undefined),
    passedOver: options.passedOver,
    isSubject,
    resulting,
    catalog: new Catalog(plan, resulting),
    entries,
    folderEntries: () => unusual().folders,
    lostEntries: () => unusual().lost,
    oddEntries: () => unusual().odd,
    groupSettings: resultingSettings(plan),
    repeatedEntries: () => (subjects ? snapshot.entries.repeatedAmong(subjects()) : snapshot.entries.repeated()),
    pathOf: (guid) => snapshot.assets.find(guid)?.path ?? newPaths.get(guid),
    placeOf(entry) {
      const { group } = entry;
      if (!('start' in entry)) return { file: group.file };
      return { file: group.file, line: getOrCreate(lines, group, () => lineIndex(group.text))((entry as Entry).start) };
    },
    concerns: <Id extends Concern['id']>(id: Id) => (concerns.get(id) ?? []) as (Concern & { id: Id })[],
    outside,
    coverage: { checked: [], unseen: [] },
  };
}
