// The rule file of docs/guides/live-game.md, on a project that has no groups yet.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { REPOSITORY } from '../../support/project.js';
import { projectWithRemotePaths } from '../../support/remote-paths.js';
import { uses } from '../analyze/samples.js';

const read = (file: string) => readFileSync(join(REPOSITORY, file), 'utf8');
const RULES = read('rules/live-game.yaml');
const STONE = 'Assets/Game/Art/Stone.png';

const ENTRIES = {
  'Assets/Game/Core/UI/Title.prefab': { group: 'Core', address: 'core/UI/Title', labels: [] },
  'Assets/Game/Chapters/01/Cave.unity': { group: 'Chapter-01', address: 'chapters/01/Cave', labels: ['chapter-01'] },
  'Assets/Game/Chapters/02/Boss.prefab': { group: 'Chapter-02', address: 'chapters/02/Boss', labels: ['chapter-02'] },
  'Assets/Game/Locales/en/Intro.ogg': { group: 'Locale-en', address: 'locale/Intro', labels: ['locale-en'] },
  'Assets/Game/Locales/ja/Intro.ogg': { group: 'Locale-ja', address: 'locale/Intro', labels: ['locale-ja'] },
  'Assets/Game/Variants/hd/Sky.png': { group: 'Variants-hd', address: 'art/Sky', labels: ['hd'] },
  'Assets/Game/Variants/sd/Sky.png': { group: 'Variants-sd', address: 'art/Sky', labels: ['sd'] },
};

test('the rule file builds the whole layout, and check keeps it', () => {
  const assets = Object.keys(ENTRIES).map((path) => [path, /\.(prefab|unity)$/.test(path) ? uses(STONE) : '']);
  const project = projectWithRemotePaths({ assets: { ...Object.fromEntries(assets), [STONE]: 'x' }, rules: RULES });
  expect(project.json('apply')).toMatchObject({ status: 0, findings: [] });
  expect(project.json('analyze', '--fix', '--group', 'Shared')).toMatchObject({ status: 0, findings: [] });
  expect(project.json('check', '--strict')).toMatchObject({ status: 0, changes: [], findings: [] });

  const { settings, groups, entries } = project.addressables();
  expect(entries).toEqual({ ...ENTRIES, [STONE]: { group: 'Shared', address: STONE, labels: [] } });

  const variable = (name: string) => ({
    m_Id: settings.m_ProfileSettings.m_ProfileEntryNames.find(({ m_Name }) => m_Name === name).m_Id,
  });
  const paths = (pair: string) => ({
    m_BuildPath: variable(`${pair}.BuildPath`),
    m_LoadPath: variable(`${pair}.LoadPath`),
  });
  const local = { ...paths('Local'), m_BundleMode: '0', m_StaticContent: '1' };
  const remote = {
    ...paths('Remote'),
    m_BundleMode: '0',
    m_StaticContent: '0',
    m_UseAssetBundleCrcForCachedBundles: '0',
  };
  const variants = { ...remote, m_BundleMode: '1' };
  const fields = Object.entries(groups).map(([name, { schemas }]) => [name, Object.assign({}, ...schemas)]);
  expect(Object.fromEntries(fields)).toMatchObject({
    Core: local,
    Shared: local,
    'Chapter-01': remote,
    'Chapter-02': remote,
    'Locale-en': remote,
    'Locale-ja': remote,
    'Variants-hd': variants,
    'Variants-sd': variants,
  });

  project.edit(
    groups['Chapter-02'].schemas.find((schema) => 'm_BundleMode' in schema).file,
    'm_BundleMode: 0',
    'm_BundleMode: 1',
  );
  expect(project.json('check')).toMatchObject({ status: 1, ids: ['out-of-date'] });
});

test('the steps of the guide add up to the rule file', () => {
  const steps = [...read('docs/guides/live-game.md').matchAll(/^```yaml\r?\n([^]*?)^```/gm)].map(([, yaml]) =>
    parse(yaml),
  );
  const [core, remote, variants] = steps.flatMap((step) => step.groups ?? []);
  expect({ ...steps[0], groups: [core, variants, remote], rules: steps.flatMap((step) => step.rules) }).toEqual(
    parse(RULES),
  );
});
