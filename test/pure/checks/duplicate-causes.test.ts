import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { ONE, sharing, TWO, uses } from '../analyze/samples.js';

test('duplicates are summed up together only if they are fixed in the same way', () => {
  const ordinary = ['Assets/Art/a.png', 'Assets/Art/b.png'];
  const inResources = ['Assets/Resources/c.png', 'Assets/Resources/d.png'];
  const references = [...ordinary, ...inResources].map((path) => uses(path)).join('\n');
  const images = Object.fromEntries([...ordinary, ...inResources].map((path) => [path, 'x']));
  const { stdout } = makeProject(sharing({ assets: { ...images, [ONE]: references, [TWO]: references } })).run(
    'analyze',
  );
  expect(stdout.match(/^warning duplicate-dependency.*/gm)).toEqual([
    expect.stringMatching(/: 2 assets .*\. Make them addressable, or run "addrules analyze --fix"\.$/),
    expect.stringMatching(/: 2 assets .*\. Move it out of Resources, so that it can be an entry\.$/),
  ]);
});
