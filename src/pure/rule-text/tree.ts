// Where each value stands in the text. YAML and JSON give the same tree, and JSON counts as YAML's flow style.
import { EditRefused, type TextValue } from './values.js';

export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

/** A value. Its range is empty if nothing is written after the key or the dash. */
export interface TextNode extends TextSpan {
  readonly kind: 'scalar' | 'alias' | 'list' | 'mapping';
  readonly value: TextValue;
  /** A list or a mapping that is laid out by indentation, and not by brackets and commas. */
  readonly isBlock: boolean;
  /** The members that are written here. Keys that come from a YAML merge (<<) are only in `value`. */
  readonly members: readonly TextMember[];
}

/** A key with its value, or an item with its dash. */
export interface TextMember extends TextSpan {
  readonly key?: string;
  readonly keyRange?: TextSpan;
  /** The end of what comes before the value: the colon or the dash, and any anchor or tag. */
  readonly headEnd: number;
  readonly node: TextNode;
}

export interface TextTree {
  readonly text: string;
  readonly isJson: boolean;
  /** Undefined if the file is empty, or has only comments. */
  readonly root: TextNode | undefined;
  /** YAML's anchors, such as &common. */
  readonly anchors: readonly TextSpan[];
}

export function unreadable(text: string, offset: number, problem: string): EditRefused {
  const line = text.slice(0, offset).split('\n').length;
  return new EditRefused(`Line ${line} of the text ${problem}. Correct the text first.`);
}
