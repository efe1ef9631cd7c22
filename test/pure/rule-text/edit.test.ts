import { describe, expect, it } from 'vitest';
import { parseYaml } from '../../../src/pure/config/parse-yaml.js';
import {
  copyItem,
  insertItem,
  moveItem,
  rangeOf,
  readDocument,
  removeValue,
  renameKey,
  setValue,
} from '../../../src/pure/rule-text/edit.js';
import { EditRefused } from '../../../src/pure/rule-text/values.js';

const RULE = { glob: 'C/**', labels: ['x'] };
const COMMENTED = `# Our rules.

rules:
  # About A.
  - glob: A # first
    # group: Old

  # About B.
  - glob: "B"
    mystery: 007

# The end.
`;
const A = '  # About A.\n  - glob: A # first\n    # group: Old\n';
const B = '  # About B.\n  - glob: "B"\n    mystery: 007\n';
const around = (...items) => `# Our rules.\n\nrules:\n${items.join('\n')}\n# The end.\n`;

// prettier-ignore
const YAML_EDITS = [
  ['sets a value beside its comment', COMMENTED, setValue, [['rules', 0, 'glob'], 'Z'], COMMENTED.replace('A #', 'Z #')],
  ['keeps quotes that were a choice', COMMENTED, setValue, [['rules', 1, 'glob'], 'Z'], COMMENTED.replace('"B"', '"Z"')],
  ['drops quotes that only the old value needed', "a: 'UI '\n", setValue, [['a'], 'UI 2'], 'a: UI 2\n'],
  ['leaves a value that is the same', "a: 'true'\n", setValue, [['a'], true], "a: 'true'\n"],
  ['adds a key at the end', COMMENTED, setValue, [['rules', 1, 'skip'], true], around(A, `${B}    skip: true\n`)],
  ['adds a name first', '- glob: A\n', setValue, [[0, 'name'], 'N'], '- name: N\n  glob: A\n'],
  ['adds a setting above the rules', COMMENTED, setValue, [['owns'], ['A']], COMMENTED.replace('rules:', 'owns: [A]\nrules:')],
  ['fills an empty value', 'a: # why\nb: 1\n', setValue, [['a'], 'x'], 'a: x # why\nb: 1\n'],
  ['makes parents', 'a: 1', setValue, [['keys', 'file'], 'K.cs'], 'a: 1\nkeys:\n  file: K.cs'],
  ['turns text into a mapping', 'a: x # why\nb: 1\n', setValue, [['a'], { replace: 'r' }], 'a: # why\n  replace: r\nb: 1\n'],
  ['turns a mapping into text', 'a: # why\n  replace: r\nb: 1\n', setValue, [['a'], 'x'], 'a: x # why\nb: 1\n'],
  ['replaces a block scalar', 'a: |\n  x\n  y\n\nb: 1\n', setValue, [['a'], 'z'], 'a: z\n\nb: 1\n'],
  ['changes only the items that differ', 'a:\n- x # 1\n- y # 2\n', setValue, [['a'], ['y', 'z']], 'a:\n- y # 2\n- z\n'],
  ['keeps flow style', '- {glob: A, labels: [ a,b ]}\n', insertItem, [[0, 'labels'], 2, 'c'], '- {glob: A, labels: [ a,b,c ]}\n'],
  ['follows a rule in flow style', '- { glob: A }\n', insertItem, [[], 1, RULE], '- { glob: A }\n- { glob: C/**, labels: [x] }\n'],
  ['follows the indentation', 'rules:\n-   glob: A\n', insertItem, [['rules'], 0, RULE], 'rules:\n-   glob: C/**\n    labels: [x]\n\n-   glob: A\n'],
  ['makes a list of a single item', 'labels: ui\n', insertItem, [['labels'], 1, 'b'], 'labels: [ui, b]\n'],
  ['starts an empty file', '', insertItem, [['rules'], 0, RULE], 'rules:\n  - glob: C/**\n    labels: [x]\n'],
  ['starts a file with only a comment', '# c\n', setValue, [['a'], 'x'], '# c\na: x\n'],
  ['fills rules: []', 'rules: [] # none\nb: 1\n', insertItem, [['rules'], 0, RULE], 'rules: # none\n  - glob: C/**\n    labels: [x]\nb: 1\n'],
  ['moves a rule down with its comments', COMMENTED, moveItem, [['rules'], 0, 1], around(B, A)],
  ['moves a rule up with its comments', COMMENTED, moveItem, [['rules'], 1, 0], around(B, A)],
  ['moves the last line of a file', '- a\n- b', moveItem, [[], 1, 0], '- b\n- a'],
  ['leaves the schema line on top', '# yaml-language-server: x\n- a\n- b\n', moveItem, [[], 0, 1], '# yaml-language-server: x\n- b\n- a\n'],
  ['copies a rule with its comments', COMMENTED, copyItem, [['rules'], 0], around(A, A, B)],
  ['removes a rule with its comments', COMMENTED, removeValue, [['rules', 0]], around(B)],
  ['removes the only rule', 'rules: # c\n  - glob: A\nb: 1\n', removeValue, [['rules', 0]], 'rules: [] # c\nb: 1\n'],
  ['removes the key after a dash', '- name: N\n  glob: A\n', removeValue, [[0, 'name']], '- glob: A\n'],
  ['keeps the comment of a removed key', 'a: 1\nb: 2 # why\n', removeValue, [['b']], 'a: 1\n# why\n'],
  ['renames a key', COMMENTED, renameKey, [['rules', 0, 'glob'], 'regex'], COMMENTED.replace('glob: A', 'regex: A')],
  ['keeps a byte order mark', '\ufeffa: 1\n', setValue, [['b'], 2], '\ufeffa: 1\nb: 2\n'],
  ['writes out an alias that is edited', 'a: &l [x]\nb: *l\n', insertItem, [['b'], 1, 'y'], 'a: &l [x]\nb: [x, y]\n'],
  ['overrides a merged key', '- &r {g: A}\n- <<: *r\n', setValue, [[1, 'g'], 'B'], '- &r {g: A}\n- <<: *r\n  g: B\n'],
  ['edits below an anchor that has no alias', 'a: &l x\n', setValue, [['a'], 'y'], 'a: &l y\n'],
  ['copies without the anchor', '- &r\n  g: A\n- *r\n', copyItem, [[], 0], '- &r\n  g: A\n-\n  g: A\n- *r\n'],
];

