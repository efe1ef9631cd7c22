import { isCode, itemsIn } from './brackets.js';
import { csharpTokens, type Token } from './tokens.js';

/** The extensions that a file's [ScriptedImporter] attributes take, in lower case. Where that is unclear, it gives too many. */
export function importedExtensions(source: string): string[] {
  if (!source.includes('ScriptedImporter')) return [];
  const tokens = csharpTokens(source);
  const stringsIn = (part: readonly Token[]): string[] =>
    part.flatMap(({ kind, text }) => (kind === 'string' ? text.replace(/^\./, '').toLowerCase() : []));
  return tokens.flatMap(({ kind, text }, at) => {
    if (kind !== 'code' || !/^ScriptedImporter(?:Attribute)?$/.test(text) || !isCode(tokens[at + 1], '(')) return [];
    const written = stringsIn(itemsIn(tokens, at + 1).items.flat());
    // An attribute without strings names a constant, which is usually in the same file.
    return written.length > 0 ? written : stringsIn(tokens);
  });
}
