import { lineIndex } from '../base/text.js';
import { afterTypeArguments, isCode, itemsIn } from '../csharp/brackets.js';
import { csharpTokens, type Token } from '../csharp/tokens.js';

export interface LoadedKey {
  readonly key: string;
  readonly method: string;
  readonly line: number;
}

/** The methods of Addressables whose first parameter is a key or a list of keys. Early versions lack "Async". */
const TAKES_KEYS =
  /^(?:LoadAssets?|LoadScene|LoadResourceLocations|Instantiate|DownloadDependencies|GetDownloadSize|ClearDependencyCache)(?:Async)?$/;

/** The literals that an expression is: one string, or the items of a list that is written out. */
function literalsOf(expression: readonly Token[]): Token[] {
  const isLiteral = (item: readonly Token[]): boolean => item.length === 1 && item[0]?.kind === 'string';
  if (isLiteral(expression)) return [...expression];
  const opener = isCode(expression[0], 'new') ? '{' : '[';
  const open = expression.findIndex((token) => isCode(token, opener));
  if (opener === '[' ? open !== 0 : open === -1) return [];
  const { items, close } = itemsIn(expression, open);
  return close === expression.length - 1 ? items.filter(isLiteral).flat() : [];
}

function keyArgument(list: readonly Token[][]): readonly Token[] {
  const named = list.find(([name, colon]) => isCode(name, 'key', 'keys') && isCode(colon, ':'));
  return named?.slice(2) ?? list[0] ?? [];
}

/** The string literals that a C# file passes as keys to Addressables. */
export function loadedKeys(source: string): LoadedKey[] {
  if (!source.includes('Addressables')) return [];
  const tokens = csharpTokens(source);
  const lineOf = lineIndex(source);
  const found: LoadedKey[] = [];
  tokens.forEach((token, i) => {
    if (token.text !== 'Addressables' || token.kind !== 'code' || !isCode(tokens[i + 1], '.')) return;
    const method = tokens[i + 2]?.text ?? '';
    const open = afterTypeArguments(tokens, i + 3);
    if (!TAKES_KEYS.test(method) || !isCode(tokens[open], '(')) return;
    for (const { text, offset } of literalsOf(keyArgument(itemsIn(tokens, open).items))) {
      found.push({ key: text, method, line: lineOf(offset) });
    }
  });
  return found;
}
