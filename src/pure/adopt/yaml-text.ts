// Rule files are laid out by hand here, since a YAML dumper writes no comments.
import { printable } from '../base/text.js';
import { needsEscapes, quoted } from '../base/yaml-quotes.js';
import type { RuleSpec } from '../rules/rule-spec.js';

export interface CommentedRule {
  readonly spec: RuleSpec;
  readonly comments: readonly string[];
}

/** Text that some YAML readers take for a boolean, a null, a number or a date. */
const NOT_TEXT = /^(?:true|false|yes|no|on|off|y|n|null|\d[\w.:+ -]*)$/i;
const PLAIN = /^[\p{L}\p{N}_$](?:[^\s:#'"\\]| (?=\S))*$/u;

const LONGEST_LIST_LINE = 110;

function scalar(text: string, inBrackets = false): string {
  const plain = PLAIN.test(text) && !NOT_TEXT.test(text) && !(inBrackets && /[,[\]{}?]/.test(text));
  return plain && !needsEscapes(text) ? text : quoted(text);
}

export function commentLines(comments: readonly string[]): string[] {
  return comments.map((comment) => `# ${printable(comment)}`.trimEnd());
}

function itemLines(lines: readonly string[]): string[] {
  return lines.map((line, n) => line && `${n === 0 ? '-' : ' '} ${line}`);
}

function block(key: string, lines: readonly string[]): string[] {
  return [`${key}:`, ...lines.map((line) => line && `  ${line}`)];
}

/** The fields that have a value: text, a flag, a mapping, or a list of texts and mappings. */
export function fieldLines(fields: object): string[] {
  return Object.entries(fields).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return [];
    if (typeof value !== 'object') return `${key}: ${typeof value === 'string' ? scalar(value) : value}`;
    if (!Array.isArray(value)) return block(key, fieldLines(value as object));
    if (value.length === 0) return [];
    if (value.every((item) => typeof item === 'string')) {
      if (key === 'type' && value.length === 1) return fieldLines({ type: value[0] });
      const line = `${key}: [${value.map((item) => scalar(item, true)).join(', ')}]`;
      if (line.length <= LONGEST_LIST_LINE) return line;
    }
    return block(
      key,
      value.flatMap((item) => itemLines(typeof item === 'string' ? [scalar(item)] : fieldLines(item))),
    );
  });
}

/** A key with a list beneath it, with an empty line between the items. */
export function listLines(
  key: string,
  items: readonly { comments: readonly string[]; lines: readonly string[] }[],
): string[] {
  if (items.length === 0) return [`${key}: []`];
  const body = items.flatMap(({ comments, lines }, i) => [
    ...(i > 0 ? [''] : []),
    ...commentLines(comments),
    ...itemLines(lines),
  ]);
  return block(key, body);
}

export function rulesLines(rules: readonly CommentedRule[]): string[] {
  return listLines(
    'rules',
    rules.map(({ spec, comments }) => ({ comments, lines: fieldLines(spec) })),
  );
}

export function documentText(heading: readonly string[], lines: readonly string[]): string {
  return `${[...commentLines(heading), '', ...lines].join('\n')}\n`;
}