const JSON_TEXT = '{\n\t"rules": [\n\t\t// About A.\n\t\t{ "glob": "A" }, // first\n\t\t{ "glob": "B" }\n\t]\n}\n';
// prettier-ignore
const JSON_EDITS = [
  ['moves a rule with its comments', JSON_TEXT, moveItem, [['rules'], 0, 1], '{\n\t"rules": [\n\t\t{ "glob": "B" },\n\t\t// About A.\n\t\t{ "glob": "A" } // first\n\t]\n}\n'],
  ['removes the last rule and a comma', JSON_TEXT, removeValue, [['rules', 1]], '{\n\t"rules": [\n\t\t// About A.\n\t\t{ "glob": "A" } // first\n\t]\n}\n'],
  ['adds a key on the line', JSON_TEXT, setValue, [['rules', 1, 'skip'], true], JSON_TEXT.replace('"B"', '"B", "skip": true')],
  ['keeps a trailing comma', '[\n  1,\n]\n', insertItem, [[], 1, 2], '[\n  1,\n  2,\n]\n'],
  ['keeps a comment in an empty list', '{"a": [ /* none */ ]}\n', insertItem, [['a'], 0, 'x'], '{"a": ["x" /* none */ ]}\n'],
  ['starts an empty file', '', setValue, [['a'], 'x'], '{\n  "a": "x"\n}\n'],
  ['adds our key to package.json', '{\n    "name": "game"\n}\n', insertItem, [['addrules', 'rules'], 0, { glob: 'A' }],
    '{\n    "name": "game",\n    "addrules": {\n        "rules": [\n            {\n                "glob": "A"\n            }\n        ]\n    }\n}\n'],
];

