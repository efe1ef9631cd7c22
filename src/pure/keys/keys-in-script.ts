// Finds the places where a C# file may spell an address, whether or not a load call is near.
import { isCode, isWord } from '../csharp/brackets.js';
import { csharpTokens, type Token } from '../csharp/tokens.js';
import { memberNames } from './identifiers.js';
import { GENERATED_MARK } from './keys-text.js';

export interface ScriptKeys {
  /** Its string literals. The keys file has none, since it lists every address whether or not the game loads it. */
  readonly strings: ReadonlySet<string>;
  /** The names in it that may be address constants of the keys file. */
  readonly usedConstants: ReadonlySet<string>;
  /** If it is the keys file, the constants that it declares. */
  readonly generatedConstants: readonly { readonly name: string; readonly value: string }[];
}

/** The keys file's class of addresses. It is named AllAddresses if the user named the outer class Addresses. */
const ADDRESS_CLASSES = ['Addresses', 'AllAddresses'];
const GENERATED_HEADING = new RegExp(`^${GENERATED_MARK}`, 'm');

/** The name that the keys file gives an address, unless another address would have the same name. */
export function constantNameOf(address: string): string {
  return memberNames([address], 'Addresses')[0] as string;
}

/** The text of an interpolated string, if it has no hole or only one for a sub-object, as in $"icons[{name}]". */
function interpolatedKey(source: string, { offset }: Token): string | undefined {
  const pattern = /[$@]+"([^"{\n]*)(?:"|(?<=[[/])\{)/y;
  pattern.lastIndex = offset;
  return pattern.exec(source)?.[1];
}

function constantsUsedIn(tokens: readonly Token[]): string[] {
  // After "using static Keys.Addresses;" or "using A = Keys.Addresses;", any name may be one of the constants.
  const importsClass = tokens.some((token, at) => isCode(token, ...ADDRESS_CLASSES) && isCode(tokens[at + 1], ';'));
  const followsClass = (at: number): boolean =>
    isCode(tokens[at - 1], '.') && isCode(tokens[at - 2], ...ADDRESS_CLASSES);
  return tokens.filter((token, at) => (importsClass || followsClass(at)) && isWord(token)).map(({ text }) => text);
}

export function keysInScript(source: string): ScriptKeys {
  const tokens = csharpTokens(source);
  if (GENERATED_HEADING.test(source)) {
    const generatedConstants = tokens.flatMap(({ kind, text }, at) =>
      kind === 'string' ? { name: tokens[at - 2]?.text ?? '', value: text } : [],
    );
    return { strings: new Set(), usedConstants: new Set(), generatedConstants };
  }
  const strings = tokens.flatMap((token) => {
    if (token.kind === 'computed') return interpolatedKey(source, token) ?? [];
    return token.kind === 'string' ? token.text : [];
  });
  const usedConstants = source.includes('Addresses') ? constantsUsedIn(tokens) : [];
  return { strings: new Set(strings), usedConstants: new Set(usedConstants), generatedConstants: [] };
}
