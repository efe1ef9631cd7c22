import { expect, test } from 'vitest';
import { answerOf, instanceOf } from '../samples.js';

const unknown = (text) => expect.stringContaining(text);
const ITEM = 'namespace Game { public abstract class Item : UnityEngine.ScriptableObject {} }';
const OTHER = 'namespace Other { public class Item : ScriptableObject {} }';

// Each row has the text of Sword.cs, the other files, and the answers for an instance of Sword.
test.each([
  [
    'a plain class',
    'class Sword : ScriptableObject {}',
    [],
    { Sword: true, 'global::Sword': true, sword: false, 'Game.Sword': false },
  ],
  [
    'the same namespace',
    'namespace Game { class Sword : Item {} }',
    [ITEM, OTHER],
    { 'Game.Item': true, 'Other.Item': false, 'global::Sword': false, ScriptableObject: true },
  ],
  [
    'an outer namespace',
    'using Other; namespace Game.Arms { class Sword : Item {} }',
    [ITEM, OTHER],
    { 'Game.Item': true, 'Game.Arms.Sword': true, 'Arms.Sword': false },
  ],
  [
    'a using',
    'using Other; class Sword : Item, IFoo {}',
    [ITEM, OTHER],
    { 'Other.Item': true, 'Game.Item': false, IFoo: false },
  ],
  [
    'a using inside a namespace',
    'namespace Game.Arms { using Other; class Sword : Item {} }',
    [ITEM, OTHER],
    { 'Other.Item': true },
  ],
  [
    'a using that is relative',
    'namespace A { using B; class Sword : Item {} }',
    ['namespace A.B { class Item : ScriptableObject {} }'],
    { 'A.B.Item': true },
  ],
  [
    'an alias',
    'using Base = Other.Item; namespace Game { class Sword : Base {} }',
    [ITEM, OTHER],
    { 'Other.Item': true, Base: false },
  ],
  ['an alias of a namespace', 'using O = Other; class Sword : O::Item {}', [ITEM, OTHER], { 'Other.Item': true }],
  ['an alias of ScriptableObject', 'using SO = UnityEngine.ScriptableObject; class Sword : SO {}', [], { Item: false }],
  [
    'global::',
    'namespace Game { class Sword : global::Item {} }',
    [ITEM, 'class Item : ScriptableObject {}'],
    { 'global::Item': true, 'Game.Item': false },
  ],
  ['a global using', 'class Sword : Item {}', [ITEM, OTHER, 'global using Other;'], { 'Other.Item': true }],
  [
    'a file-scoped namespace',
    'namespace Game;\n[CreateAssetMenu] public sealed class Sword : Item {}',
    [ITEM],
    { 'Game.Sword': true, Item: true },
  ],
  [
    'generic classes',
    'class Sword : Box<Dictionary<int, (int, int)>> {}',
    [
      ITEM,
      'class Box<T> : Game.Item where T : class {} class Box<T, U> : ScriptableObject {} class Box : ScriptableObject {}',
    ],
    { Box: true, Item: true },
  ],
  [
    'a generic twin in the file',
    'class Sword<T> : Game.Item where T : class, new() {} class Sword : Sword<int> {}',
    [ITEM],
    { Item: true },
  ],
  [
    'a partial class',
    'namespace Game { partial class Sword : IFoo {} }',
    [
      ITEM,
      'namespace Game { public partial class Sword : Item {} partial class Sword : Usable {} interface Usable {} }',
    ],
    { Item: true, Other: false },
  ],
  [
    'a nested base',
    'using Game; class Sword : Shop.Ware {}',
    ['namespace Game { static class Shop { public class Ware : ScriptableObject {} } }'],
    { Ware: true, 'Shop.Ware': true, 'Game.Shop+Ware': true, Shop: false },
  ],
  [
    'comments, strings and members',
    '// class Sword : Item\nclass Helper { string s = "class Sword : Item {"; char c = \'{\'; class Sword : Item {} void F<T>() where T : class { var @class = 1; } }\nclass Sword : ScriptableObject {}',
    [ITEM],
    { Item: false, Sword: true },
  ],
  [
    'a byte order mark and a region',
    '\ufeff#region A\r\nclass Sword\r\n  : Game.Item\r\n{}\r\n#endregion',
    [ITEM],
    { Item: true },
  ],
  ["a file's only class", 'class Blade : Game.Item {}', [ITEM], { Blade: true, Item: true }],
  ["one of Unity's bases", 'using UnityEngine.Tilemaps; class Sword : Tile {}', [], { TileBase: true, Item: false }],
  ['a file under one #if', '#if UNITY_EDITOR\nclass Sword : Game.Item {}\n#endif', [ITEM], { Item: true }],
  ['an interface under #if', 'class Sword : Game.Item\n#if X\n, IFoo\n#endif\n{}', [ITEM], { Item: true }],
  [
    'a base under #if',
    'class Sword :\n#if X\nGame.Item\n#else\nScriptableObject\n#endif\n{}',
    [ITEM],
    { Sword: true, Item: unknown('#if') },
  ],
  [
    'two heads under #if',
    '#if X\nclass Sword : Game.Item\n#else\nclass Sword : ScriptableObject\n#endif\n{}',
    [ITEM],
    { Item: unknown('#if') },
  ],
  [
    'two openings under #if',
    '#if X\nclass Sword : Game.Item {\n#else\nclass Sword : ScriptableObject {\n#endif\n}',
    [ITEM],
    { Item: unknown('#if') },
  ],
  [
    'two openings under #if with one base',
    '#if X\nclass Sword : Game.Item, IFoo {\n#else\nclass Sword : Game.Item {\n#endif\n}',
    [ITEM],
    { Item: true },
  ],
  [
    'a brace that each branch opens',
    'class A { void F() {\n#if X\nif (a) {\n#elif Y\nif (b) {\n#else\n{\n#endif\n} } }\nclass Sword : Game.Item {}',
    [ITEM],
    { Item: true },
  ],
  [
    'a brace that each branch closes',
    'namespace Game { class A {\n#if X\n}\n#else\n}\n#endif\nclass Sword : Item {} }',
    [ITEM],
    { 'Game.Sword': true, Item: true },
  ],
  [
    'a comment that ends in "class"',
    'class Sword : Item {}',
    ['// The base class\nclass Item : ScriptableObject {}'],
    { Other: false },
  ],
  [
    'two classes under #if',
    '#if X\nclass Sword : Game.Item {}\n#else\nclass Sword : ScriptableObject {}\n#endif',
    [ITEM],
    { Item: unknown('#if') },
  ],
  [
    'two aliases under #if',
    '#if X\nusing B = Game.Item;\n#else\nusing B = UnityEngine.ScriptableObject;\n#endif\nclass Sword : B {}',
    [ITEM],
    { Item: unknown('#if') },
  ],
  [
    'a base without source',
    'using Vendor; class Sword : Item {}',
    [ITEM],
    { Sword: true, Item: true, 'Vendor.Item': true, 'Game.Item': unknown('Item has no source'), Material: false },
  ],
  ['a cycle', 'class Sword : A {} class A : Sword {}', [], { Item: unknown('base class') }],
  ['no class of its name', 'class A {} class B {}', [], { A: unknown('no class with the same name') }],
  ['text that does not compile', 'namespace { class Sword : <<', [], { Item: unknown('') }],
])('%s', (_, sword, others, expected) => {
  const assets = {
    'Assets/a.asset': instanceOf('Assets/Sword.cs'),
    'Assets/Sword.cs': sword,
    ...Object.fromEntries(others.map((text, i) => [`Assets/Code/File${i}.cs`, text])),
  };
  for (const [type, answer] of Object.entries(expected))
    expect([type, answerOf({ class: type }, 'Assets/a.asset', { assets })]).toEqual([type, answer]);
});

