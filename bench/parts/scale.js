import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ASSETS, firstApply, ratio, scratch } from '../context.js';
import { compare } from '../measure.js';
import { generateProject } from '../project.js';

export const makesItsOwnProjects = true;

export default function () {
  for (const oneFolder of [false, true]) {
    const [small, large] = [ASSETS / 10, ASSETS].map((assets) => [join(scratch, `scale-${assets}`), assets]);
    for (const project of [small, large]) generateProject(...project, { oneFolder });
    for (const oneGroup of oneFolder ? [false] : [false, true]) {
      const name = `First \`apply\`, against a tenth of the assets${oneFolder ? ', in one folder' : oneGroup ? ', in one group' : ''}`;
      ratio(
        name,
        compare(firstApply(...large, { oneGroup, oneFolder }), firstApply(...small, { oneGroup, oneFolder }), 3),
        12,
      );
    }
    for (const [project] of [small, large]) rmSync(project, { recursive: true });
  }
}
