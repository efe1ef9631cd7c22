import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { LIMITS } from '../base/limits.js';
import { DocumentError, type Located, locatedList, locatedMapping, repeatedKey } from './document.js';

function tooDeep(offset: number): DocumentError {
  return new DocumentError(`the values nest too deeply. A rule file may nest ${LIMITS.nesting} levels deep.`, offset);
}

function locate(text: string, node: Node, depth: number): Located {
  const { type, offset, length, children = [] } = node;
  if (depth > LIMITS.nesting) throw tooDeep(offset);
  if (type === 'array')
    return locatedList(
      children.map((child) => locate(text, child, depth + 1)),
      offset,
    );
  // A number keeps its spelling, so that the label 1.10 does not become 1.1.
  if (type !== 'object') return { value: type === 'number' ? text.slice(offset, offset + length) : node.value, offset };

  const members = new Map<string, Located>();
  for (const property of children) {
    const [key, value] = property.children as [Node, Node];
    if (members.has(key.value)) throw repeatedKey(key.value, key.offset);
    members.set(key.value, { ...locate(text, value, depth + 1), offset: key.offset });
  }
  return locatedMapping(members, offset);
}

/** JSON as people write it: with comments and trailing commas. */
export function parseJson(text: string): Located {
  const errors: ParseError[] = [];
  let tree;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(0) : error;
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
  return tree ? locate(text, tree, 0) : { value: '', offset: 0 };
}
