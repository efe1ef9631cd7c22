// A project of 10,000 assets, which is near the size of most real ones.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { commitAll, dropCache, firstApply, floorOf, gitIn, ratio, scratch } from '../context.js';
import { command, compare } from '../measure.js';
import { addAsset, generateProject } from '../project.js';

const ASSETS = 10_000;
export const makesItsOwnProjects = true;

export default async function () {
  const project = join(scratch, 'typical');
  generateProject(project, ASSETS);
  const measure = (name, timed) =>
    ratio(
      `10,000 assets: ${name}`,
      compare(timed, () => floorOf(project)),
    );

  measure('first `apply`', firstApply(project, ASSETS));
  // A cache leaves out what changed in the last two seconds.
  await sleep(2000);
  measure('`apply` on one top folder', command(project, ['apply', 'Assets/Top7']));
  measure('`check`', command(project, ['check'], { before: () => dropCache(project) }));
  measure('`analyze`', command(project, ['analyze']));

  commitAll(project);
  for (let i = 0; i < 10; i++) addAsset(project, `Assets/Top${i}/Folder1/new${i}.png`);
  gitIn(project, 'add', '-A');
  measure(
    '`check --staged`, ten new assets',
    command(project, ['check', '--staged'], { status: 1, says: '10 entries' }),
  );
}
