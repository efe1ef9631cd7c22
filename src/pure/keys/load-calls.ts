import { lineIndex } from '../base/text.js';
import { csharpTokens, type Token } from './csharp-tokens.js';

export interface LoadedKey {
  readonly key: string;
  readonly method: string;
  readonly line: number;
}

/** The methods of Addressables whose first parameter is a key or a list of keys. Early versions lack "Async". */
const TAKES_KEYS =
  /^(?:LoadAssets?|LoadScene|LoadResourceLocations|Instantiate|DownloadDependencies|GetDownloadSize|ClearDependencyCache)(?:Async)?$/;

function isCode(token: Token | undefined, ...texts: string[]): boolean {
  return token?.kind === 'code' && texts.includes(token.text);
}

/** The place after the type arguments that start at `from`, if any do. */
function afterTypeArguments(tokens: readonly Token[], from: number): number {
  let at = from;
  for (let depth = 0; at < tokens.length && (depth > 0 || (at === from && isCode(tokens[at], '<'))); at++) {
    if (isCode(tokens[at], '<')) depth++;
    else if (isCode(tokens[at], '>')) depth--;
    else if (isCode(tokens[at], ';')) break;
  }
  return at;
}

/** The comma-separated items after the bracket at `open`, and the place of the bracket that closes it. */
function itemsIn(tokens: readonly Token[], open: number): { items: Token[][]; close: number } {
  const items: Token[][] = [[]];
  let at = open + 1;
  for (let depth = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    if (isCode(token, '(', '[', '{')) depth++;
    else if (isCode(token, ')', ']', '}') && depth-- === 0) break;
    if (depth === 0 && isCode(token, ',')) items.push([]);
    else items.at(-1)?.push(token);
  }
  return { items, close: at };
}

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
