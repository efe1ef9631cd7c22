import { expect, test } from 'vitest';
import { analyze } from '../../../../src/app/commands/analyze.js';
import { oversizedBundles, oversizedDownload } from '../../../../src/pure/built-sizes/budgets.js';
import { builtSizesOf } from '../../../../src/pure/built-sizes/built-sizes.js';
import { overBudget } from '../../../../src/pure/checks/findings/over-budget.js';
import { makeProject } from '../../../support/project.js';
import { modelOf, outputOf } from '../../built-sizes/samples.js';

const [COIN, SONG] = ['Assets/coin.png', 'Assets/song.wav'];
const KIB = 1024;

function messages(groups, { output = undefined, maxDownload = undefined } = {}) {
  const { build, config } = modelOf(
    { [COIN]: 100 * KIB, [SONG]: 300 * KIB },
    { UI: [COIN], Music: [SONG] },
    { groups },
  );
  const sizes = output && builtSizesOf(build, output);
  const context = {
    oversizedBundles: oversizedBundles(build, config.groups, sizes),
    oversizedDownload: oversizedDownload(build, build.layout.bundles, maxDownload, sizes),
  };
  return overBudget.run(context, undefined).map(({ message }) => message);
}

const all = (maxSize) => [{ name: '*', maxSize }];
const built = outputOf([400 * KIB, COIN], [30 * KIB, SONG]);
const coinOnly = outputOf([400 * KIB, COIN]);

test.for([
  ['source sizes', all('200KiB'), {}, [/"Music" is 300 KiB, .* is 200 KiB\. This is the size of the source files/]],
  ['built sizes', all('200KiB'), { output: built }, [/"UI" is 400 KiB.*the built size in catalog\.json/]],
  ['an estimate', all('450KiB'), { output: coinOnly }, [/"Music" is about .*an estimate from/]],
  ['exactly the budget', all('300KiB'), {}, []],
  ['one byte too many', all(300 * KIB - 1), {}, [/is 307200 B, .* is 307199 B/]],
  [
    'the first item that gives it',
    [{ name: 'UI', cache: true }, { name: 'Music', maxSize: '1MiB' }, ...all(0)],
    {},
    [/"UI"/],
  ],
  ['a download that fits', [], { maxDownload: 400 * KIB }, []],
  ['a download', [], { maxDownload: 350 * KIB }, [/download 400 KiB.*source files.*"Music" \(300 KiB\)/]],
  ['an estimated download', [], { maxDownload: 0, output: coinOnly }, [/download about .*an estimate/]],
])('%s', ([, groups, options, expected]) => {
  expect(messages(groups, options)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test('a maxSize that is no size is an error', () => {
  expect(() => messages(all('big'))).toThrow('"maxSize" must be a size');
});

test('analyze reports it at the line of the budget', async () => {
  const rules = 'groups:\n  - name: UI\n    maxSize: 1KiB\n';
  const { root } = makeProject({ assets: { [COIN]: 'x'.repeat(2 * KIB) }, groups: { UI: [COIN] }, rules });
  expect((await analyze({ project: root })).findings).toMatchObject([
    { id: 'over-budget', severity: 'error', paths: [COIN], file: 'addrules.yaml', line: 3 },
  ]);
});
