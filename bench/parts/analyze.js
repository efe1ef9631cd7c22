import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addrules, ratio, root } from '../context.js';
import { command, compare, run } from '../measure.js';
import { resetAddressables } from '../project.js';

export default function () {
  resetAddressables(root);
  writeFileSync(
    join(root, 'addrules.yaml'),
    'allowGroupCreation: true\nrules: [{wildcard: "*.prefab", group: "${PATH[1]}"}]',
  );
  addrules('apply');
  const grep = () => run(root, 'grep', ['-r', 'guid:', 'Assets']).seconds;
  ratio(
    '`analyze`, against `grep -r guid:`',
    compare(command(root, ['analyze'], { says: 'duplicate-dependency' }), grep),
    3,
  );
  // The asset is addressable, so that `why` also follows the bundles that load with it.
  const why = command(root, ['why', 'Assets/Top7/Folder0/t7a2.prefab'], { says: 'in the bundle' });
  ratio('`why`, against `analyze`', compare(why, command(root, ['analyze'], { says: 'duplicate-dependency' })), 1);
}
