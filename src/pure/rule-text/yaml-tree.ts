// Reads YAML with positions. The values must be those that config/parse-yaml.ts gives.
import { type CST, isAlias, isMap, isScalar, type Pair, parseAllDocuments, type ParsedNode } from 'yaml';
import { LIMITS } from '../base/limits.js';
import { type TextMember, type TextNode, type TextSpan, type TextTree, unreadable } from './tree.js';
import { hasKeys, itemsOf, type TextValue } from './values.js';

type ParsedPair = Pair<ParsedNode | null, ParsedNode | null>;

const HEAD_TOKENS = new Set(['seq-item-ind', 'explicit-key-ind', 'map-value-ind', 'anchor', 'tag']);

function headTokens(tokens: readonly CST.SourceToken[] = []): CST.SourceToken[] {
  return tokens.filter(({ type }) => HEAD_TOKENS.has(type));
}

function endOf(token: CST.SourceToken): number {
  return token.offset + token.source.length;
}

function emptyNode(at: number): TextNode {
  return { kind: 'scalar', value: '', start: at, end: at, isBlock: false, members: [] };
}

/** "<<" merges in one mapping or a list of them. A written key wins, and then the first mapping that has the key. */
function mappingValue(members: readonly TextMember[]): TextValue {
  const merged = new Map<string, TextValue>();
  const written = new Map<string, TextValue>();
  for (const { key = '', node } of members) {
    if (key !== '<<' || typeof node.value !== 'object' || node.value === null) {
      written.set(key, node.value);
      continue;
    }
    for (const [name, value] of itemsOf(node.value).filter(hasKeys).flatMap(Object.entries))
      if (!merged.has(name)) merged.set(name, value);
  }
  return Object.fromEntries([...merged, ...written]);
}

class TreeBuilder {
  readonly anchors: TextSpan[] = [];
  /** The number of values so far, with aliases expanded. It is limited, because nested aliases grow exponentially. */
  private valueCount = 0;
  private readonly anchored = new Map<string, { value: TextValue; valueCount: number }>();

  constructor(private readonly text: string) {}

  /** `emptyAt` is the position of a value that is not written. */
  node(parsed: ParsedNode | null, emptyAt: number): TextNode {
    if (!parsed) return emptyNode(emptyAt);
    const countBefore = this.valueCount++;
    const node = this.nodeOfKind(parsed, emptyAt);
    if (parsed.anchor)
      this.anchored.set(parsed.anchor, { value: node.value, valueCount: this.valueCount - countBefore });
    return node;
  }

  private nodeOfKind(parsed: ParsedNode, emptyAt: number): TextNode {
    const [start, end] = parsed.range;
    if (isAlias(parsed)) return { ...emptyNode(start), kind: 'alias', end, value: this.alias(parsed.source, start) };
    if (isScalar(parsed)) {
      if (start === end) return emptyNode(emptyAt);
      const isNull = parsed.type === 'PLAIN' && !parsed.tag && /^(?:~|null|Null|NULL)$/.test(parsed.source);
      // The range of a block scalar (| or >) includes the line breaks after it.
      const written = this.text.slice(start, end).replace(/(?<![ \r\n])[ \r\n]+$/, '');
      return { ...emptyNode(start), end: start + written.length, value: isNull ? null : parsed.source };
    }

    const members = isMap(parsed)
      ? parsed.items.map((pair) => this.pair(pair))
      : this.items(parsed.items, parsed.srcToken as CST.BlockSequence | CST.FlowCollection);
    const isBlock = !parsed.flow;
    return {
      kind: isMap(parsed) ? 'mapping' : 'list',
      value: isMap(parsed) ? mappingValue(members) : members.map(({ node }) => node.value),
      // The parser's range of a block includes the comments after it, which may belong to what follows.
      start: isBlock ? (members[0]?.start ?? start) : start,
      end: isBlock ? (members.at(-1)?.end ?? end) : end,
      isBlock,
      members,
    };
  }

  private alias(name: string, offset: number): TextValue {
    const target = this.anchored.get(name);
    if (!target) throw unreadable(this.text, offset, `has the alias *${name}, but no anchor &${name} above it`);
    this.valueCount += target.valueCount;
    if (this.valueCount > LIMITS.ruleFileValues) throw unreadable(this.text, offset, 'has too many aliases in aliases');
    return target.value;
  }

  private pair({ key, value, srcToken }: ParsedPair): TextMember {
    const keyNode = this.node(key, key?.range[0] ?? 0);
    if (typeof keyNode.value !== 'string') throw unreadable(this.text, keyNode.start, 'has a key that is not text');
    const start = headTokens(srcToken?.start)[0]?.offset ?? keyNode.start;
    return {
      key: keyNode.value,
      keyRange: keyNode,
      ...this.member(value, headTokens(srcToken?.sep), keyNode.end),
      start,
    };
  }

  private items(items: readonly ParsedNode[], token: CST.BlockSequence | CST.FlowCollection): TextMember[] {
    // The source has an item also for a comment or a comma at the end.
    const sources = token.items.filter(({ start, sep, value }) => value ?? sep ?? headTokens(start).length > 0);
    return items.map((item, i) => this.member(item, headTokens(sources[i]?.start), item.range[0]));
  }

  /** `headless` is where the member starts if it has no dash, colon, anchor or tag. */
  private member(value: ParsedNode | null, head: readonly CST.SourceToken[], headless: number): TextMember {
    for (const token of head)
      if (token.type === 'anchor') this.anchors.push({ start: token.offset, end: endOf(token) });
    const last = head.at(-1);
    const headEnd = last ? endOf(last) : headless;
    const node = this.node(value, headEnd);
    return { start: head[0]?.offset ?? headless, headEnd, end: node.end, node };
  }
}

export function yamlTree(text: string): TextTree {
  // The engine's parser takes a lone CR for a line break, and this one does not.
  const loneReturn = text.search(/\r(?!\n)/);
  if (loneReturn !== -1) throw unreadable(text, loneReturn, 'ends in CR alone, and not in LF or CRLF');

  const builder = new TreeBuilder(text);
  const documents = parseAllDocuments(text, { schema: 'failsafe', keepSourceTokens: true, prettyErrors: false });
  const [error] = 'empty' in documents ? documents.errors : documents.flatMap(({ errors }) => errors);
  if (error) throw unreadable(text, error.pos[0], `is not valid YAML (${error.message})`);
  const [root, second] = documents
    .map(({ contents }) => builder.node(contents, 0))
    .filter(({ start, end }) => start < end);
  if (second) throw unreadable(text, second.start, 'starts a second YAML document');
  return { text, isJson: false, root, anchors: builder.anchors };
}
