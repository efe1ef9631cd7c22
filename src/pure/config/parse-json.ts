import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { LIMITS } from '../base/limits.js';
import { DocumentError, type ParsedValue, parsedList, parsedMapping, repeatedKeyError } from './document.js';

function tooDeepError(offset: number): DocumentError {
  return new DocumentError(`the values nest too deeply. A rule file may nest ${LIMITS.nesting} levels deep.`, offset);
}

function toParsedValue(text: string, node: Node, depth: number): ParsedValue {
  const { type, offset, length, children = [] } = node;
  if (depth > LIMITS.nesting) throw tooDeepError(offset);
  if (type === 'array') {
    const items = children.map((child) => toParsedValue(text, child, depth + 1));
    return parsedList(items, offset);
  }
  // A number keeps its spelling, so that the label 1.10 does not become 1.1.
  if (type === 'number') return { value: text.slice(offset, offset + length), offset };
  if (type !== 'object') return { value: node.value, offset };

  const members = new Map<string, ParsedValue>();
  for (const property of children) {
    const [key, value] = property.children as [Node, Node];
    if (members.has(key.value)) throw repeatedKeyError(key.value, key.offset);
    members.set(key.value, { ...toParsedValue(text, value, depth + 1), offset: key.offset });
  }
  return parsedMapping(members, offset);
}

/** JSON as people write it: with comments and trailing commas. */
export function parseJson(text: string): ParsedValue {
  const errors: ParseError[] = [];
  let tree;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw error instanceof RangeError ? tooDeepError(0) : error;
  }
  if (errors[0]) {
    const cause = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const howToFix = cause.includes('escape')
      ? 'In JSON, write each backslash twice.'
      : 'Check the commas, double quotes and brackets on this line and the one above.';
    throw new DocumentError(`this is not valid JSON: ${cause}. ${howToFix}`, errors[0].offset);
  }
  return tree ? toParsedValue(text, tree, 0) : { value: '', offset: 0 };
}
