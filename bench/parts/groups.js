import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addrules, ASSETS, count, dropCache, floor, root, row } from '../context.js';
import { command, median } from '../measure.js';
import { resetAddressables } from '../project.js';

const ROUNDS = 7;
// One group for each of the first 40 folders of the 50 top folders. The rest of the assets share one group.
const RULES = `allowGroupCreation: true
rules:
  - regex: '^Assets/Top(?<top>\\d+)/Folder(?<folder>[1-3]?\\d)/(?<name>[^/]+)\\.\\w+$'
    group: Group\${top}-\${folder}
    address: \${name}
  - { glob: 'Assets/Top*/*/*.*', address: '\${NAME}' }
`;
const GROUPS = `groups:
  - { name: Group1*, packing: separately, crc: uncached, preventUpdates: true }
  - { name: '*', paths: Local, packing: together, compression: lz4, bundleNaming: filename }
`;

export default function () {
  const useRules = (text) => writeFileSync(join(root, 'addrules.yaml'), text);
  resetAddressables(root);
  useRules(RULES + GROUPS);
  addrules('apply');

  const schemas = join(root, 'Assets/AddressableAssetsData/AssetGroups/Schemas');
  const groups = readdirSync(schemas).filter((name) => /^Group.*BundledAssetGroupSchema\.asset$/.test(name));
  if (!groups.every((name) => readFileSync(join(schemas, name), 'utf8').includes('m_BundleNaming: 1')))
    throw new Error('Not every group got its settings.');

  const checkWith = (text) => {
    const before = () => {
      dropCache();
      useRules(text);
    };
    return command(root, ['check'], { before, says: `${count(ASSETS)} entries` });
  };
  // The three alternate, since a machine's speed drifts.
  const runs = [checkWith(RULES + GROUPS), checkWith(RULES), floor];
  const rounds = Array.from({ length: ROUNDS }, () => runs.map((run) => run()));
  const added = median(rounds.map(([withGroups, without]) => withGroups - without));
  const base = median(rounds.map(([, , seconds]) => seconds));
  const name = `What \`groups\` over ${count(groups.length)} groups adds to \`check\``;
  row(name, `${added.toFixed(2)} s / ${base.toFixed(2)} s`, added / base, 0.25);
}
