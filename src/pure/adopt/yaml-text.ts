// Rule files are laid out by hand here, since a YAML dumper writes no comments.
import { printable } from '../base/text.js';
import type { RuleSpec } from '../rules/rule-spec.js';

type Value = string | boolean | readonly string[] | undefined;

export interface CommentedRule {
  readonly spec: RuleSpec;
  readonly comments: readonly string[];
}

const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;
/** What some YAML reader, if not ours, takes for a boolean, a null, a number or a date. */
const NOT_TEXT = /^(?:true|false|yes|no|on|off|y|n|null|\d[\w.:+ -]*)$/i;
const PLAIN = /^[\p{L}\p{N}_$](?:[^\s:#'"\\]| (?=\S))*$/u;

const LONGEST_LIST_LINE = 110;

export function scalar(text: string, inBrackets = false): string {
  if (text.search(NEEDS_ESCAPE) !== -1) {
    const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return `"${text.replace(/["\\]/g, '\\$&').replace(NEEDS_ESCAPE, escape)}"`;
  }
  const plain = PLAIN.test(text) && !NOT_TEXT.test(text) && !(inBrackets && /[,[\]{}?]/.test(text));
  return plain ? text : `'${text.replaceAll("'", "''")}'`;
}

export function commentLines(comments: readonly string[]): string[] {
  return comments.map((comment) => `# ${printable(comment)}`.trimEnd());
}

/** The fields that have a value. */
export function fieldLines(fields: Readonly<Record<string, Value>>): string[] {
  return Object.entries(fields).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (typeof value !== 'object') return `${key}: ${typeof value === 'string' ? scalar(value) : value}`;
    if (value.length === 0) return [];
    const line = `${key}: [${value.map((item) => scalar(item, true)).join(', ')}]`;
    return line.length <= LONGEST_LIST_LINE ? line : [`${key}:`, ...value.map((item) => `  - ${scalar(item)}`)];
  });
}

/** A key with a list beneath it, its items set apart by empty lines. */
export function listLines(
  key: string,
  items: readonly { comments: readonly string[]; lines: readonly string[] }[],
): string[] {
  if (items.length === 0) return [`${key}: []`];
  const body = items.flatMap(({ comments, lines }, i) => [
    ...(i > 0 ? [''] : []),
    ...commentLines(comments),
    ...lines.map((line, n) => line && `${n === 0 ? '-' : ' '} ${line}`),
  ]);
  return [`${key}:`, ...body.map((line) => line && `  ${line}`)];
}

export function rulesLines(rules: readonly CommentedRule[]): string[] {
  const linesOf = (spec: RuleSpec): string[] =>
    fieldLines({ ...spec, type: spec.type?.length === 1 ? spec.type[0] : spec.type });
  return listLines(
    'rules',
    rules.map(({ spec, comments }) => ({ comments, lines: linesOf(spec) })),
  );
}

export function documentText(heading: readonly string[], lines: readonly string[]): string {
  return `${[...commentLines(heading), '', ...lines].join('\n')}\n`;
}
