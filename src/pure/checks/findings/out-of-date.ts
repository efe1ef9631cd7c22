import { groupBy, pushTo, sameSet } from '../../base/collections.js';
import { listSome, quote } from '../../base/text.js';
import type { EntryChange } from '../../plan/plan.js';
import type { GroupFile } from '../../unity/group.js';
import type { Check, DraftFinding } from '../check.js';

function describeChange({ before, after, reason }: EntryChange): string {
  if (!after) return `its entry will be removed from "${before?.group.name}", because ${reason}`;
  if (!before) return `it has no entry, and belongs in "${after.group.name}" as "${after.address}"`;
  const labels = after.labels.length > 0 ? `the labels ${listSome(after.labels.map(quote))}` : 'no labels';
  const differences = [
    before.group !== after.group && `the group "${after.group.name}"`,
    before.address !== after.address && `the address "${after.address}"`,
    !sameSet(before.labels, after.labels) && labels,
  ];
  return `its entry should have ${differences.filter(Boolean).join(', ')}`;
}

/** If a new group takes all entries of one other group, that group may have been renamed in Unity but not in the rule. */
function renameHint(defaultGroup: GroupFile | undefined, incoming: readonly EntryChange[] = []): string {
  const sources = incoming.flatMap(({ before }) => before?.group ?? []);
  const [source] = sources;
  if (!source || source === defaultGroup) return '';
  if (sources.length !== source.entries.length || sources.some((group) => group !== source)) return '';
  return `. It takes all entries of "${source.name}". If that group was renamed in Unity, write its new name in the rule instead`;
}

export const outOfDate: Check = {
  id: 'out-of-date',
  level: 'error',
  description: 'The Addressables files differ from what the rules ask for.',
  run({ plan, snapshot, fixCommand, isUnstaged, untracked }) {
    // A group that the plan creates may be on disk already, and only be missing from the commit.
    const uncommittedGroups = new Map(
      plan.newGroups.map(({ group }) => [group as GroupFile | undefined, untracked(group.file)]),
    );
    const pendingFinding = (problem: string, paths: string[], file: string, group?: GroupFile): DraftFinding => {
      const uncommitted = uncommittedGroups.get(group);
      const howToFix = uncommitted
        ? `${uncommitted.file} is not in the commit. Run "${uncommitted.add}".`
        : `Run "${fixCommand}".`;
      return { message: `${problem}. ${howToFix}`, paths, file };
    };
    const pathsOf = (changes: readonly EntryChange[] = []): string[] => changes.flatMap(({ path }) => path ?? []);
    const byGroup = groupBy(plan.newGroups.length > 0 ? plan.entries : [], ({ after }) => after?.group);
    const byLabel = new Map<string, EntryChange[]>();
    if (plan.addedLabels.length > 0) {
      for (const change of plan.entries) for (const label of change.after?.labels ?? []) pushTo(byLabel, label, change);
    }
    const { file: settingsFile } = snapshot.settings;
    return [
      ...plan.entries.map((change) => {
        const file =
          snapshot.assets.find(change.guid)?.file ?? (change.before ?? change.after)?.group.file ?? settingsFile;
        const filesToChange = [change.after?.group.file, change.before?.group.file, settingsFile];
        const unstaged = uncommittedGroups.get(change.after?.group)
          ? undefined
          : filesToChange.find((candidate) => candidate && isUnstaged(candidate));
        const hint = unstaged ? `. ${unstaged} has changes that are not staged` : '';
        return pendingFinding(
          `${change.path ?? change.guid}: ${describeChange(change)}${hint}`,
          pathsOf([change]),
          file,
          change.after?.group,
        );
      }),
      ...plan.newGroups.map(({ group }) => {
        const incoming = byGroup.get(group);
        const message = `The group "${group.name}" is yet to be created${renameHint(snapshot.defaultGroup, incoming)}`;
        return pendingFinding(message, pathsOf(incoming), settingsFile, group);
      }),
      ...plan.addedLabels.map((label) =>
        pendingFinding(`The label "${label}" is yet to be listed`, pathsOf(byLabel.get(label)), settingsFile),
      ),
      ...plan.schemaUpdates.map(({ group, template, fields, file }) =>
        pendingFinding(
          `The group "${group.name}" differs from the template "${template}" in ${listSome(fields)}`,
          [],
          file,
        ),
      ),
    ];
  },
};
