import { listSome } from '../../base/text.js';
import type { Check } from '../check.js';

export const duplicateGuid: Check = {
  id: 'duplicate-guid',
  level: 'error',
  description: 'Two assets share a GUID that a rule or an entry needs.',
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
        message: `${listSome(paths)} share the GUID ${guid}, as after a copy made outside Unity. Nothing is written for them. Delete the copy's .meta file, and Unity gives it a new GUID. Keep the original's, which references and entries depend on: version control shows which one is older.`,
        paths,
        minPaths: 2,
        file: `${owners.at(-1)?.file}.meta`,
      };
    });
  },
};
