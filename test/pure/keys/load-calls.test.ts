import { expect, test } from 'vitest';
import { loadCalls } from '../../../src/pure/keys/load-calls.js';

const callsIn = (sources, wrappers = []) => loadCalls([sources].flat(), (source) => source, wrappers);
const loadedKeys = (sources, wrappers = []) => callsIn(sources, wrappers).flatMap(({ keys }) => keys);

const LOAD = 'Addressables.LoadAssetAsync<Sprite>';

test.each([
  [`${LOAD}("a");`, ['a']],
  ['Addressables.InstantiateAsync("a", Find("parent"), name: "b");', ['a']],
  ['UnityEngine.AddressableAssets.Addressables\n  .LoadSceneAsync( /* x */ "a", mode);', ['a']],
  ['Addressables.LoadAssetAsync<IList<Dictionary<int, Sprite[]>>>("a")', ['a']],
  [`class C { const string D = "ui"; void F() { ${LOAD}($"{D}/a" + $"b"); ${LOAD}($"{D}".ToUpper()); } }`, ['ui/ab']],
  ['using AA = UnityEngine.AddressableAssets.Addressables; AA.InstantiateAsync("a"); BB.InstantiateAsync("b");', ['a']],
  ['Addressables.LoadAsset<Sprite>("a")', ['a']],
  ['Addressables.LoadSceneAsync(loadMode: mode, key: "a")', ['a']],
  ['Addressables.LoadAssetsAsync<Sprite>(new List<string> { "a", name, "b" }, null, mode)', ['a', 'b']],
  ['Addressables.DownloadDependenciesAsync(new[] { "a", "b" + x })', ['a']],
  ['Addressables.GetDownloadSizeAsync(["a", "b"])', ['a', 'b']],
  [String.raw`${LOAD}("q\"\\\u00e9\x41\t")`, ['q"\\éA\t']],
  [String.raw`${LOAD}(@"a\b""c")`, ['a\\b"c']],
  [`${LOAD}("""a"b""")`, ['a"b']],
  [`var url = "http://x"; ${LOAD}("a");`, ['a']],
  [`var quote = '"'; ${LOAD}("a");`, ['a']],
  [`#region Don't "touch\n${LOAD}("a");`, ['a']],
  [`Log($"{{ {x:#.0} {${LOAD}("a")} }}"); ${LOAD}("b");`, ['a', 'b']],
  [`var broken = "never closed;\n${LOAD}("a");`, ['a']],
])('finds the keys in %s', (source, keys) => {
  expect(loadedKeys(source).map(({ key }) => key)).toEqual(keys);
});

test.each([
  `// ${LOAD}("a");`,
  `/* \n ${LOAD}("a"); */`,
  `var help = @"${LOAD}(""a"")";`,
  `var help = """\n${LOAD}("a")\n""";`,
  `${LOAD}("ui/" + name)`,
  `${LOAD}(folder + "a")`,
  `${LOAD}($"ui/{name}")`,
  `${LOAD}("A".ToLower())`,
  `${LOAD}(string.Format("ui/{0}", name))`,
  `${LOAD}(big ? "a" : "b")`,
  `${LOAD}(table["a"])`,
  `${LOAD}(new[] { "a", "b" }[i] + ".png")`,
  'Addressables.LoadContentCatalogAsync("catalog.json")',
  'MyAddressables.LoadAssetAsync<Sprite>("a")',
  'Resources.Load<Sprite>("a"); // Addressables',
  `${LOAD}(`,
])('leaves alone %s', (source) => {
  expect(loadedKeys(source)).toEqual([]);
});

test("the line is the literal's own", () => {
  expect(loadedKeys(`/*\r\n*/\r\n${LOAD}(\r\n"a");`)).toEqual([{ key: 'a', line: 4 }]);
});

const KEYS = `namespace Game.Content {
  public static class Keys {
    public const string Root = "ui/", Coin = Root + "coin";
    public static class Labels { public static readonly string Hud = nameof(Hud); }
  }
  partial class Menu<T> where T : class { const string Title = "title"; }
}`;

