// Any sequence of form edits gives a file that the engine loads to the rules that the form shows.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadConfig } from '../../../src/pure/config/load-config.js';
import {
  copyItem,
  insertItem,
  moveItem,
  readDocument,
  removeValue,
  renameKey,
  setValue,
} from '../../../src/pure/rule-text/edit.js';
import { ruleShape } from '../../../src/pure/rules/rule-spec.js';
import { literalTemplate } from '../../../src/pure/rules/template.js';
import { openFiles } from '../../support/memory.js';
import { projectFiles } from '../../support/project-files.js';

const { snapshot } = openFiles(projectFiles());

/** Each file is a head, rules with their comments, and a tail. A rule's text is without the comma after it. */
const FILES = {
  'YAML with comments': {
    file: 'addrules.yaml',
    head: '# Our rules.\n\nallowGroupCreation: yes   # on purpose\nrules:\n',
    rules: [
      "  # One.\n  - name: One\n    glob: 'Assets/A/**' # quoted\n    labels: [a,   b]\n    # group: Old",
      '  - { glob: Assets/B/**, group: "B", labels: [] } # flow',
      '  # Three,\n  # on two lines.\n  -   wildcard: Assets/C\n      labels:\n      - c # why\n      # about d\n      - d\n      group:',
      '  -\n    glob: Assets/D/*\n    address:\n      replace: x # search\n      with: y\n    name: >-\n      Folded\n      name',
      '  - glob: Assets/E/*\n    labels: [\n      e, # first\n      f\n      ]\n    group: ~',
    ],
    between: '\n\n',
    tail: '\n\n# Checks.\nchecks: {}\n',
  },
  'YAML without indentation or a last line break': {
    file: 'addrules.yml',
    head: '---\nrules:\n',
    rules: ['- glob: Assets/A/**\n  labels: one', '- glob: Assets/B/**'],
    between: '\n',
    tail: '',
  },
  'JSON with comments': {
    file: 'addrules.json',
    head: '// Our rules.\n{\n  "allowGroupCreation":true,\n  "rules": [\n',
    rules: [
      '    // One.\n    {\n      "name": "One", // why\n      "glob": "Assets/A/**",\n      "labels": [1.10,"b"],\n    }',
      '    /* Two,\n       on two lines. */\n    { "glob": "Assets/B/**", /* here */ "group": null }',
      '    {\n      "wildcard": "Assets/\\u0043",\n      "labels": [\n        "c", // why\n        "d"\n      ]\n    }',
    ],
    between: ',\n',
    tail: '\n  ],\n  "checks": { }\n}\n',
  },
  'package.json on one line': {
    file: 'package.json',
    root: ['addrules'],
    head: '{"name":"game","addrules":{"rules":[',
    rules: ['{"glob":"Assets/A/**","labels":["a"]}', '{"glob":"Assets/B/**"}'],
    between: ',',
    tail: ']},"private":true}',
  },
};

const AWKWARD = [
  ...' \t\n\r#:-?,[]{}&*!|>\'"%@`\\/~a0é\u0085\u00a0\u2028\ufeff😀',
  'null',
  'true',
  '007',
  '<<',
  '---',
  '...',
  '//',
];
const anyText = fc.oneof(
  fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 4 }),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const template = anyText.map(literalTemplate);
const anyIndex = fc.nat(20);
const FIELDS = {
  name: anyText,
  group: template,
  address: fc.oneof(template, fc.record({ replace: fc.constantFrom('^a', '[#: ]'), with: anyText })),
  labels: fc.oneof(template, fc.array(template, { maxLength: 3 })),
  enabled: fc.boolean(),
  not: fc.array(fc.record({ glob: fc.constant('**/WIP/**') }), { minLength: 1, maxLength: 2 }),
};
const anyRule = fc.record(
  { glob: fc.constantFrom('Assets/N/**', '**/*.{a,b}'), ...FIELDS },
  { requiredKeys: ['glob'] },
);
const step = (kind, more = {}) => fc.record({ kind: fc.constant(kind), at: anyIndex, ...more });
const anyStep = fc.oneof(
  ...Object.entries(FIELDS).map(([key, value]) => step('set', { key: fc.constant(key), value })),
  { weight: 3, arbitrary: step('unset', { key: fc.constantFrom(...Object.keys(FIELDS)) }) },
  step('add label', { to: anyIndex, value: template }),
  step('change pattern style'),
  step('insert', { value: anyRule }),
  step('move', { to: anyIndex }),
  step('copy'),
  step('remove'),
);

