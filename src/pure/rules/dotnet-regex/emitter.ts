import type { CaptureFlow, BackreferenceTargets } from './captures.js';
import { classSource, rangesSource, textSource } from './character-sets.js';
import { type Anchor, canMatchEmpty, type RegexNode, type Repeat } from './syntax.js';
import { type Alphabet, namedRanges } from './unicode.js';

/** The JavaScript group of each capture, and of each atomic group, which needs one too. */
export type Slots = ReadonlyMap<RegexNode, number>;

export function assignSlots(nodes: readonly RegexNode[]): Slots {
  const groups = nodes.filter((node) => node.kind === 'capture' || node.kind === 'atomic');
  return new Map(groups.map((node, index) => [node, index + 1]));
}

/** The source of a RegExp without the flags `i`, `m`, `s` and `u`, so that it works on UTF-16 units as .NET does. */
export function emit(root: RegexNode, slots: Slots, flow: CaptureFlow, alphabet: Alphabet): string {
  function source(node: RegexNode, backwards: boolean): string {
    switch (node.kind) {
      case 'text':
        return textSource(node.text, node.ignoreCase);
      case 'class':
        return classSource(node.members, node.ignoreCase, alphabet);
      case 'any':
        return node.newline ? '[^]' : '[^\\n]';
      case 'anchor':
        return anchorSource(node.anchor, alphabet);
      case 'sequence':
        return node.items.map((item) => source(item, backwards)).join('');
      case 'alternation':
        return `(?:${node.items.map((item) => source(item, backwards)).join('|')})`;
      case 'capture':
        return `(${source(node.body, backwards)})`;
      case 'lookaround':
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${source(node.body, node.behind)})`;
      case 'atomic': {
        // A lookaround is never backtracked into, so match in one and then consume what it captured.
        const body = source(node.body, backwards);
        return backwards ? `${textOf(node)}(?<=(${body}))` : `(?=(${body}))${textOf(node)}`;
      }
      case 'repeat':
        return repeatSource(node, source(node.body, backwards));
      case 'backreference':
        return backreferenceSource(flow.targets.get(node)!);
    }
  }

  function textOf(group: RegexNode): string {
    return `(?:\\${slots.get(group)})`;
  }

  /**
   * A backreference to an unset group fails in .NET, but matches empty text in JavaScript. To tell whether a group is
   * set, the source tries its text after the end of the input, where only empty text can match.
   */
  function backreferenceSource({ captures, certain }: BackreferenceTargets): string {
    return captures.reduceRight((earlier, capture, index) => {
      const text = textOf(capture);
      if (certain && index === captures.length - 1) return text;
      return `(?:(?![^]*$${text})${text}|(?=[^]*$${text})${earlier})`;
    }, '(?!)');
  }

  return source(root, false);
}

function repeatSource({ body, min, max, lazy }: Repeat, bodySource: string): string {
  // JavaScript's `?` rejects an empty match of its body, along with what that captured. An alternation does not.
  if (min === 0 && max === 1 && canMatchEmpty(body)) return lazy ? `(?:|${bodySource})` : `(?:${bodySource}|)`;
  return `(?:${bodySource}){${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
}

const ANCHORS: Readonly<Record<Anchor, string>> = {
  start: '^',
  end: '$',
  endOrFinalNewline: '(?=\\n?$)',
  lineStart: '(?<![^\\n])',
  lineEnd: '(?![^\\n])',
  boundary: '\\b',
  nonBoundary: '\\B',
};

function anchorSource(anchor: Anchor, alphabet: Alphabet): string {
  if (alphabet === 'ascii' || (anchor !== 'boundary' && anchor !== 'nonBoundary')) return ANCHORS[anchor];
  const word = rangesSource(namedRanges('wordOrJoiner', alphabet));
  const afterWord = anchor === 'boundary' ? '!' : '=';
  const afterOther = anchor === 'boundary' ? '=' : '!';
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}
