import { dropCache, floor, MB, ratio, root, row } from '../context.js';
import { median } from '../measure.js';
import { measureWatch } from '../watch.js';

export default async function () {
  dropCache();
  const base = median([floor(), floor(), floor()]);
  const { delay, peak, growth, idleShare } = await measureWatch(root);
  ratio('`watch`, from a new asset to its entry', { seconds: delay, base }, 0.15);
  row('`watch`, peak memory', '', peak / MB, 250, ' MB');
  row('`watch`, live memory gained over 10,000 events', '', growth / MB, undefined, ' MB');
  row('`watch`, CPU while idle', '', 100 * idleShare, undefined, '%');
}
