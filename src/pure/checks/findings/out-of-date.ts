import { groupBy, pushTo } from '../../base/collections.js';
import { listSome, quote } from '../../base/text.js';
import { type EntryChange, settingsUpdatesOf } from '../../plan/plan.js';
import { type Change, publicNewGroups, publicUpdate } from '../../plan/result/changes.js';
import { remoteMoves } from '../../plan/result/remote-moves.js';
import { describeGroupUpdate, describeNewGroup, ruleLinesOf } from '../../plan/result/settings-text.js';
import type { EntryValues, GroupFile } from '../../unity/group.js';
import { type Advice, adviceSentences } from '../advice.js';
import type { Check, DraftFinding } from '../check.js';

function describeLabels(labels: readonly string[]): string {
  return `the ${labels.length === 1 ? 'label' : 'labels'} ${listSome(labels.map(quote))}`;
}

/** One sentence for each value of the entry that will change. */
function describeDifferences(before: EntryValues, after: EntryValues): string[] {
  const added = after.labels.filter((label) => !before.labels.includes(label));
  const removed = before.labels.filter((label) => !after.labels.includes(label));
  return [
    before.group !== after.group && `Its group will change from "${before.group.name}" to "${after.group.name}".`,
    before.address !== after.address && `Its address will change from "${before.address}" to "${after.address}".`,
    added.length > 0 && `It will get ${describeLabels(added)}.`,
    removed.length > 0 && `It will lose ${describeLabels(removed)}.`,
  ].filter((sentence) => sentence !== false);
}

function describeChange({ path, guid, before, after, reason }: EntryChange): string {
  const asset = path ?? `The asset with the GUID ${guid}`;
  if (!after) {
    const entry = `The entry "${before?.address}"${path === undefined ? '' : ` of ${path}`}`;
    return `${entry} will be removed from "${before?.group.name}", because ${reason}.`;
  }
  if (!before) {
    const labels = after.labels.length > 0 ? ` and ${describeLabels(after.labels)}` : '';
    return `${asset} matches a rule, but has no entry yet. It will be added to the group "${after.group.name}" with the address "${after.address}"${labels}.`;
  }
  const differences = describeDifferences(before, after);
  if (differences.length === 0) return `The entry of ${path ?? guid} in "${after.group.name}" will be written again.`;
  return `${asset} has an entry that differs from the rules. ${differences.join(' ')}`;
}

/** If a new group takes all entries of one other group, that group may have been renamed in Unity but not in the rule. */
function renameHint(defaultGroup: GroupFile | undefined, incoming: readonly EntryChange[] = []): string[] {
  const sources = incoming.flatMap(({ before }) => before?.group ?? []);
  const [source] = sources;
  if (!source || source === defaultGroup) return [];
  if (sources.length !== source.entries.length || sources.some((group) => group !== source)) return [];
  return [
    `All entries of "${source.name}" will move into the new group "${incoming[0]?.after?.group.name}". If you renamed the group in Unity, write its new name in the rule instead.`,
  ];
}

const MOVE_NOTES = {
  remote: 'It will become remote, so players will have to download it.',
  local: 'It will become local, so it will ship inside the player.',
};

function unstagedHint(file: string | undefined): string[] {
  return file === undefined ? [] : [`The file ${file} has changes that are not staged.`];
}

function pendingFinding(problem: string, advice: Advice, paths: string[], file: string): DraftFinding {
  return { message: [problem, ...adviceSentences(advice)].join(' '), advice, paths, file };
}

export const outOfDate: Check = {
  id: 'out-of-date',
  level: 'error',
  description: 'The Addressables files are not up to date with the rules.',
  run({ plan, snapshot, fixCommand, isUnstaged, untracked }) {
    // A group that the plan creates may be on disk already, and only be missing from the commit.
    const uncommittedGroups = new Map(
      plan.newGroups.map(({ group }) => [group as GroupFile | undefined, untracked(group.file)]),
    );
    const adviceFor = (group: GroupFile | undefined, hints: readonly string[] = []): Advice => {
      const uncommitted = uncommittedGroups.get(group);
      if (!uncommitted) return { hints, fix: fixCommand };
      return { hints: [...hints, `The file ${uncommitted.file} is not in the commit. Run "${uncommitted.add}".`] };
    };
    const pathsOf = (changes: readonly EntryChange[] = []): string[] => changes.flatMap(({ path }) => path ?? []);
    const byGroup = groupBy(plan.newGroups.length > 0 ? plan.entries : [], ({ after }) => after?.group);
    const byLabel = new Map<string, EntryChange[]>();
    if (plan.addedLabels.length > 0) {
      for (const change of plan.entries) for (const label of change.after?.labels ?? []) pushTo(byLabel, label, change);
    }
    const { file: settingsFile } = snapshot.settings;
    const remoteMoveOf = remoteMoves(plan);
    const newGroupChanges = publicNewGroups(plan);
    return [
      ...plan.entries.map((change) => {
        const file =
          snapshot.assets.find(change.guid)?.file ?? (change.before ?? change.after)?.group.file ?? settingsFile;
        const filesToChange = [change.after?.group.file, change.before?.group.file, settingsFile];
        const unstaged = uncommittedGroups.get(change.after?.group)
          ? undefined
          : filesToChange.find((candidate) => candidate && isUnstaged(candidate));
        const hints = unstagedHint(unstaged);
        const becomes = remoteMoveOf(change);
        const problem = becomes ? `${describeChange(change)} ${MOVE_NOTES[becomes]}` : describeChange(change);
        return pendingFinding(problem, adviceFor(change.after?.group, hints), pathsOf([change]), file);
      }),
      ...plan.newGroups.map(({ group }, index) => {
        const incoming = byGroup.get(group);
        const problem = `The rules use the group "${group.name}", which does not exist yet. It will be ${describeNewGroup(newGroupChanges[index] as Change)}.`;
        const advice = adviceFor(group, renameHint(snapshot.defaultGroup, incoming));
        return pendingFinding(problem, advice, pathsOf(incoming), settingsFile);
      }),
      ...plan.addedLabels.map((label) =>
        pendingFinding(
          `The rules use the label "${label}", which is not in the Addressables settings yet.`,
          { hints: [], fix: fixCommand },
          pathsOf(byLabel.get(label)),
          settingsFile,
        ),
      ),
      ...settingsUpdatesOf(plan).map((update) => {
        const { group, file } = update;
        const hints = unstagedHint([file].find((candidate) => isUnstaged(candidate)));
        const problem = `The settings of the group "${group.name}" differ from the rules, and will change: ${describeGroupUpdate(publicUpdate(update))}.`;
        return pendingFinding(problem, { hints, fix: fixCommand, ruleLines: ruleLinesOf(update) }, [], file);
      }),
    ];
  },
};
