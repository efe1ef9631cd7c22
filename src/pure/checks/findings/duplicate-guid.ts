import { listSome } from '../../base/text.js';
import type { Check } from '../check.js';

export const duplicateGuid: Check = {
  id: 'duplicate-guid',
  level: 'error',
  description: 'Two assets have the same GUID, and a rule or an entry needs that GUID.',
  inApply: true,
  run({ snapshot: { assets }, concerns, entries }) {
    const claimed = concerns('duplicate-guid').map(({ asset }) => asset.guid as string);
    const withEntry = entries()
      .filter(({ guid }) => assets.isShared(guid))
      .map(({ guid }) => guid);
    return [...new Set([...claimed, ...withEntry])].sort().map((guid) => {
      const owners = assets.withGuid(guid);
      const paths = owners.map(({ path }) => path);
      return {
        message: `${listSome(paths)} share the GUID ${guid}. This happens when an asset is copied outside Unity, together with its .meta file. Their entries are not added or changed. Delete the .meta file of the copy, and Unity will create a new one. Keep the .meta file of the original, because references and entries depend on it. Version control shows which one is older.`,
        paths,
        minPaths: 2,
        file: `${owners.at(-1)?.file}.meta`,
      };
    });
  },
};
