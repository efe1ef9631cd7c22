import { expect, test } from 'vitest';
import { loadedKeys } from '../../../src/pure/keys/load-calls.js';

const LOAD = 'Addressables.LoadAssetAsync<Sprite>';

test.each([
  [`${LOAD}("a");`, ['a']],
  ['Addressables.InstantiateAsync("a", Find("parent"), name: "b");', ['a']],
  ['UnityEngine.AddressableAssets.Addressables\n  .LoadSceneAsync( /* x */ "a", mode);', ['a']],
  ['Addressables.LoadAssetAsync<IList<Dictionary<int, Sprite[]>>>("a")', ['a']],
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
  expect(loadedKeys(`/*\r\n*/\r\n${LOAD}(\r\n"a");`)).toEqual([{ key: 'a', method: 'LoadAssetAsync', line: 4 }]);
});
