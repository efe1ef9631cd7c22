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
      const howToFix = rule.spec.type?.length ? `take "folder" out of the type of` : 'add "type: file" to';
      const hasEntry = snapshot.entries.find(asset.guid ?? '') !== undefined;
      const message = hasEntry
        ? `${asset.path}: its folder entry ships ${listSome(leaked, 3)}, which the rules keep out. Remove the entry, and ${howToFix} ${describeRule(rule)}.`
        : `${asset.path}: a folder entry would ship ${listSome(leaked, 3)}, which the rules keep out, so none is created. Move those out, or ${howToFix} ${describeRule(rule)}.`;
      return {
        message,
        paths: [asset.path, ...leaked],
        minPaths: 2,
        parts: leaked.map((path) => `${asset.path}\n${path}`),
        ...rule.place,
      };
    }),
};
