/** Characters that have no width. Line breaks are left out, because checks such as `invalid-address` report them. */
const INVISIBLE = /(?![\r\n])[\p{Cc}\p{Default_Ignorable_Code_Point}\u2028\u2029\ufff9-\ufffb]/u;
/** Any space except the ordinary one, U+0020. */
const UNUSUAL_SPACE = /[^\S \r\n]/;

/** The places where an invisible character is a part of correct spelling. */
const PROPER_USES = [
  // Persian and the scripts of India use invisible characters to join or separate letters.
  /(?<=[^\P{L}\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]\p{M}*)[\u200c\u200d]/gu,
  // Some emoji, and some flags, are made of several characters.
  /(?<=[\p{Extended_Pictographic}\p{Emoji_Modifier}]\ufe0f?)\u200d(?=\p{Extended_Pictographic})/gu,
  /(?<=\u{1f3f4})[\u{e0020}-\u{e007f}]+/gu,
  // A variation selector chooses between the shapes of an emoji or a letter.
  /(?<=[\p{Extended_Pictographic}\p{Script=Han}\p{Script=Mongolian}])\p{Variation_Selector}|\ufe0f(?=\u20e3)/gu,
];

/** The first character of a name that people cannot see, and so will not type. An unusual space counts only at either end. */
export function invisibleCharacterIn(name: string): string | undefined {
  const rest = PROPER_USES.reduce((text, properUse) => text.replace(properUse, ''), name);
  const notPlainSpaces = [...rest].filter((char) => char !== ' ');
  const ends = [notPlainSpaces[0], notPlainSpaces.at(-1)];
  return INVISIBLE.exec(rest)?.[0] ?? ends.find((char) => UNUSUAL_SPACE.test(char ?? ''));
}

/** The code point of a character, such as "U+200B". */
export function codePointOf(char: string): string {
  return `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
