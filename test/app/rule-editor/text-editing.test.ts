import { readFileSync } from 'node:fs';
import { json } from '@codemirror/lang-json';
import { yaml } from '@codemirror/lang-yaml';
import { EditorState } from '@codemirror/state';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cursorPlace } from '../../../src/app/rule-editor/page/text/cursor-place.js';
import { itemAt } from '../../../src/app/rule-editor/page/text/items.js';
import {
  applyToFile,
  toEditorOffset,
  toEditorText,
  toFileOffset,
} from '../../../src/app/rule-editor/page/text/line-ends.js';
import { type CompletionSchema, suggestionsAt } from '../../../src/app/rule-editor/page/text/suggestions.js';
import { FILTER_WORDS, VARIABLE_WORDS } from '../../../src/app/rule-editor/page/text/variables.js';
import { compileTemplate } from '../../../src/pure/rules/template.js';
import { FILTERS } from '../../../src/pure/rules/text-filters.js';

describe('line ends in the Text tab', () => {
  it.each([
    ['a\r\nb\nc', 1, 1, '\nx', 'a\r\nx\r\nb\nc'],
    ['a\r\nb\nc', 3, 3, '\nx', 'a\r\nb\nx\nc'],
    ['a\r\nb', 3, 3, '\n', 'a\r\nb\r\n'],
    ['a\r\nb\r\nc', 1, 2, '', 'ab\r\nc'],
    ['a\rb\r', 3, 3, '\nx', 'a\rb\rx\r'],
    ['', 0, 0, 'a\n', 'a\n'],
  ])('in %j, replacing %i to %i with %j gives %j', (text, from, to, insert, expected) => {
    expect(applyToFile(text, [{ from, to, insert }])).toBe(expected);
  });

  it('changes no byte outside an edit', () => {
    const pieces = fc.array(fc.constantFrom('a', 'é', '\n', '\r\n'));
    fc.assert(
      fc.property(pieces, pieces, pieces, (start, middle, end) => {
        const text = [...start, ...middle, ...end].join('');
        const edit = { from: start.length, to: start.length + middle.length, insert: 'X' };
        expect(applyToFile(text, [edit])).toBe([...start, 'X', ...end].join(''));
        expect(toEditorText(text)).toHaveLength(edit.to + end.length);
        expect(toEditorOffset(text, toFileOffset(text, edit.to))).toBe(edit.to);
      }),
    );
  });
});

describe('completion', () => {
  const schema = JSON.parse(readFileSync('rules/addrules.schema.json', 'utf8')) as CompletionSchema;
  const choices = {
    groups: ['UI'],
    defaultGroup: 'UI',
    labels: ['hd'],
    pathPairs: ['CDN'],
    groupTemplates: ['Packed'],
    classes: ['Item'],
    extensions: [],
  };

  function offered(text: string, root: string[] = []): string[] {
    const place = cursorPlace(text, text.startsWith('{') ? 'json' : 'yaml');
    const options = place ? suggestionsAt(place, { schema, choices, root, ruleText: text }).options : [];
    return options.map((option) => option.text);
  }

  it.each([
    ['ru', 'rules', 'glob'],
    ['rules:\n  - gl', 'glob', 'rules'],
    ['rules:\n- glob: a\n  gr', 'group', 'groups'],
    ['rules:\n- glob: a\ngr', 'groups', 'group'],
    ['rules:\n  - glob: a # note: b\n\n    ', 'address', 'rules'],
    ['- glob: a\n  ad', 'address', 'rules'],
    ['lists:\n  - name: a\n    rules:\n      - ty', 'type', 'owns'],
    ['lists:\n  - rules:\n      - glob: a\n    ow', 'owns', 'type'],
    ['rules:\n  - not:\n      cl', 'class', 'group'],
    ['rules:\n  - {glob: a, gr', 'group', 'UI'],
    ['rules:\n  - type: ', 'texture', 'glob'],
    ['rules:\n  - type: [prefab, te', 'texture', 'glob'],
    ['rules:\n  - skip: ', 'true', 'glob'],
    ['rules:\n  - group: U', 'UI', 'hd'],
    ["rules:\n  - labels: ['${NAME}', 'h", 'hd', 'UI'],
    ['rules:\n  - labels:\n      - h', 'hd', 'UI'],
    ['rules:\n  - name: ', undefined, 'UI'],
    ['groups:\n  - name: ', 'UI', 'hd'],
    ['groups:\n  - name: UI\n    paths: ', 'CDN', 'UI'],
    ['rules:\n  - regex: (?<who>.*)\n    address: ui/${', '${who}', 'UI'],
    ['rules:\n  - address: ${NAME|', 'kebab', '${NAME}'],
    ['rules:\n  - address: $$', undefined, '${NAME}'],
    ['rules:\n  - regex: a$', undefined, '${NAME}'],
    ['rules:\n  # gr', undefined, 'group'],
    ['{"rules": [{"glob": "a\\"b", "gr', 'group', 'rules'],
    ['{"rules": [{"glob":"a"}], // "x": {\n"gr', 'groups', 'group'],
    ['{"rules":[{"group":"', 'UI', 'glob'],
  ])('after %j offers %j and not %j', (text, wanted, unwanted) => {
    if (wanted !== undefined) expect(offered(text)).toContain(wanted);
    expect(offered(text)).not.toContain(unwanted);
  });

  it("offers keys only below package.json's own key", () => {
    expect(offered('{"addrules": {"', ['addrules'])).toContain('rules');
    expect(offered('{"scripts": {"', ['addrules'])).toEqual([]);
  });

  it("offers the engine's filters, and every variable that it names", () => {
    expect(FILTER_WORDS.map(({ name }) => name)).toEqual([...FILTERS.keys()]);
    const withoutIndex = (name: string): string => name.replace(/\[.*/, '');
    const known = new Set(VARIABLE_WORDS.map(({ name }) => withoutIndex(name)));
    let named: string[] = [];
    try {
      compileTemplate('${zzzzzz}', [], true);
    } catch (error) {
      named = (error as Error).message.match(/\b[A-Z]{3,}\b/g) ?? [];
    }
    expect(named).toContain('NAME');
    expect(named.filter((name) => !known.has(name))).toEqual([]);
  });
});

describe('the item at the cursor (|)', () => {
  it.each([
    ['rules:\n  - glob: a\n  - glob: b\n    group: |G\n', ['rules', 1]],
    ['rules:\n  - glob: a\n|  - glob: b\n', ['rules', 1]],
    ['rules:\n  - glob: a\n    gro|\n  - glob: b\n', ['rules', 0]],
    ['rules:\n  -\n  - glob: b|\n', ['rules', 1]],
    ['# note\n---\n- glob: a\n- &b {glob: |b}\n', [1]],
    ['lists:\n  - art.yaml\n  - "rules": [{glob: a}, {glob: |b}]\n', ['lists', 1, 'rules', 1]],
    ['rules: []\ngroups:\n  - name: |UI\n', ['groups', 0]],
    ['rules:\n  - glob: a\nowns: |UI\n', undefined],
    ['{"rules": [\n// {"glob": "old"},\n{"glob": "a/**/b"},\n{"glob": |"b"},]}', ['rules', 1]],
  ])('in %j is %j', (text, path) => {
    const state = EditorState.create({
      doc: text.replace('|', ''),
      extensions: text.startsWith('{') ? json() : yaml(),
    });
    expect(itemAt(state, text.indexOf('|'), [])?.path).toEqual(path);
  });
});
