import { groupBy, sameSet } from '../../../pure/base/collections.js';
import { count, formatNumber, ordinal, printable } from '../../../pure/base/text.js';
import type { Change, EntryState } from '../../../pure/plan/result/changes.js';
import { describeGroupUpdate, describeNewGroup } from '../../../pure/plan/result/settings-text.js';
import { paint } from './terminal.js';

type EntryChange = Extract<Change, { after: unknown }>;

const LINES_PER_GROUP = 10;
const MOST_SECTIONS = 20;

const SIGNS = { add: paint.green('+'), update: paint.yellow('~'), remove: paint.red('-'), write: paint.yellow('~') };

function withSign(change: Change, text: string): string {
  return `${SIGNS[change.kind.split('-')[0] as keyof typeof SIGNS]} ${printable(text)}`;
}

function labelList({ labels }: EntryState): string {
  return `[${labels.join(', ')}]`;
}

export function describeState(state: EntryState): string {
  return `"${state.address}"${state.labels.length > 0 ? ` ${labelList(state)}` : ''}`;
}

function describeEntry({ path, guid, before, after, reason, becomes }: EntryChange, withGroup: boolean): string {
  const subject = path ?? `GUID ${guid}`;
  if (!before || !after) {
    const state = (after ?? before) as EntryState;
    const labels = state.labels.length > 0 ? labelList(state) : '';
    // An address that equals the path is not printed twice.
    const values = state.address === path ? labels : describeState(state);
    const group = withGroup && `${after ? 'in' : 'from'} ${state.group}`;
    return [subject, group, values, reason && `because ${reason}`].filter(Boolean).join('  ');
  }
  const differences = [
    before.group !== after.group && `group ${before.group} -> ${after.group}${becomes ? ` (becomes ${becomes})` : ''}`,
    before.address !== after.address && `address "${before.address}" -> "${after.address}"`,
    !sameSet(before.labels, after.labels) && `labels ${labelList(before)} -> ${labelList(after)}`,
  ];
  return `${subject}  ${differences.filter(Boolean).join(', ')}`;
}

/** One change on one line. */
export function changeLine(change: Change, withGroup = true): string {
  switch (change.kind) {
    case 'add-group':
    case 'remove-group':
      return withSign(change, [`group ${change.group}`, describeNewGroup(change)].filter(Boolean).join('  '));
    case 'update-group':
      return withSign(change, `${withGroup ? `group ${change.group}: ` : ''}${describeGroupUpdate(change)}`);
    case 'add-label':
    case 'remove-label':
      return withSign(change, `label ${change.label}`);
    case 'write-file':
      return withSign(change, `file ${change.path}`);
    default:
      return withSign(change, describeEntry(change, withGroup));
  }
}

/** The lines of the first items, and one line that counts the rest. A single extra item is shown, since it is no longer. */
export function folded<T>(
  items: readonly T[],
  most: number,
  show: (item: T) => string[],
  describeRest: (hiddenCount: number) => string,
): string[] {
  if (items.length <= most + 1) return items.flatMap(show);
  return [
    ...items.slice(0, most).flatMap(show),
    paint.dim(`${describeRest(items.length - most)} (--verbose shows all)`),
  ];
}

function groupOf(change: Change): string | undefined {
  if ('after' in change) return (change.after ?? change.before)?.group;
  return 'group' in change ? change.group : undefined;
}

/** The plan as a diff, group by group. */
export function changesText(changes: readonly Change[], verbose = false): string[] {
  const mostLines = verbose ? Infinity : LINES_PER_GROUP;
  const mostSections = verbose ? Infinity : MOST_SECTIONS;
  const byGroup = groupBy(changes, groupOf);
  const section = (name: string): string[] => {
    const groupChanges = byGroup.get(name) ?? [];
    const header = groupChanges.find(({ kind }) => kind === 'add-group' || kind === 'remove-group');
    const body = groupChanges.filter((change) => change !== header);
    return [
      paint.bold(header ? changeLine(header) : `  group ${printable(name)}`),
      ...folded(
        body,
        mostLines,
        (change) => [`    ${changeLine(change, false)}`],
        (hiddenCount) => `    ... and ${formatNumber(hiddenCount)} more`,
      ),
    ];
  };
  const names = [...byGroup.keys()].filter((name) => name !== undefined).sort(ordinal);
  const ungroupedByKind = groupBy(byGroup.get(undefined) ?? [], ({ kind }) => kind);
  return [
    ...folded(names, mostSections, section, (hiddenCount) => `... and ${count(hiddenCount, 'more group')}`),
    ...[...ungroupedByKind.values()].flatMap((sameKind) =>
      folded(
        sameKind,
        mostLines,
        (change) => [changeLine(change)],
        (hiddenCount) => `... and ${formatNumber(hiddenCount)} more`,
      ),
    ),
  ];
}

const TALLIES: readonly [Change['kind'], singular: string, plural: string, verb: string, done: string][] = [
  ['add-entry', 'entry', 'entries', 'add', 'added'],
  ['update-entry', 'entry', 'entries', 'change', 'changed'],
  ['remove-entry', 'entry', 'entries', 'remove', 'removed'],
  ['add-group', 'group', 'groups', 'create', 'created'],
  ['update-group', 'group', 'groups', 'change', 'changed'],
  ['remove-group', 'group', 'groups', 'remove', 'removed'],
  ['add-label', 'label', 'labels', 'add', 'added'],
  ['remove-label', 'label', 'labels', 'remove', 'removed'],
  ['write-file', 'file', 'files', 'write', 'written'],
];

/** "3 entries added, 1 group created", or "3 entries to add, 1 group to create". */
export function tally(changes: readonly Change[], written: boolean): string {
  const amounts = new Map<string, number>();
  for (const { kind } of changes) amounts.set(kind, (amounts.get(kind) ?? 0) + 1);
  // A group has one change for each of its files.
  const updatedGroups = new Set(changes.flatMap((change) => (change.kind === 'update-group' ? change.group : [])));
  if (updatedGroups.size > 0) amounts.set('update-group', updatedGroups.size);
  return TALLIES.filter(([kind]) => amounts.has(kind))
    .map(
      ([kind, singular, plural, verb, done]) =>
        `${count(amounts.get(kind) as number, singular, plural)} ${written ? done : `to ${verb}`}`,
    )
    .join(', ');
}
