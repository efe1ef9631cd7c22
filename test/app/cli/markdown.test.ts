import { expect, test } from 'vitest';
import { code, prose } from '../../../src/app/cli/output/markdown.js';

const decoded = (text) => text.replace(/&#(\d+);/g, (_, number) => String.fromCharCode(number));

test('a plain name is a code span', () => {
  expect(code('Assets/UI/big_icon *@2x.png')).toBe('`Assets/UI/big_icon *@2x.png`');
});

test.each(['a|b', '`a``', '<img src=x>', '</code>**a**', '[a](b)', '![a]', 'a\\', '&amp;', '@team #1 <', '$a$ ~b~ &'])(
  'nothing in %s is left for Markdown or HTML to read',
  (name) => {
    const [, inside] = /^<code>(.*)<\/code>$/.exec(code(name));
    expect(inside.replace(/&#\d+;/g, '')).toMatch(/^[\w =/();]*$/);
    expect(decoded(inside)).toBe(name);
  },
);

test('a name stays on its line, and a long one keeps its ends', () => {
  expect(code('a\n# b')).not.toContain('\n');
  expect(code(`start${'😀'.repeat(500)}end`)).toMatch(/^`start😀{35}…😀{77}end`$/u);
});

test('a sentence has its names as code, and no markup beside them', () => {
  expect(prose('The address "a b" of Assets/My *Art*/x.png, or Assets/y.png.', ['Assets/My *Art*/x.png'])).toBe(
    'The address `a b` of `Assets/My *Art*/x.png`, or `Assets/y.png`.',
  );
  expect(prose('"a"b" @team www.example.invalid <b> *c*')).toBe(
    '`a"b` `@team` `www.example.invalid` &#60;b&#62; &#42;c&#42;',
  );
  expect(prose('"The "Old" Keep" is now "say "hi"", in "24"".')).toBe('`The "Old" Keep` is now `say "hi"`, in `24"`.');
});
