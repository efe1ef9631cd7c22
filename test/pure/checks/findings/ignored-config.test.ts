import { expect, test } from 'vitest';
import { apply, check } from '../../../../src/index.js';
import { makeProject } from '../../../support/project.js';
import { A } from '../../../support/samples.js';

const RULES = 'rules: [{wildcard: Assets/UI/*}]\n';
const JSON_RULES = '{"rules": [{"wildcard": "Assets/UI/*"}]}';
const projectWith = (files) => makeProject({ subfolder: 'Game', assets: [A], files });

test.each([
  [{ 'addrules.yaml.txt': RULES }, 'addrules.yaml.txt', 'Rename it to addrules.yaml'],
  [{ 'addrules (1).yaml': RULES }, 'addrules (1).yaml', 'Rename it'],
  [{ 'addrules.yam': RULES }, 'addrules.yam', 'Rename it'],
  [{ addrules: RULES }, 'addrules', 'Rename it'],
  [{ 'Config/addrules.yaml': RULES }, 'Config/addrules.yaml', 'next to Assets'],
  [{ '.addrules.json': JSON_RULES }, '.addrules.json', 'Rename it to addrules.json'],
  [{ 'addressable-rules.yml': RULES }, 'addressable-rules.yml', 'Rename it'],
  [{ 'addrules.config.js': 'export default { rules: [] };' }, 'addrules.config.js', 'YAML or JSON'],
  [{ 'Assets/Settings/Build/addrules.yaml': RULES }, 'Assets/Settings/Build/addrules.yaml', 'next to Assets'],
  [{ 'ProjectSettings/addrules.yaml': RULES }, 'ProjectSettings/addrules.yaml', 'next to Assets'],
  [{ '../addrules.yaml': RULES }, '../addrules.yaml', 'next to Assets'],
  [
    { 'addrules.yaml': 'checks: {}\n', 'addrules.json': JSON_RULES },
    'addrules.json',
    'only one rule file, which is addrules.yaml',
  ],
  [{ 'addrules.yaml': RULES, 'Assets/Settings/addrules.yaml': RULES }, 'Assets/Settings/addrules.yaml', 'only one'],
  [
    { 'addrules.yml': RULES, 'package.json': `{"addrules": ${JSON_RULES}}` },
    'package.json',
    'reads only one rule file',
  ],
])('%j', async (files, file, message) => {
  const { findings } = await check({ project: projectWith(files).root });
  expect(findings.filter(({ id }) => id === 'ignored-config')).toMatchObject([
    { severity: 'warning', file, message: expect.stringContaining(message) },
  ]);
});

test.each([
  ['another letter case, which is read', { 'AddRules.YAML': RULES }, {}],
  ['an included list', { 'addrules.yaml': 'lists: [Assets/addrules.yaml]', 'Assets/addrules.yaml': RULES }, {}],
  [
    'a file that --config passes over',
    { 'addrules.yaml': RULES, 'addrules.json': JSON_RULES },
    { config: 'addrules.json' },
  ],
  [
    'files that are not meant as rules',
    {
      'addrules.yaml': RULES,
      'addrules.json': '',
      'addrules.txt': 'Ask the build team.',
      'addrules.yaml.bak': RULES,
      'addrules-baseline.json': '{"findings": []}',
      'package.json': '{"scripts": {"addrules": "addrules apply"}}',
      '../addrules.yaml': RULES,
    },
    {},
  ],
])('quiet on %s', async (_, files, options) => {
  const { findings } = await check({ project: projectWith(files).root, ...options });
  expect(findings.map(({ id }) => id)).toEqual(['out-of-date']);
});

test('apply names the file, and check says that there are no rules', async () => {
  const project = projectWith({ 'addrules.yaml.txt': RULES });
  await expect(apply({ project: project.root })).rejects.toThrow('No rules found. addrules.yaml.txt is not read');
  expect(project.run('check').stdout).toContain('there are no rules');
});

test('the hook reads a rule file in another letter case', () => {
  const project = projectWith({ 'AddRules.yaml': RULES }).commit().add('Assets/UI/b.png');
  project.git('add', '-A');
  expect(project.json('check', '--staged').ids).toEqual(['out-of-date']);
});
