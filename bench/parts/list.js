import { ratio, root } from '../context.js';
import { command, compare } from '../measure.js';

export default function () {
  const check = command(root, ['check']);
  ratio('`list`, against `check`', compare(command(root, ['list'], { says: 'top7/t7a2' }), check), 1);
  ratio('`list --json`, against `check`', compare(command(root, ['list', '--json'], { says: 'top7/t7a2' }), check), 1);
}
