import { expect, test } from 'vitest';
import { serializedTypesIn } from '../../../src/pure/csharp/serialized-fields.js';

const layoutOf = (members) => serializedTypesIn(`namespace Game { class A : MonoBehaviour { ${members} } }`)[0].layout;

test.each([
  'public int a;',
  '[SerializeField] private List<int> a = new() { 1 };',
  '[Header("x"), SerializeReference] IThing a;',
  '[field: SerializeField] public int A { get; set; } = 1;',
  'void Run() { } public int[] a;',
])('Unity saves %s', (member) => {
  expect(layoutOf(member)).not.toBe(layoutOf(''));
});

test.each([
  'int a;',
  'public static int a;',
  'public const int A = 1;',
  'public readonly int a;',
  '[System.NonSerialized] public int a;',
  'public int A { get; set; } = 1;',
  'public int A => 1;',
  'public int Run(int a = 1) { return a; }',
  'public abstract void Run();',
  'public event Handler Done;',
  'public Dictionary<int, int> a;',
  'public enum Kind { One }',
  'public class Inner { public int a; }',
  '// public int a;\n',
])('Unity does not save %s', (member) => {
  expect(layoutOf(member)).toBe(layoutOf(''));
});

test('the layout has the names, types and order of the fields, and not their values or access', () => {
  const layout = layoutOf('public int a = 1, b;');
  expect(layoutOf('[SerializeField, Range(0, 9)] int a = 2, b;')).toBe(layout);
  for (const other of ['public int a = 1, c;', 'public long a = 1, b;', 'public int b = 1, a;'])
    expect(layoutOf(other)).not.toBe(layout);
});
