/** A class such as `\w`, a Unicode general category such as `Lu`, or a script. */
export interface NamedClass {
  readonly name: string;
  readonly negated: boolean;
}

/** UTF-16 units from the first to the last, both included. */
export type UnitRange = readonly [first: number, last: number];

export interface CharClass {
  readonly negated: boolean;
  readonly ranges: readonly UnitRange[];
  readonly named: readonly NamedClass[];
  readonly subtracted?: CharClass;
}

export type Anchor = 'start' | 'end' | 'endOrFinalNewline' | 'lineStart' | 'lineEnd' | 'boundary' | 'nonBoundary';

export interface Capture {
  readonly kind: 'capture';
  /** As written, or the running number of an unnamed group. */
  readonly name: string;
  readonly body: RegexNode;
}

export interface Backreference {
  readonly kind: 'backreference';
  readonly number: number;
  readonly ignoreCase: boolean;
  readonly position: number;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: RegexNode;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  readonly position: number;
}

/** A parsed pattern. Inline options are already applied to the nodes that they affect. */
export type RegexNode =
  | { readonly kind: 'text'; readonly text: string; readonly ignoreCase: boolean }
  | { readonly kind: 'class'; readonly members: CharClass; readonly ignoreCase: boolean }
  | { readonly kind: 'any'; readonly newline: boolean }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'sequence'; readonly items: readonly RegexNode[] }
  | { readonly kind: 'alternation'; readonly items: readonly RegexNode[] }
  | { readonly kind: 'lookaround'; readonly behind: boolean; readonly negated: boolean; readonly body: RegexNode }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | Capture
  | Backreference
  | Repeat;

function childrenOf(node: RegexNode): readonly RegexNode[] {
  if ('items' in node) return node.items;
  return 'body' in node ? [node.body] : [];
}

/** The node and everything in it, in the order in which they open. */
export function descendantsOf(node: RegexNode, found: RegexNode[] = []): RegexNode[] {
  found.push(node);
  for (const child of childrenOf(node)) descendantsOf(child, found);
  return found;
}

export function canMatchEmpty(node: RegexNode): boolean {
  switch (node.kind) {
    case 'text':
    case 'class':
    case 'any':
      return false;
    case 'sequence':
      return node.items.every(canMatchEmpty);
    case 'alternation':
      return node.items.some(canMatchEmpty);
    case 'capture':
    case 'atomic':
      return canMatchEmpty(node.body);
    case 'repeat':
      return node.min === 0 || canMatchEmpty(node.body);
    default:
      return true;
  }
}
