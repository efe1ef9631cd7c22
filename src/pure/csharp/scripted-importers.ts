import { isCode, itemsIn } from './brackets.js';
import { csharpTokens, type Token } from './tokens.js';

/** The extensions that a file's [ScriptedImporter] attributes take, in lower case. It errs towards too many. */
export function importedExtensions(source: string): string[] {
  if (!source.includes('ScriptedImporter')) return [];
  const tokens = csharpTokens(source);
  const strings = (some: readonly Token[]): string[] =>
    some.flatMap(({ kind, text }) => (kind === 'string' ? text.replace(/^\./, '').toLowerCase() : []));
  return tokens.flatMap(({ kind, text }, at) => {
    if (kind !== 'code' || !/^ScriptedImporter(?:Attribute)?$/.test(text) || !isCode(tokens[at + 1], '(')) return [];
    const written = strings(itemsIn(tokens, at + 1).items.flat());
    // Otherwise it names a constant, which is mostly in the same file.
    return written.length > 0 ? written : strings(tokens);
  });
}
