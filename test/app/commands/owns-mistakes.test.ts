import { describe, expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { A, B } from '../../support/samples.js';

const hero = { path: A, address: 'hero', labels: ['own'] };
const HERO = { group: 'UI', address: 'hero', labels: ['own'] };
const owning = (list, entries = [hero]) =>
  makeProject({ assets: [A, B], groups: { UI: entries, Audio: [] }, rules: { owns: 'UI', ...list } });
const pngs = (more) => ({ glob: 'Assets/UI/*.png', group: 'UI', ...more });

describe('owns', () => {
  test.each([
    ['no rules', {}, 'No rule puts assets in the owned group "UI"'],
    ["no rules, and '*'", { owns: '*', rules: [] }, 'No rule puts assets'],
    ['only a rule for labels', { rules: [{ labelsOnly: true, labels: 'own' }] }, 'No rule puts assets'],
    ['only a rule for another group', { rules: [{ glob: B, group: 'Audio' }] }, 'No rule puts assets'],
    ['a glob of the folder', { rules: [pngs({ glob: 'Assets/UI/' })] }, 'matches a folder, but not the assets'],
    ['a regex of the folder', { rules: [{ regex: '^Assets/(UI)$', group: '$1' }] }, 'matches a folder'],
    ['a reversed range', { versions: '[2.0,1.0)', rules: [pngs({ version: '1.5' })] }, 'No version lies in the range'],
    ['a range without room', { versions: '[1,1.0)', rules: [pngs({ version: '1' })] }, 'No version lies in the range'],
    ['requireVersion alone', { versions: '1', requireVersion: true, rules: [pngs()] }, 'no rule gives any asset'],
    [
      'a version rule that matches nothing',
      { versions: '1', requireVersion: true, rules: [pngs(), { glob: 'none/*', versionOnly: true, version: '1' }] },
      'no rule gives any asset',
    ],
  ])('removes nothing without --force, given %s', (_, list, message) => {
    const project = owning(list);
    project.run('apply');
    expect(project.json('apply').findings).toContainEqual(
      expect.objectContaining({ id: 'unused-rule', message: expect.stringContaining(message) }),
    );
    expect(project.entries()[A]).toEqual(HERO);
    project.run('apply', '--force');
    expect(project.entries()[A]).toBeUndefined();
  });

  test.each([
    ['a skip rule', { rules: [{ glob: 'Assets/UI/**', skip: true }] }],
    ['rules that move its other entries elsewhere', { rules: [{ glob: B, group: 'Audio' }] }, [hero, B]],
    ['a version range', { versions: '[1.0,2.0)', rules: [pngs({ version: '2.0' })] }],
    ['a rule that asks for the folder', { rules: [pngs({ glob: 'Assets/UI', type: 'folder' })] }],
    ['a wildcard that covers a group with a rule', { owns: '*', rules: [{ glob: B, group: 'Audio' }] }],
    [
      'requireVersion, where another asset has a version',
      { versions: '1', requireVersion: true, rules: [pngs({ glob: B, version: '1' }), pngs()] },
    ],
  ])('still removes the entry for %s', (_, list, entries = undefined) => {
    const project = owning(list, entries);
    expect(project.json('apply').ids).toEqual([]);
    expect(project.entries()[A]).toBeUndefined();
  });
});

test('an empty range is a finding without owns too', () => {
  const project = owning({ owns: [], versions: '[2.0,1.0)', rules: [pngs({ version: '1.5' })] });
  expect(project.json('check').findings).toMatchObject([{ message: expect.stringContaining("'[2.0,1.0)'") }]);
});

describe('a version that reads as a pre-release', () => {
  const assets = ['2025-Winter', '2026', '2026-Winter', '2027-Winter'].map(
    (name) => `Assets/Game/Events/${name}/a.png`,
  );
  const events = (versions) =>
    makeProject({ assets, rules: { versions, rules: [{ glob: 'Assets/Game/Events/*/*', version: '${PATH[3]}' }] } });

  test('is a warning at both ends of the range', () => {
    expect(events('[2026,2027)').json('apply').findings).toMatchObject([
      {
        severity: 'warning',
        paths: [assets[2]],
        message: expect.stringMatching(/pre-release of 2026.*outside the range/),
      },
      {
        severity: 'warning',
        paths: [assets[3]],
        message: expect.stringMatching(/pre-release of 2027.*inside the range/),
      },
    ]);
  });

  test('is settled by the range that the warning suggests', () => {
    const project = events('[2026-0,2027-0)');
    expect(project.json('apply').ids).toEqual([]);
    expect(Object.keys(project.entries()).sort()).toEqual([assets[1], assets[2]].sort());
  });
});
