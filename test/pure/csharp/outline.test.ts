import { expect, test } from 'vitest';
import { outlineOf } from '../../../src/pure/csharp/outline.js';

/** The owners of the blocks around the word HERE, from the outside in. A block without an owner is "-". */
function ownersAround(source) {
  const offset = source.indexOf('HERE');
  const blocks = outlineOf(source).blocks.filter(({ start, end }) => start < offset && offset < end);
  return blocks.slice(1).map(({ owner }) => owner ?? '-');
}

test.each([
  ['nested types', 'namespace A.B { class C<T> { struct D { HERE } } }', ['A.B', 'A.B.C', 'A.B.C.D']],
  ['a namespace for the whole file', 'namespace A; class B {} class C { HERE }', ['A', 'A.C']],
  ['a method with a constraint', 'class A { void F<T>() where T : class { HERE } }', ['A', '-']],
  ['a class inside a record', 'record R { class A { HERE } }', ['-', 'A']],
  ['a brace that both branches open', '#if X\nclass A : B {\nHERE\n#else\nclass A {\n#endif\n}', ['A']],
  ['a brace that both branches close', 'class A { class B {\n#if X\n}\n#else\n}\n#endif\nHERE }', ['A']],
])('the blocks around a place: %s', (_, source, owners) => {
  expect(ownersAround(source)).toEqual(owners);
});

test('one reading gives the declarations and the static usings too', () => {
  const outline = outlineOf('using static Game.Keys<int>; namespace Game { class Pool<T, U> : Base<T>, IPool {} }');
  expect(outline.staticUsings).toEqual(['Game.Keys']);
  expect(outline.declarations).toMatchObject([{ fullName: 'Game.Pool`2', base: 'Base`1' }]);
});
