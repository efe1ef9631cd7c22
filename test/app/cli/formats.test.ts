import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { describe, expect, test, vi } from 'vitest';
import { findingsText } from '../../../src/app/cli/output/findings-text.js';
import { formatGithub } from '../../../src/app/cli/output/annotations.js';
import { withProgressBar } from '../../../src/app/cli/output/progress-bar.js';
import { makeProject, REPOSITORY } from '../../support/project.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf } from '../../support/unity-text.js';

const faulty = () => {
  const project = makeProject({
    subfolder: 'My Game',
    assets: ['Assets/100%, é.png'],
    groups: { UI: [{ guid: guidOf('lost'), address: '"two\\nlines ::stop-commands::"' }] },
    rules: claim(),
  });
  project.git('init', '-q', '..');
  return project;
};

test('SARIF is valid against its schema, and names files from the top of the repository', () => {
  const schemaFile = join(REPOSITORY, 'node_modules/@microsoft/sarif-multitool-ts/assets/sarif-2.1.0.schema.json');
  const schema = JSON.parse(readFileSync(schemaFile, 'utf8'));
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const { status, stdout } = faulty().run('check', '--format', 'sarif');
  const log = JSON.parse(stdout);
  expect([status, validate(log), validate.errors]).toEqual([1, true, null]);
  expect(validate({ ...log, runs: [{}] })).toBe(false);
  expect(validate(JSON.parse(makeProject().run('check', '--format', 'sarif').stdout))).toBe(true);

  const { results, tool } = log.runs[0];
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(results.map(({ ruleId }) => ruleId));
  expect(results.map(({ locations }) => locations[0].physicalLocation)).toEqual(
    expect.arrayContaining([
      { artifactLocation: { uri: 'My%20Game/Assets/100%25%2C%20%C3%A9.png' } },
      {
        artifactLocation: { uri: 'My%20Game/Assets/AddressableAssetsData/AssetGroups/UI.asset' },
        region: { startLine: 18 },
      },
    ]),
  );
});

test('each GitHub annotation is one line, whatever the text', () => {
  const lines = faulty().run('check', '--format', 'github').stdout.trimEnd().split('\n');
  expect(lines).toContainEqual(
    expect.stringMatching(/^::error file=My Game\/Assets\/100%25%2C é.png,title=out-of-date::Assets\/100%25, é/),
  );
  expect(lines).toContainEqual(expect.stringMatching(/^::warning file=.*UI.asset,line=18,title=dangling-entry::/));
  for (const line of lines) expect(line).toMatch(/^::(error|warning) file=/);
});

test('--format json is --json', () => {
  const project = faulty();
  expect(project.run('check', '--format', 'json').stdout).toBe(project.run('check', '--json').stdout);
  expect(JSON.parse(project.run('check', '--format', 'json', '--config', 'none.yaml').stdout)).toHaveProperty(
    'error.message',
  );
});

test('a thousand findings of one kind fold into a few lines, unless --verbose is on', () => {
  const findings = Array.from({ length: 1000 }, (_, i) => ({
    id: 'unused-rule',
    severity: 'warning' as const,
    message: `Rule ${i}`,
    paths: [],
  }));
  expect(findingsText(findings).slice(3)).toEqual([expect.stringContaining('and 997 more unused-rule')]);
  expect(findingsText(findings, true)).toHaveLength(1000);
});

test('a thousand pending changes fold into a few lines', () => {
  const project = makeProject({ assets: Array.from({ length: 1000 }, (_, i) => `Assets/${i}.png`), rules: claim() });
  const { stdout } = project.run('check');
  expect(stdout.split('\n').length).toBeLessThan(25);
  expect(stdout).toMatch(/and 990 more[^]*need 1,000 changes[^]*1,000 entries to add. 1,000 errors/);
  expect(project.run('check', '--verbose').stdout.match(/^ +\+ Assets/gm)).toHaveLength(1000);
});

test('a plan reads as a diff with one summary line', () => {
  const project = makeProject({
    assets: [A, B, 'Assets/c.wav'],
    groups: { UI: [B, 'Assets/c.wav'] },
    rules: { owns: 'UI', rules: [{ wildcard: '*.png', group: 'UI', simplified: true }] },
  });
  expect(project.run('apply', '--dry-run').stdout).toBe(`  group UI
    + ${A}  "a"
    ~ ${B}  address "${B}" -> "b"
    - Assets/c.wav  because its group is listed in "owns", and no rule makes the asset addressable

1 entry to add, 1 entry to change, 1 entry to remove.
Checked 1 rule and 2 entries.
`);
});

