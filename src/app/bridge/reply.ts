import { decodeLoosely } from '../../pure/base/encoding.js';
import { type EntryState, stateOf } from '../../pure/plan/changes.js';
import type { Plan, TextFile } from '../../pure/plan/plan.js';
import { type Evaluation, type Result, resultOf } from '../engine/evaluation.js';
import { PROTOCOL } from './request.js';

export interface BridgeReply extends Result {
  protocol: number;
  /** What the Addressables API cannot make the same in every clone, in the order to write them. */
  files: { path: string; text: string }[];
  /** For each asset that loses a spare entry, the one that stays. The editor's API cannot tell the copies apart. */
  survivors: { guid: string; after: EntryState }[];
  /** The files that the rules were read from. Most are no assets, so Unity does not report an edit. */
  ruleFiles: string[];
}

function filesOf({ snapshot: { files }, newGroups, schemaUpdates, generated }: Plan): TextFile[] {
  const isDue = ({ file, text }: TextFile): boolean => {
    const bytes = files.bytes(file);
    return !bytes || decodeLoosely(bytes) !== text;
  };
  // A group file that an interrupted run left behind is an existing group, and may hold entries.
  const groups = newGroups.flatMap(({ companions, group }) =>
    files.bytes(group.file)?.length ? companions : [...companions, group],
  );
  return [...new Map([...groups, ...schemaUpdates, ...generated].map((own) => [own.file, own])).values()].filter(isDue);
}

function survivorsOf({ snapshot, entries }: Plan): BridgeReply['survivors'] {
  const removed = entries.flatMap(({ before, after }) => (before && !after ? before : []));
  if (removed.length === 0) return [];
  const outcomes = new Map(entries.map(({ before, after }) => [before, after]));
  return [...snapshot.entries.repeatedAmong(removed.map(({ guid }) => guid))].flatMap(([guid, copies]) => {
    const [stays] = copies.flatMap((copy) => (outcomes.has(copy) ? (outcomes.get(copy) ?? []) : copy));
    return stays ? { guid, after: stateOf(stays) } : [];
  });
}

export function replyOf(evaluation: Evaluation, ruleFiles: readonly string[]): BridgeReply {
  return {
    protocol: PROTOCOL,
    ...resultOf(evaluation),
    files: filesOf(evaluation.plan).map(({ file, text }) => ({ path: file, text })),
    survivors: survivorsOf(evaluation.plan),
    ruleFiles: [...ruleFiles],
  };
}
