import { listSome } from '../../base/text.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';

export const folderLeak: Check = {
  id: 'folder-leak',
  level: 'error',
  description: 'A folder entry would ship assets that the rules skip or exclude.',
  inApply: true,
  run: ({ concerns, snapshot }) =>
    concerns('folder-leak').map(({ asset, rule, leaks }) => {
      const leaked = leaks.map(({ path }) => path);
      const howToFix = rule.spec.type?.length ? 'remove "folder" from the "type" of' : 'add "type: file" to';
      const hasEntry = snapshot.entries.find(asset.guid ?? '') !== undefined;
      const message = hasEntry
        ? `The folder ${asset.path} has an entry, so everything in it ships. That includes ${listSome(leaked, 3)}, which the rules skip or exclude. Remove the entry, and ${howToFix} ${describeRule(rule)}.`
        : `The folder ${asset.path} gets no entry, because that entry would also ship ${listSome(leaked, 3)}, which the rules skip or exclude. Move those assets out of the folder, or ${howToFix} ${describeRule(rule)}.`;
      return {
        message,
        paths: [asset.path, ...leaked],
        minPaths: 2,
        parts: leaked.map((path) => `${asset.path}\n${path}`),
        ...rule.place,
      };
    }),
};
