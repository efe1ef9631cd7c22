import { getOrCreate, groupBy } from '../base/collections.js';
import { createHash } from '../base/digest.js';
import { nfc } from '../base/text.js';

/**
 * The letters that every C# compiler takes in a name, as the inside of a character class. \p{L} would grow with Node's
 * Unicode version, past what Mono knows, and two machines would write different files.
 */
export const LETTERS =
  'A-Za-z\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u01bf\\u1ea0-\\u1ef9' + // Latin
  '\\u0386\\u0388-\\u038a\\u038c\\u038e-\\u03a1\\u03a3-\\u03ce\\u0400-\\u0481\\u0490-\\u04bf' + // Greek, Cyrillic
  '\\u05d0-\\u05ea\\u0621-\\u063a\\u0641-\\u064a\\u0e01-\\u0e30' + // Hebrew, Arabic, Thai
  '\\u3041-\\u3094\\u30a1-\\u30fa\\u30fc\\u4e00-\\u9fa5\\uac00-\\ud7a3'; // Kana, Han, Hangul

const WORD = new RegExp(`[0-9${LETTERS}]+`, 'g');
const ONE_LETTER = new RegExp(`^[${LETTERS}]$`);

/** A constant with one of these names hides a member of System.Object, and the compiler warns. */
const INHERITED = ['Equals', 'Finalize', 'GetHashCode', 'GetType', 'MemberwiseClone', 'ReferenceEquals', 'ToString'];

/** Compilers allow 512 characters, and metadata 1,023 bytes. */
const LONGEST_NAME = 240;
const SHORT_DIGEST_LENGTH = 6;

/** C#'s keywords are in lower case, so no capitalised word is one. */
function capitalized(word: string): string {
  const first = word.charAt(0).toUpperCase();
  return ONE_LETTER.test(first) ? first + word.slice(1) : word;
}

function pascalCase(text: string): string {
  let name = '';
  for (const word of text.match(WORD) ?? []) name += capitalized(word);
  return name;
}

function joined(folder: string, name: string): string {
  return folder && name ? `${folder}_${name}` : folder || name;
}

/** "_x" cannot occur in a plain name, where a capital follows each underscore. */
function withDigest(name: string, key: string, length?: number): string {
  const digest = createHash('sha256').update(key, 'utf16le').digest('hex');
  return `${name || 'Key'}_x${digest.slice(0, length)}`;
}

/**
 * A C# name for each of the distinct keys, in their order. Keys that would share a name all get a digest of their
 * text as well. None keeps the plain name, since it could then pass from one key to another when a key is added.
 */
export function memberNames(keys: readonly string[], enclosingClass: string): string[] {
  const reserved = new Set([enclosingClass, ...INHERITED]);
  const folders = new Map<string, string>();
  const plainName = (key: string): string => {
    const slash = key.lastIndexOf('/') + 1;
    const folder = key.slice(0, slash);
    const start = getOrCreate(folders, folder, () => folder.split('/').map(pascalCase).reduce(joined));
    const name = joined(start, pascalCase(key.slice(slash))).slice(-LONGEST_NAME);
    if (name.length === LONGEST_NAME) return `_${name.replace(/^x/, 'X')}`;
    if (/^\d/.test(name)) return `_${name}`;
    return reserved.has(name) ? `${name}_` : name;
  };

  const plain = keys.map((key) => plainName(nfc(key)));
  // The empty name counts as taken, so that a key without letters gets a digest.
  const seen = new Set(['']);
  const sharedNames = new Set<string>();
  for (const name of plain) {
    if (seen.has(name)) sharedNames.add(name);
    else seen.add(name);
  }
  if (sharedNames.size === 0) return plain;

  const names = [...plain];
  const nameWithDigest = (i: number, length?: number): string =>
    withDigest(plain[i] as string, keys[i] as string, length);
  const clashing = [...plain.keys()].filter((i) => sharedNames.has(plain[i] as string));
  for (const [short, indexes] of groupBy(clashing, (i) => nameWithDigest(i, SHORT_DIGEST_LENGTH))) {
    for (const i of indexes) names[i] = indexes.length === 1 ? short : nameWithDigest(i);
  }
  return names;
}
