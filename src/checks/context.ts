import { getOrCreate, groupBy, lazy } from '../base/collections.js';
import { lineIndex } from '../base/text.js';
import { type Concern, type Plan, resultingEntries } from '../plan/plan.js';
import type { RuleList } from '../rules/rule-list.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import type { Entry, GroupFile } from '../unity/group-file.js';
import type { CheckContext } from './check.js';

export interface ContextOptions {
  readonly lists: readonly RuleList[];
  readonly mend: string;
  /** The GUIDs that the run is about. All of them by default. */
  readonly subjects?: () => ReadonlySet<string | undefined>;
  readonly whole: boolean;
  readonly isUnstaged?: (file: string) => boolean;
  outside(): OutsideAssets;
}

export function checkContext(
  plan: Plan,
  { lists, mend, whole, outside, isUnstaged = () => false, subjects: findSubjects }: ContextOptions,
): CheckContext {
  const { snapshot } = plan;
  const subjects = findSubjects && lazy(findSubjects);
  const isSubject = (guid: string): boolean => subjects?.().has(guid) ?? true;
  const allEntries = lazy(() => resultingEntries(plan));
  const concerns = groupBy(plan.concerns, (concern) => concern.id);
  const newPaths = new Map(plan.metas.map(({ asset }) => [asset.guid, asset.path]));
  const lines = new Map<GroupFile, (offset: number) => number>();
  return {
    plan,
    snapshot,
    lists,
    mend,
    whole,
    isUnstaged,
    isSubject,
    allEntries,
    entries: subjects ? lazy(() => allEntries().filter((entry) => isSubject(entry.guid))) : allEntries,
    pathOf: (guid) => snapshot.assets.find(guid)?.path ?? newPaths.get(guid),
    placeOf(entry) {
      const { group } = entry;
      if (!('start' in entry)) return { file: group.file };
      return { file: group.file, line: getOrCreate(lines, group, () => lineIndex(group.text))((entry as Entry).start) };
    },
    concerns: <Id extends Concern['id']>(id: Id) => (concerns.get(id) ?? []) as (Concern & { id: Id })[],
    outside: lazy(outside),
  };
}
