import { lineIndex } from '../base/text.js';
import { afterTypeArguments, isCode, isWord, itemsIn } from '../csharp/brackets.js';
import type { Token } from '../csharp/tokens.js';
import { ParsedScript } from './script.js';
import { StringValues } from './string-values.js';

export interface LoadCall<File> {
  readonly file: File;
  /** As Addressables names it, or as the team's list of wrappers does. */
  readonly method: string;
  /** The keys whose value can be worked out from the code. */
  readonly keys: readonly { readonly key: string; readonly line: number }[];
  /** Whether the call passes no other keys. */
  readonly complete: boolean;
}

/** The methods of Addressables whose first parameter is a key or a list of keys. Early versions lack "Async". */
const TAKES_KEYS =
  /^(?:LoadAssets?|LoadScene|LoadResourceLocations|Instantiate|DownloadDependencies|GetDownloadSize|ClearDependencyCache)(?:Async)?$/;

/** The items of a list that is written out, or else the expression itself. */
function itemsOf(expression: readonly Token[]): (readonly Token[])[] {
  // A list is written as `new[] { a, b }`, or as `[a, b]`.
  const open = isCode(expression[0], 'new') ? expression.findIndex((token) => isCode(token, '{')) : 0;
  if (!isCode(expression[open], '{', '[') || isCode(expression[0], '{')) return [expression];
  const { items, close } = itemsIn(expression, open);
  return close === expression.length - 1 ? items.filter((item) => item.length > 0) : [expression];
}

function keyArgument(list: readonly Token[][]): readonly Token[] {
  const named = list.find(([name, colon]) => isCode(name, 'key', 'keys', 'address') && isCode(colon, ':'));
  return named?.slice(2) ?? list[0] ?? [];
}

/** `Loader.Instance.Load` counts as `Loader.Load`. */
const withoutInstance = (names: readonly string[]): string[] => names.filter((name) => name !== 'Instance');

/** The names before the method at this token, nearest first: B and A in `A.B.Load`. An empty one stands for any other expression. */
function receiversOf(tokens: readonly Token[], method: number): string[] {
  const names: string[] = [];
  for (let at = method; isCode(tokens[at - 1], '.');) {
    at -= isCode(tokens[at - 2], '?', '!') ? 3 : 2;
    const token = tokens[at];
    if (!isWord(token)) return [...withoutInstance(names), ''];
    names.push(token.text);
  }
  return withoutInstance(names);
}

/** Both the wrapper and the call may leave out the namespace. A wrapper without a class is any method of that name. */
function isCallOf(wrapper: string, name: string, receivers: readonly string[]): boolean {
  const [method, ...owners] = withoutInstance(wrapper.split('.')).reverse();
  return method === name && owners.every((owner, i) => owner === receivers[i] || (i > 0 && i >= receivers.length));
}

/** Whether the name is Addressables, or an alias that `using` gives it. */
function isAddressables(name: string | undefined, { source }: ParsedScript): boolean {
  const aliases = (): RegExpExecArray[] => [...source.matchAll(/\busing\s+(\w+)\s*=\s*[\w.:]*\bAddressables\s*;/g)];
  return name === 'Addressables' || aliases().some(([, alias]) => alias === name);
}

function methodAt(script: ParsedScript, at: number, wrappers: readonly string[]): string | undefined {
  const { text } = script.tokens[at] as Token;
  const receivers = receiversOf(script.tokens, at);
  const isImportedStatically = (): boolean =>
    text.endsWith('Async') && script.staticUsings().some((type) => /(?:^|\.)Addressables$/.test(type));
  if (TAKES_KEYS.test(text) && (receivers.length > 0 ? isAddressables(receivers[0], script) : isImportedStatically()))
    return text;
  return wrappers.find((wrapper) => isCallOf(wrapper, text, receivers));
}

/** A declaration has a type before its name. */
function isDeclaration(tokens: readonly Token[], at: number): boolean {
  const before = tokens[at - 1];
  if (isWord(before)) return !['return', 'await', 'else', 'in'].includes(before.text);
  return isCode(before, '>', ']') && !isCode(tokens[at - 2], '=');
}

/** The calls in these C# files that pass keys to Addressables, or to one of the team's wrappers. */
export function loadCalls<File>(
  files: readonly File[],
  read: (file: File) => string,
  wrappers: readonly string[] = [],
): LoadCall<File>[] {
  const values = new StringValues();
  const wrapperNames = wrappers.map((wrapper) => wrapper.slice(wrapper.lastIndexOf('.') + 1));
  const callers = files.flatMap((file) => {
    const source = read(file);
    values.addFile(source);
    return ['Addressables', ...wrapperNames].some((word) => source.includes(word)) ? { file, source } : [];
  });
  return callers.flatMap(({ file, source }) => {
    const script = new ParsedScript(source);
    const { tokens } = script;
    const lineOf = lineIndex(source);
    return tokens.flatMap(({ kind, text, offset }, at) => {
      if (kind !== 'code' || !(TAKES_KEYS.test(text) || wrapperNames.includes(text))) return [];
      const method = methodAt(script, at, wrappers);
      const open = afterTypeArguments(tokens, at + 1);
      if (method === undefined || !isCode(tokens[open], '(') || isDeclaration(tokens, at)) return [];
      const items = itemsOf(keyArgument(itemsIn(tokens, open).items));
      const keys = items.flatMap((item) => {
        const key = values.evaluate(item, script, offset);
        return key === undefined ? [] : { key, line: lineOf((item[0] as Token).offset) };
      });
      return { file, method, keys, complete: keys.length === items.length };
    });
  });
}
