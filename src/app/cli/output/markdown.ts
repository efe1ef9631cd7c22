// Sets the project's text so that Markdown, HTML and GitHub's mentions and links leave it as it is, in a table too.
import { printable } from '../../../pure/base/text.js';

const LONGEST_NAME = 120;
const LONGEST_SENTENCE = 700;
/** A name may have quotation marks of its own: in pairs, or within a word. */
const QUOTED = String.raw`"(?:[^"]|(?<= )"[^"\s][^"]*"|"(?=[^\s.,:;]))*"`;

function shortened(text: string, most: number): string {
  const characters = [...printable(text)];
  if (characters.length <= most) return characters.join('');
  return `${characters.slice(0, most / 3).join('')}…${characters.slice(-(2 * most) / 3).join('')}`;
}

const entities = (text: string, special: RegExp): string => text.replace(special, (char) => `&#${char.charCodeAt(0)};`);

/** A name as code, in which GitHub makes no link. A long one loses its middle. */
export function code(name: string): string {
  const text = shortened(name, LONGEST_NAME);
  const isPlain = text.trim() !== '' && !/[`|<>&\\[\]]/.test(text);
  return isPlain ? `\`${text}\`` : `<code>${entities(text, /[`|<>&\\[\]*_~$!:@#]/g)}</code>`;
}

/** A sentence, with what is in quotes or looks like a path or a link as code. `paths` may have spaces in them. */
export function prose(sentence: string, paths: readonly string[] = []): string {
  const literal = (path: string): string => `${printable(path).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}|`;
  const names = new RegExp(
    `(${paths.map(literal).join('')}${QUOTED}|\\S*(?:[/@#]|\\w[.:]\\w)\\S*?(?=[.,:]?(?:\\s|$)))`,
  );
  return shortened(sentence, LONGEST_SENTENCE)
    .split(names)
    .map((part, i) => (i % 2 === 1 ? code(part.replace(/^"(.*)"$/, '$1')) : entities(part, /[`|<>&\\[\]*_~$!:@#]/g)))
    .join('');
}
