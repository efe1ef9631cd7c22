// Settings that are right for each group alone, but not for several groups together.
import { groupBy } from '../../base/collections.js';
import { AddrulesError } from '../../base/errors.js';
import { directoryBuildPath } from '../../group-settings/build-failures.js';
import { schemaAssetsOf } from '../../snapshot/schemas.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { GroupFile } from '../../unity/group.js';
import { changedFields } from '../../unity/schema.js';
import type { SchemaUpdate } from '../plan.js';
import type { GroupState } from './from-template.js';

type ResultOf = (group: GroupFile) => GroupState;

/**
 * A group that was made by copying a group's file has the same schema files as the original. If the two should differ,
 * each run would undo the last one, or change a group that the rule file does not name.
 */
export function refuseSharedSchemas(snapshot: Snapshot, updates: readonly SchemaUpdate[], resultOf: ResultOf): void {
  const declared = updates.filter(({ settings }) => settings.some(({ location }) => location));
  if (declared.length === 0) return;
  const uses = snapshot.groups.flatMap((group) => schemaAssetsOf(snapshot, group).map(({ file }) => ({ file, group })));
  const usesByFile = groupBy(uses, ({ file }) => file);
  for (const { file, group, settings } of declared) {
    for (const { group: other } of usesByFile.get(file) ?? []) {
      if (other === group) continue;
      const [ours, theirs] = [group, other].map((user) =>
        resultOf(user).schemas.find(({ source }) => source.file === file),
      );
      if (!ours || !theirs || changedFields(ours, theirs).length === 0) continue;
      throw new AddrulesError(
        `the groups "${group.name}" and "${other.name}" use the same schema file, ${file}, so they cannot have different settings. Give both the same settings, or in Unity remove the schema from one group and add a new one.`,
        settings.find(({ location }) => location)?.location,
      );
    }
  }
}

/** Unity builds all content directories into one folder, and fails if they name different ones. */
export function refuseSplitDirectories(snapshot: Snapshot, updates: readonly SchemaUpdate[], resultOf: ResultOf): void {
  const buildPathOf = (existing: GroupFile): string | undefined => {
    const { group, schemas } = resultOf(existing);
    return directoryBuildPath(snapshot, group, schemas);
  };
  for (const { group, settings } of updates) {
    const location = settings.find(({ key }) => key === 'paths')?.location;
    const buildPath = location && buildPathOf(group);
    if (buildPath === undefined) continue;
    const other = snapshot.groups.find((candidate) => (buildPathOf(candidate) ?? buildPath) !== buildPath);
    if (!other) continue;
    throw new AddrulesError(
      `with this value of "paths", the build would fail, because the content directories "${group.name}" and "${other.name}" would have different build paths. Give both the same paths.`,
      location,
    );
  }
}
