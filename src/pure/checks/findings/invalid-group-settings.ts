import { groupBy } from '../../base/collections.js';
import { listSome, quote } from '../../base/text.js';
import { buildFailures, directoryBuildPath } from '../../group-settings/build-failures.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { Check, CheckContext, DraftFinding } from '../check.js';
import { type CheckedGroup, checkedGroups, placeOfField } from '../checked-groups.js';

function failuresOf({ group, schemas, path, hasEntries }: CheckedGroup, snapshot: Snapshot): DraftFinding[] {
  // Reading a group's entries takes time, and most groups are in order whether or not they have any.
  if (buildFailures(snapshot, group, schemas, true).length === 0) return [];
  return buildFailures(snapshot, group, schemas, hasEntries()).map(
    ({ kind, cause, advice, schema, fields: [field = ''] }) => ({
      message: `The group "${group.name}" fails the build, because ${cause}. ${advice}`,
      paths: [path],
      parts: [`${group.id} ${kind}`],
      ...placeOfField(schema, field),
    }),
  );
}

function differentBuildPaths(context: CheckContext): DraftFinding[] {
  const buildPathOf = ({ group, schemas }: CheckedGroup): string | undefined =>
    directoryBuildPath(context.snapshot, group, schemas);
  const isDirectory = (checked: CheckedGroup): boolean => buildPathOf(checked) !== undefined;
  const inScope = context.checkedGroups().find(isDirectory);
  if (!inScope) return [];

  // The other content directories may be outside the scope of the run.
  const directories = checkedGroups(context.plan, { command: 'check', whole: true }, []).filter(isDirectory);
  const byBuildPath = groupBy(directories, buildPathOf);
  if (byBuildPath.size < 2) return [];
  const uses = [...byBuildPath].map(
    ([buildPath, groups]) => `${buildPath} for ${listSome(groups.map(({ group }) => quote(group.name)))}`,
  );
  return [
    {
      message: `The build fails, because the content directories have different build paths: ${uses.join('; ')}. Give them all the same build path.`,
      paths: directories.map(({ path }) => path),
      minPaths: 2,
      parts: [...byBuildPath.keys()].map((buildPath) => `content directory ${buildPath}`),
      file: inScope.group.file,
    },
  ];
}

export const invalidGroupSettings: Check = {
  id: 'invalid-group-settings',
  level: 'error',
  description: 'The settings of a group make the Addressables build fail.',
  inApply: true,
  run: (context) => [
    ...context.checkedGroups().flatMap((checked) => failuresOf(checked, context.snapshot)),
    ...differentBuildPaths(context),
  ],
};
