import { decodeLoosely } from '../../pure/base/encoding.js';
import type { Config } from '../../pure/config/load-config.js';
import { type Change, type EntryState, stateOf } from '../../pure/plan/result/changes.js';
import type { Plan, TextFile } from '../../pure/plan/plan.js';
import { type Evaluation, type Result, resultOf } from '../engine/evaluation.js';
import { type GroupSettingsReply, groupSettingsReplyOf } from './group-settings.js';
import { PROTOCOL } from './request.js';

export interface BridgeReply extends Result, GroupSettingsReply {
  protocol: number;
  /** The files that the editor is to write, in this order. The Addressables API would make them differ between clones. */
  files: { path: string; text: string }[];
  /** For each asset that loses a spare entry, the one that stays. The editor's API cannot tell the copies apart. */
  survivors: { guid: string; after: EntryState }[];
  /** The files that the rules were read from. Most are not assets, so Unity does not report an edit. */
  ruleFiles: string[];
  /** The rules have `groups`, so the editor must also report a saved group or schema. */
  hasGroupSettings: boolean;
}

function filesOf({ snapshot: { files }, newGroups, groupUpdates, schemaUpdates, generated }: Plan): TextFile[] {
  const isPending = ({ file, text }: TextFile): boolean => {
    const bytes = files.bytes(file);
    return !bytes || decodeLoosely(bytes) !== text;
  };
  // A group file that an interrupted run left behind is an existing group, and may hold entries.
  const groups = newGroups.flatMap(({ companions, group }) =>
    files.bytes(group.file)?.length ? companions : [...companions, group],
  );
  const addedSchemas = groupUpdates.flatMap(({ newSchemas }) => newSchemas.flatMap((schema) => schema.files));
  const all = [...groups, ...addedSchemas, ...schemaUpdates, ...generated];
  const byFile = new Map(all.map((textFile) => [textFile.file, textFile]));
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

/**
 * Empties the `path` of each change that needs `groupEdits`. The package of 0.2.0 does not know that key, and would
 * report success without making the change. It refuses the whole plan if a change has no path, and asks for an upgrade.
 */
function withoutGroupPaths(changes: Change[], { groupUpdates }: Plan): Change[] {
  if (groupUpdates.length === 0) return changes;
  const groupFiles = new Set(groupUpdates.map(({ file }) => file));
  return changes.map((change) =>
    change.kind === 'update-group' && groupFiles.has(change.path) ? { ...change, path: '' } : change,
  );
}

export function replyOf(evaluation: Evaluation, config: Config): BridgeReply {
  const result = resultOf(evaluation);
  return {
    protocol: PROTOCOL,
    ...result,
    changes: withoutGroupPaths(result.changes, evaluation.plan),
    files: filesOf(evaluation.plan).map(({ file, text }) => ({ path: file, text })),
    survivors: survivorsOf(evaluation.plan),
    ...groupSettingsReplyOf(evaluation.plan),
    ruleFiles: [...config.files],
    hasGroupSettings: !!config.groups?.length,
  };
}
