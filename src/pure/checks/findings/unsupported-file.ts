import { implicitChildren } from '../../plan/result/folder-children.js';
import type { EntryValues } from '../../unity/group.js';
import { describeRule } from '../../rules/rule.js';
import type { Asset } from '../../snapshot/asset.js';
import { mayBeUnbuildable, unsupportedFiles } from '../../snapshot/unbuildable.js';
import type { Check, DraftFinding } from '../check.js';
import { ruleFinding } from '../draft-findings.js';

const CAUSE = 'Unity has no importer for this kind of file. One such file makes the whole Addressables build fail';
const RENAME_ADVICE = 'If the game needs its content, add ".bytes" to its name';

export const unsupportedFile: Check = {
  id: 'unsupported-file',
  level: 'error',
  description: 'Unity has no importer for a file that would be built, so the build fails.',
  inApply: true,
  run(context) {
    const { snapshot, resulting, groupSettings } = context;
    const concerns = context.concerns('unsupported-file');
    const childrenOf = implicitChildren(snapshot, resulting);
    // A file is shipped by its entry, or by the entry of a folder above it.
    const shippingEntries = new Map<Asset, EntryValues>();
    for (const entry of context.maybeUnbuildableEntries())
      shippingEntries.set(snapshot.assets.find(entry.guid) as Asset, entry);
    for (const entry of context.folderEntries())
      for (const { asset } of childrenOf(entry)) if (mayBeUnbuildable(asset)) shippingEntries.set(asset, entry);

    const shipped = unsupportedFiles(snapshot, [...shippingEntries.keys()]).flatMap((asset): DraftFinding[] => {
      const entry = shippingEntries.get(asset) as EntryValues;
      if (!groupSettings(entry.group).packing) return [];
      const message =
        entry.guid === asset.guid
          ? `${asset.path} has an entry in "${entry.group.name}", but ${CAUSE}. Remove the entry, and exclude the file from any rule that matches it. ${RENAME_ADVICE}.`
          : `${asset.path} is included in the folder entry "${entry.address}", but ${CAUSE}. Move it out of the folder. ${RENAME_ADVICE}.`;
      return [{ message, paths: [asset.path], file: asset.file }];
    });
    const reported = new Set(shipped.map(({ paths }) => paths[0]));
    const blocked = concerns
      .filter(({ asset }) => !reported.has(asset.path))
      .map((concern) =>
        ruleFinding(
          concern,
          `${concern.asset.path} matches ${describeRule(concern.rule)}, but ${CAUSE}, so it gets no entry. Exclude it from the rule. ${RENAME_ADVICE}.`,
        ),
      );
    return [...blocked, ...shipped];
  },
};
