import { decodeLoosely } from '../../pure/base/encoding.js';
import { type EntryState, stateOf } from '../../pure/plan/result/changes.js';
import type { Plan, TextFile } from '../../pure/plan/plan.js';
import { type Evaluation, type Result, resultOf } from '../engine/evaluation.js';
import { PROTOCOL } from './request.js';

export interface BridgeReply extends Result {
  protocol: number;
  /** The files that the editor is to write, in this order. The Addressables API would make them differ between clones. */
  files: { path: string; text: string }[];
  /** For each asset that loses a spare entry, the one that stays. The editor's API cannot tell the copies apart. */
  survivors: { guid: string; after: EntryState }[];
  /** The files that the rules were read from. Most are not assets, so Unity does not report an edit. */
  ruleFiles: string[];
}

function filesOf({ snapshot: { files }, newGroups, schemaUpdates, generated }: Plan): TextFile[] {
  const isPending = ({ file, text }: TextFile): boolean => {
    const bytes = files.bytes(file);
    return !bytes || decodeLoosely(bytes) !== text;
  };
  // A group file that an interrupted run left behind is an existing group, and may hold entries.
  const groups = newGroups.flatMap(({ companions, group }) =>
    files.bytes(group.file)?.length ? companions : [...companions, group],
  );
  const byFile = new Map([...groups, ...schemaUpdates, ...generated].map((textFile) => [textFile.file, textFile]));
  return [...byFile.values()].filter(isPending);
}

function survivorsOf({ snapshot, entries }: Plan): BridgeReply['survivors'] {
  const removed = entries.flatMap(({ before, after }) => (before && !after ? before : []));
  if (removed.length === 0) return [];
  const changed = new Map(entries.map(({ before, after }) => [before, after]));
  const repeated = snapshot.entries.repeatedAmong(removed.map(({ guid }) => guid));
  return [...repeated].flatMap(([guid, copies]) => {
    const copiesAfterPlan = copies.map((copy) => (changed.has(copy) ? changed.get(copy) : copy));
    const survivor = copiesAfterPlan.find((copy) => copy !== undefined);
    return survivor ? { guid, after: stateOf(survivor) } : [];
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