describe.each([
  ['yaml', YAML_EDITS],
  ['json', JSON_EDITS],
])('an edit of %s', (format, edits) => {
  it.each(edits)('%s', (_, before, edit, args, after) => {
    expect(edit(before, format, ...args)).toBe(after);
    const crlf = (text) => text.replaceAll('\n', '\r\n');
    if (before.includes('\n')) expect(edit(crlf(before), format, ...args)).toBe(crlf(after));
  });
});

describe('new text', () => {
  const written = (text) => setValue('', 'yaml', ['a'], text).slice(3, -1);

  it.each(['Assets/UI/**/*.{png,jpg}', '${NAME|lower}', '007', '2D Art', "it's", 'a#b', 'a:b', '-1', '日本語', 'no'])(
    'leaves %s without quotes',
    (text) => expect(written(text)).toBe(text),
  );

  it.each([
    '',
    ' a',
    'null',
    '~',
    '*.png',
    '!a',
    '&a',
    'a: b',
    'a #b',
    '- a',
    '[a]',
    "'a'",
    'a\nb',
    'a\u2028b',
    '\ud800',
  ])('keeps %j as text for the loader', (text) => expect(parseYaml(`a: ${written(text)}`).value).toEqual({ a: text }));

  it('quotes a variable in brackets', () => expect(written(['${NAME}', 'a,b', 'c'])).toBe("['${NAME}', 'a,b', c]"));
});

describe('an edit is refused', () => {
  const SHARED = 'rules:\n  - &base\n    glob: A\n    group: G\n  - <<: *base\n    glob: B\n';

  it.each([
    ['changes a value that another rule merges', setValue, [['rules', 0, 'group'], 'H']],
    ['removes an anchor in use', removeValue, [['rules', 0]]],
    ['moves an alias above its anchor', moveItem, [['rules'], 1, 0]],
    ['removes a merged key', removeValue, [['rules', 1, 'group']]],
  ])('if it %s', (_, edit, args) => {
    expect(() => edit(SHARED, 'yaml', ...args)).toThrow(/shared with another part of the file/);
  });

  const laughs = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`).join('');
  it.each([
    ['yaml', 'a: 1\nb: [\n', /Line \d of the text is not valid YAML/],
    ['yaml', 'a: 1\na: 2\n', /Line 2/],
    ['yaml', 'a: *.png\n', /alias/],
    ['yaml', 'a: 1\n---\nb: 2\n', /second YAML document/],
    ['yaml', 'a: 1\rb: 2\r', /CR alone/],
    ['yaml', `a0: &a0 x\n${laughs}`, /too many aliases/],
    ['yaml', '- glob: A\n', /a list where keys belong/],
    ['json', '{"a": 1, "a": 2}', /second time/],
    ['json', '{\n"a" 1}', /Line 2 of the text is not valid JSON/],
    ['json', '['.repeat(100_000), /nest too deeply/],
  ])('for broken %s (%#)', (format, text, message) => {
    expect(() => setValue(text, format, ['x'], 'y')).toThrow(EditRefused);
    expect(() => setValue(text, format, ['x'], 'y')).toThrow(message);
  });

  it('for an item that is not there', () => {
    expect(() => moveItem('- a\n', 'yaml', [], 0, 1)).toThrow('The list has no item 2.');
  });
});

it('reads scalars as text', () => {
  const values = { a: '007', b: 'true', c: null };
  expect(readDocument('a: 007\nb: true\nc: ~\n', 'yaml')).toEqual(values);
  expect(readDocument('{"a": 1.10, "b": true, "c": null}', 'json')).toEqual({ ...values, a: '1.10' });
});

it('finds the range of a value', () => {
  const { start, end } = rangeOf(COMMENTED, 'yaml', ['rules', 1, 'glob']);
  expect(COMMENTED.slice(start, end)).toBe('glob: "B"');
  expect(rangeOf(COMMENTED, 'yaml', ['rules', 2])).toBeUndefined();
});
