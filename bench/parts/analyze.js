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
}