/** Makes the step on the text, and on `rules`, which has each rule's values and, until it is edited, its text. */
function take({ kind, at, to, key, value }, text, format, list, rules) {
  if (kind === 'insert') {
    const index = at % (rules.length + 1);
    rules.splice(index, 0, { values: value });
    return insertItem(text, format, list, index, value);
  }
  if (rules.length === 0) return text;
  const index = at % rules.length;
  const { values } = rules[index];
  const without = (name) => Object.fromEntries(Object.entries(values).filter(([other]) => other !== name));
  switch (kind) {
    case 'move':
      rules.splice(to % rules.length, 0, ...rules.splice(index, 1));
      return moveItem(text, format, list, index, to % rules.length);
    case 'copy':
      rules.splice(index, 0, rules[index]);
      return copyItem(text, format, list, index);
    case 'remove':
      rules.splice(index, 1);
      return removeValue(text, format, [...list, index]);
    case 'set':
      rules[index] = { values: { ...values, [key]: value } };
      return setValue(text, format, [...list, index, key], value);
    case 'unset':
      rules[index] = { values: without(key) };
      return removeValue(text, format, [...list, index, key]);
    case 'add label': {
      const labels = [values.labels || []].flat();
      const position = to % (labels.length + 1);
      rules[index] = { values: { ...values, labels: labels.toSpliced(position, 0, value) } };
      return insertItem(text, format, [...list, index, 'labels'], position, value);
    }
    default: {
      const [old, next] = 'glob' in values ? ['glob', 'wildcard'] : ['wildcard', 'glob'];
      rules[index] = { values: { ...without(old), [next]: values[old] } };
      return renameKey(text, format, [...list, index, old], next);
    }
  }
}

const CASES = Object.keys(FILES).flatMap((name) =>
  (FILES[name].head.includes('\n') ? ['\n', '\r\n'] : ['\n']).map((end) => [name, end]),
);

it.each(CASES)('%s, with the line end %j', (name, lineEnd) => {
  const { file, root = [], head, rules: ruleTexts, between, tail } = FILES[name];
  const format = file.endsWith('.json') ? 'json' : 'yaml';
  const list = [...root, 'rules'];
  const withEnds = (text) => text.replaceAll('\n', lineEnd);
  const shownRules = (text) => list.reduce((value, key) => value[key], readDocument(text, format));
  const specsOf = (rules) => rules.map((rule) => ruleShape.read(rule, []));
  const original = withEnds(head + ruleTexts.join(between) + tail);

  const holds = (steps) => {
    let text = original;
    const rules = shownRules(text).map((values, i) => ({ values, written: withEnds(ruleTexts[i]) }));
    for (const next of steps) {
      text = take(next, text, format, list, rules);
      const loaded = loadConfig(snapshot, file, () => Buffer.from(text)).lists[0].rules.map(({ spec }) => spec);
      expect(loaded).toEqual(specsOf(shownRules(text)));
      expect(loaded).toEqual(specsOf(rules.map(({ values }) => values)));

      // An empty list closes on the line of its key.
      expect(text.startsWith(withEnds(head.trimEnd()))).toBe(true);
      expect(text.endsWith(withEnds(tail.trimStart()))).toBe(true);
      let from = 0;
      for (const { written = '' } of rules) {
        expect(text.slice(from)).toContain(written);
        from = text.indexOf(written, from) + written.length;
      }
      if (head.includes('\n')) expect(text).not.toMatch(lineEnd === '\n' ? /\r\n/ : /(?<!\r)\n/);
    }
  };
  fc.assert(fc.property(fc.array(anyStep, { minLength: 1, maxLength: 12, size: 'max' }), holds), {
    seed: 23,
    numRuns: 40,
  });
});