test.each([['apply', '--dry-run'], ['check'], ['check', '--json'], ['check', '--format', 'github'], ['explain', A]])(
  'no control code reaches the terminal from %s %s',
  (...args) => {
    const nasty = '\x1b]0;x\x07\x9b2J\u202e';
    const project = makeProject({
      assets: [A],
      rules: claim({ name: nasty, group: nasty, address: nasty, labels: nasty }),
    });
    const { stdout, stderr } = project.run(...args);
    expect(stdout).toContain('2J');
    expect(stdout + stderr).not.toMatch(/[^\n\P{Cc}]|\u202e/u);
  },
);

describe('the progress bar', () => {
  async function drawn(isTTY, msPerStep) {
    vi.stubEnv('TERM', 'xterm');
    let [text, now] = ['', 0];
    const work = async (progress) => [1, 2].forEach((done) => ((now += msPerStep), progress?.('Reading', done, 2)));
    await withProgressBar(work, { isTTY, write: (part) => (text += part) }, () => now);
    return text;
  }

  test('shows on long work in a terminal, and is wiped', async () => {
    const frames = (await drawn(true, 1000)).split('\r\x1b[K');
    expect(frames).toEqual([
      '',
      `Reading [${'#'.repeat(12)}${'-'.repeat(12)}] 50%`,
      `Reading [${'#'.repeat(24)}] 100%`,
      '',
    ]);
  });

  test('stays away from a pipe, and from quick work', async () => {
    expect([await drawn(false, 1000), await drawn(true, 10)]).toEqual(['', '']);
  });
});

test('SARIF doubles braces, and GitHub is told what it hides', () => {
  const rules = Array.from({ length: 12 }, (_, i) => ({ glob: `Assets/${i}/*.{png,jpg}` }));
  const project = makeProject({ rules: { rules } });
  expect(JSON.parse(project.run('check', '--format', 'sarif').stdout).runs[0].results[0].message.text).toContain(
    '*.{{png,jpg}}',
  );
  expect(project.run('check', '--format', 'github').stdout).toMatch(/\n::notice .*hides 2 more warnings.*\n$/);
});

test('a Resources folder is one line, with a count and a size', () => {
  const assets = Object.fromEntries(
    Array.from({ length: 6 }, (_, i) => [`Assets/Resources/${i}.png`, 'x'.repeat(512)]),
  );
  expect(
    makeProject({ assets, rules: claim() })
      .run('apply')
      .stdout.match(/^warning.*/gm),
  ).toEqual([expect.stringContaining('Rules match 6 assets (3.0 KiB) in the Resources folder Assets/Resources,')]);
});

test('the largest Resources folder comes first, and its size is that of the files which its entries ship', () => {
  const small = ['A', 'B', 'C'].map((name) => `Assets/${name}/Resources/a.png`);
  const large = ['Both/a.png', 'Folder/a.png', 'Folder/Deep/a.png'].map((name) => `Assets/Z/Resources/${name}`);
  const assets = Object.fromEntries([...small, ...large].map((path) => [path, 'x'.repeat(1024)]));
  const rules = { rules: [{ glob: 'Assets/*/Resources/{*,Both/*}' }] };
  expect(/^warning.*/m.exec(makeProject({ assets, rules }).run('apply').stdout)?.[0]).toContain(
    'Rules match 3 assets (3.0 KiB) in the Resources folder Assets/Z/Resources,',
  );
});

test('the ten annotations that GitHub shows have one of each id', () => {
  const finding = (id, i) => ({ id, severity: 'warning' as const, message: `${i}`, paths: [] });
  const findings = [...Array.from({ length: 12 }, (_, i) => finding('resources-folder', i)), finding('unused-rule', 0)];
  const lines = formatGithub(findings, '');
  expect(lines.slice(0, 10)).toContain('::warning title=unused-rule::0');
  expect(lines.slice(findings.length)).toEqual([expect.stringContaining('hides 3 more warnings')]);
});