test.each([
  [`const string K = "a"; ${LOAD}(K)`, ['a']],
  [`class A { void F() { ${LOAD}(K); } private static readonly string K = "a"; }`, ['a']],
  [
    `class A { const string K = "a"; void F() { const string K = "b"; ${LOAD}(K); } void G() => ${LOAD}(K); }`,
    ['b', 'a'],
  ],
  [
    `class A { const string K = "a"; } class B { const string K = "b"; void F() { ${LOAD}(K); ${LOAD}(A.K); } }`,
    ['b', 'a'],
  ],
  [
    `${LOAD}(Keys.Coin); ${LOAD}(Game.Content.Keys.Labels.Hud); ${LOAD}(Keys.Root + "gem")`,
    ['ui/coin', 'Hud', 'ui/gem'],
  ],
  [`using static Game.Content.Keys; class A { void F() { ${LOAD}(Coin); } }`, ['ui/coin']],
  [`namespace Game.Content; partial class Menu<T> { void F() { ${LOAD}(Title); } }`, ['title']],
  ['Addressables.LoadAssetsAsync<Sprite>(new[] { Keys.Coin, "b", }, null)', ['ui/coin', 'b']],
  ['using static UnityEngine.AddressableAssets.Addressables; class A { void F() { LoadAssetAsync<X>("a"); } }', ['a']],
  [`class A { const string K = "a"; void F(string K) { ${LOAD}(K); } }`, []],
  [`class A { const string K = "a"; void F() { foreach (var K in all) ${LOAD}(K); } }`, []],
  [`class A { const string K = "a"; void F() { Each((K, i) => ${LOAD}(K)); } }`, []],
  [`class A { void F() { const string K = "a"; } void G() { ${LOAD}(K); } }`, []],
  [`class A { readonly string K = "a"; A(string k) { K = k; } void F() { ${LOAD}(K); } }`, []],
  [`class A { public string K = "a"; void F() { ${LOAD}(K); } }`, []],
  [`#if X\nconst string K = "a";\n#else\nconst string K = "b";\n#endif\n${LOAD}(K)`, []],
  [`const string K = L; const string L = K; ${LOAD}(K)`, []],
  [`${LOAD}(Coin); ${LOAD}(item.Coin); ${LOAD}(MyKeys.Coin)`, []],
])('follows the constants in %s', (source, keys) => {
  expect(loadedKeys([source, KEYS]).map(({ key }) => key)).toEqual(keys);
});

test.each([
  [
    'await Loader.Load<Sprite>("a"); Game.Loader.Load("b"); Loader.Instance?.Load("c");',
    'Loader.Load',
    ['a', 'b', 'c'],
  ],
  ['Loader.Load("a"); Other.Loader.Load("b");', 'Game.Loader.Load', ['a']],
  ['Resources.Load("a"); Load("b"); MyLoader.Load("c");', 'Loader.Load', []],
  ['Task<T> LoadIcon<T>(string key) => null; void F() { LoadIcon("a"); Get().LoadIcon("b"); }', 'LoadIcon', ['a', 'b']],
])('finds the wrappers in %s', (source, wrapper, keys) => {
  expect(callsIn(source, [wrapper]).map((call) => call.keys[0]?.key)).toEqual(keys);
});

const BASES = [
  `namespace Game { public class Screen<T> : MonoBehaviour {
    protected const string Folder = "ui/", Icon = Folder + "icon";
    public static readonly string Logo = "logo";
    const string Secret = "secret";
  } }`,
  'namespace Game { class Popup : Screen<int>, IClosable { } interface IClosable { } }',
  'namespace Game { class Themed : Popup { protected new string Icon => theme.Icon; } }',
  'namespace Other { class Popup { protected const string Icon = "other"; } }',
];

test.each([
  [`using Game; class A : Screen<A> { void F() { ${LOAD}(Icon); ${LOAD}($"{Folder}a"); } }`, ['ui/icon', 'ui/a']],
  [`namespace Game { class A : Popup { void F() { ${LOAD}(Logo); ${LOAD}(this.Icon); } } }`, ['logo', 'ui/icon']],
  [`class A : Other.Popup { void F() { ${LOAD}(Icon); ${LOAD}(Logo); } }`, ['other']],
  [`class A : Game.Popup { const string K = Folder + "k"; class B { void F() { ${LOAD}(K + Logo); } } }`, ['ui/klogo']],
  [`class A : Game.Popup { new const string Icon = "a"; void F() { ${LOAD}(Icon + base.Icon); } }`, ['aui/icon']],
  [`class A { const string Icon = "a"; class B : Game.Popup { void F() { ${LOAD}(Icon); } } }`, ['ui/icon']],
  [`class A { const string Secret = "a"; class B : Game.Popup { void F() { ${LOAD}(Secret); } } }`, ['a']],
  [`partial class A : Game.Popup { } partial class A : Game.IClosable { void F() { ${LOAD}(Logo); } }`, ['logo']],
  [`${LOAD}(Themed.Logo); ${LOAD}(Game.Popup.Icon); ${LOAD}(Popup.Logo);`, ['logo', 'ui/icon']],
  [`class A : Game.Themed { void F() { ${LOAD}(Icon); } }`, []],
  [`class A : Game.Popup { void F(string Icon) { ${LOAD}(Icon); } }`, []],
  [`using Vendor; class A : Popup { void F() { ${LOAD}(Icon); } }`, []],
  [`class A :\n#if X\nGame.Popup\n#else\nOther.Popup\n#endif\n{ void F() { ${LOAD}(Icon); } }`, []],
  [`class A : B { void F() { ${LOAD}(Icon); } } class B : A { }`, []],
])('follows inherited constants in %s', (source, keys) => {
  expect(loadedKeys([source, ...BASES]).map(({ key }) => key)).toEqual(keys);
});
