import { expect, it, onTestFinished } from 'vitest';
import { createCommandContext } from '../../../src/app/engine/command-context.js';
import { answerNewRule } from '../../../src/app/rule-editor/preview/new-rule.js';
import { PreviewSession } from '../../../src/app/rule-editor/preview/session.js';
import { makeProject } from '../../support/project.js';

const folder = 'Assets/UI';

async function open(files) {
  const { root } = makeProject({ assets: ['Assets/UI/coin.png'], files });
  const session = await PreviewSession.open(createCommandContext({ project: root }), () => {});
  onTestFinished(() => session.close());
  return (body) => answerNewRule(session, body);
}

it('places the rule among the unsaved rules, below the key of package.json', async () => {
  const ask = await open({ 'package.json': '{"addrules": {"rules": []}}' });
  const text = '{"addrules": {"rules": [{"glob": "Assets/Art/**"}, {"glob": "Assets/**"}]}}';
  const { position } = await ask({ texts: [{ path: 'package.json', text }], folder, choices: {} });
  expect(position).toEqual({
    file: 'package.json',
    listPath: ['addrules', 'rules'],
    index: 1,
    settings: [{ path: ['addrules', 'allowGroupCreation'], value: true }],
  });
});

it('starts the first rule file, and refuses a bad request or broken rules', async () => {
  const ask = await open({});
  const { position, examples } = await ask({ texts: [], folder, choices: { group: { kind: 'named', name: '' } } });
  expect(position).toEqual({ file: 'addrules.yaml', listPath: ['rules'], index: 0, settings: [] });
  expect(examples).toEqual([{ path: 'Assets/UI/coin.png', group: 'Default Local Group', address: 'coin', labels: [] }]);

  await expect(ask({ texts: [] })).rejects.toThrow(/"folder"/);
  await expect(ask({ texts: [], folder, choices: { address: 'short' } })).rejects.toThrow(/"address" must be/);
  const texts = [{ path: 'addrules.yaml', text: 'rules: [' }];
  await expect(ask({ texts, folder })).rejects.toThrow(/Correct the rules/);
});
