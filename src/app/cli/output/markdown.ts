// Escapes text from the project, so that GitHub does not read it as Markdown, HTML, a mention, a link or a table cell.
import { printable } from '../../../pure/base/text.js';

const LONGEST_NAME = 120;
const LONGEST_SENTENCE = 700;
/**
 * A name in quotation marks. It may contain more of them: as a pair, inside a word, or alone, as in `12" record`. A
 * mark does not end the name if the next one has no space before it, and so cannot start another name.
 */
const QUOTED = String.raw`"(?:[^"]|(?<= )"[^"\s][^"]*"|"(?=[^\s.,:;]|[^"]*[^\s"(]"))*"`;
/** A word that looks like a path, a mention, an issue number or a link, without the punctuation after it. */
const LINK_LIKE = String.raw`\S*(?:[/@#]|\w[.:]\w)\S*?(?=[.,:]?(?:\s|$))`;
const SPECIAL_CHARACTERS = /[`|<>&\\[\]*_~$!:@#]/g;

function shortened(text: string, most: number): string {
  const characters = [...printable(text)];
  if (characters.length <= most) return characters.join('');
  return `${characters.slice(0, most / 3).join('')}…${characters.slice(-(2 * most) / 3).join('')}`;
}

const asHtmlEntities = (text: string): string => text.replace(SPECIAL_CHARACTERS, (char) => `&#${char.charCodeAt(0)};`);

/** Formats a name as code, where GitHub makes no links. A long name is shortened in the middle. */
export function code(name: string): string {
  const text = shortened(name, LONGEST_NAME);
  const isPlain = text.trim() !== '' && !/[`|<>&\\[\]]/.test(text);
  return isPlain ? `\`${text}\`` : `<code>${asHtmlEntities(text)}</code>`;
}

/** Escapes a sentence. Quoted names, link-like words and the given `names`, which may contain spaces or quotation marks, become code. */
export function prose(sentence: string, names: readonly string[] = []): string {
  const patternOf = (name: string): string => printable(name).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(`(${[...names.map(patternOf), QUOTED, LINK_LIKE].join('|')})`);
  // The pattern has one group, so `split` puts the names at the odd indexes.
  return shortened(sentence, LONGEST_SENTENCE)
    .split(pattern)
    .map((part, i) => (i % 2 === 1 ? code(part.replace(/^"(.*)"$/, '$1')) : asHtmlEntities(part)))
    .join('');
}
