import { unsupported } from './errors.js';
import { canMatchEmpty, descendantsOf, type RegexNode, type Repeat } from './syntax.js';

/**
 * Refuses a repeat that the two engines would run differently.
 *
 * After a round that matched nothing, .NET keeps the round and leaves the loop. JavaScript drops the round and tries
 * the body's other choices. They agree only if that round captures nothing and was the last choice anyway.
 */
export function checkEmptyRounds(repeat: Repeat): void {
  const { body, min, max, lazy, position } = repeat;
  if (max <= 1 || min === max || !canMatchEmpty(body)) return;
  const captures = descendantsOf(body).some((node) => node.kind === 'capture');
  if (lazy || captures || !triesEmptyLast(body)) {
    const howToFix = 'Make the group match at least one character, or remove the quantifier.';
    throw unsupported('a repeat of a group that can match empty text', position, howToFix);
  }
}

function triesEmptyLast(node: RegexNode): boolean {
  if (!canMatchEmpty(node)) return true;
  switch (node.kind) {
    case 'sequence':
      return node.items.every(triesEmptyLast);
    case 'alternation':
      return node.items.every(triesEmptyLast) && !node.items.slice(0, -1).some(canMatchEmpty);
    case 'repeat':
      return !node.lazy && triesEmptyLast(node.body);
    default:
      return true;
  }
}
