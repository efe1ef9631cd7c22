import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { addrules, ASSETS, count, floor, root, row } from '../context.js';
import { command, compare, median } from '../measure.js';
import { addAsset } from '../project.js';

const FOLDER = 'Assets/Top0/Odd';

/** Importers are read only for extensions that Unity may not know, so this sets such files against textures. */
export default function () {
  const amount = ASSETS / 20;
  const checkWith = (extension) => {
    const before = () => {
      rmSync(join(root, FOLDER), { recursive: true, force: true });
      mkdirSync(join(root, FOLDER));
      for (let i = 0; i < amount; i++) addAsset(root, `${FOLDER}/odd${i}.${extension}`);
      addrules('clean', '--dangling', '--force');
      addrules('apply');
    };
    return command(root, ['check'], { before });
  };
  const { seconds, base } = compare(checkWith('odd'), checkWith('png'), 5);
  const unit = median([floor(), floor(), floor()]);
  const times = `${(seconds - base).toFixed(2)} s / ${unit.toFixed(2)} s`;
  row(`What reading the importers of ${count(amount)} files adds to \`check\``, times, (seconds - base) / unit, 0.1);
}