const derived = (base) => ({
  'Assets/a.asset': instanceOf('Assets/Sword.cs'),
  'Assets/Sword.cs': `using Game; class Sword : ${base} {}`,
  'Assets/Item.cs': ITEM,
});

test('exactClass leaves out derived classes, and needs no base', () => {
  const answer = (name, base) => answerOf({ exactClass: name }, 'Assets/a.asset', { assets: derived(base) });
  expect([answer('Sword', 'Item'), answer('Item', 'Item'), answer('Item', 'Lost')]).toEqual([true, false, false]);
});

test.each([
  [{ Lost: 'ScriptableObject' }, { Item: false, Lost: true }],
  [{ Lost: 'Item' }, { Item: true }],
  [{ Sword: 'Game.Item' }, { Item: true, Lost: false }],
  [{ Lost: 'Lost' }, { Item: false }],
])('"classes" closes a gap: %j', (classes, expected) => {
  for (const [type, answer] of Object.entries(expected))
    expect(answerOf({ class: type }, 'Assets/a.asset', { assets: derived('Lost'), top: { classes } })).toBe(answer);
});

test('the name that Unity 6.2 saves stands in for a lost script', () => {
  const assets = {
    'Assets/a.asset': instanceOf('lost').replace('Identifier: ', '$&Unity.TextMeshPro::TMPro.TMP_FontAsset'),
  };
  const answer = (condition) => answerOf(condition, 'Assets/a.asset', { assets });
  expect([answer({ class: 'TMP_FontAsset' }), answer({ exactClass: 'Item' })]).toEqual([true, false]);
  expect(answer({ class: 'Item' })).toEqual(unknown('neither in the project'));
});
