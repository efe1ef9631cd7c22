import { implicitChildren } from '../../plan/folder-children.js';
import type { EntryValues } from '../../plan/plan.js';
import { describeRule } from '../../rules/rule.js';
import type { Asset } from '../../snapshot/asset-index.js';
import { mayBeUnbuildable, unsupportedFiles } from '../../snapshot/unbuildable.js';
import type { Check, Issue } from '../check.js';
import { ruleIssue } from '../wording.js';

const CAUSE = 'no importer takes this kind of file, and one such file fails the whole Addressables build';
const RENAME = 'To load its bytes, add ".bytes" to its name';

export const unsupportedFile: Check = {
  id: 'unsupported-file',
  level: 'error',
  description: 'A file that no importer takes would be built, which fails the build.',
  inApply: true,
  run(context) {
    const { snapshot, resulting, groupSettings } = context;
    const refused = context.concerns('unsupported-file');
    const childrenOf = implicitChildren(snapshot, resulting);
    const holders = new Map<Asset, EntryValues>();
    for (const entry of context.oddEntries()) holders.set(snapshot.assets.find(entry.guid) as Asset, entry);
    for (const entry of context.folderEntries())
      for (const { asset } of childrenOf(entry)) if (mayBeUnbuildable(asset)) holders.set(asset, entry);

    const shipped = unsupportedFiles(snapshot, [...holders.keys()]).flatMap((asset): Issue[] => {
      const entry = holders.get(asset) as EntryValues;
      if (!groupSettings(entry.group).packing) return [];
      const message =
        entry.guid === asset.guid
          ? `${asset.path} is an entry of "${entry.group.name}", but ${CAUSE}. Remove the entry, and exclude the file from any rule that claims it. ${RENAME}.`
          : `${asset.path} is shipped by the folder entry "${entry.address}", but ${CAUSE}. Move it out of the folder. ${RENAME}.`;
      return [{ message, paths: [asset.path], file: asset.file }];
    });
    const told = new Set(shipped.map(({ paths }) => paths[0]));
    const unwritten = refused
      .filter(({ asset }) => !told.has(asset.path))
      .map((concern) =>
        ruleIssue(
          concern,
          `${concern.asset.path}: ${describeRule(concern.rule)} claims it, but ${CAUSE}, so it gets no entry. Exclude it. ${RENAME}.`,
        ),
      );
    return [...unwritten, ...shipped];
  },
};
