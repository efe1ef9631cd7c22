import { EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from 'js-yaml';
import { LIMITS } from '../base/limits.js';
import { DocumentError, type ParsedValue, parsedList, parsedMapping, repeatedKeyError } from './document.js';

type YamlEvent = ReturnType<typeof parseEvents>[number];

const USE_QUOTES = "Put the value in single quotes, where backslashes, *, [ and { are plain text: '*.png'.";

/** Advice for the most likely cause of a syntax error on `line`. `reason` is the message of js-yaml. */
function howToFix(text: string, line: string, reason: string): string {
  if (/^```/m.test(text)) return 'Remove the ``` lines. They are Markdown, and not part of the rules.';
  if (/^ *\t/.test(line)) return 'Indent with spaces, not tabs.';
  if (/[:-][\xa0\u3000]|^ *[\xa0\u3000]/m.test(text))
    return 'Replace the non-breaking or wide spaces in the file with plain ones.';
  if (/(?:^|:|-)\s*\[[^'"]*\$\{/.test(line)) return "Inside [ ], a variable needs single quotes: labels: ['${NAME}'].";
  if (reason.includes('maxDepth')) return `A rule file may nest ${LIMITS.nesting} levels deep.`;
  if (/["*[{$@%`!&]|: .*: /.test(line)) return USE_QUOTES;
  return 'Check the indentation, and that each quote and bracket above is closed.';
}

function readEvents(text: string): YamlEvent[] {
  try {
    return parseEvents(text, { maxDepth: LIMITS.nesting });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const offset = error.mark?.position ?? 0;
    const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1).split('\n', 1)[0] as string;
    throw new DocumentError(`this is not valid YAML: ${error.reason}. ${howToFix(text, line, error.reason)}`, offset);
  }
}

/** Builds values from the parser's events, to keep their offsets. Every scalar but null stays text, so 007 stays 007. */
class ValueBuilder {
  private nextEvent = 0;
  /** The number of values so far, with aliases expanded. It is limited, because nested aliases grow exponentially. */
  private valueCount = 0;
  private readonly anchors = new Map<string, { node: ParsedValue; valueCount: number }>();

  constructor(
    private readonly text: string,
    private readonly events: readonly YamlEvent[],
  ) {}

  documents(): ParsedValue[] {
    const documents = [];
    while (this.events[this.nextEvent++]) documents.push(...this.members(0));
    return documents;
  }

  /** Reads the values up to the end of the current document, list or mapping. */
  private members(offset: number): ParsedValue[] {
    const members: ParsedValue[] = [];
    while (this.events[this.nextEvent]?.type !== EVENT_ID.POP)
      members.push(this.node(members.at(-1)?.offset ?? offset));
    this.nextEvent++;
    return members;
  }

  /** Reads one value. An empty value has no offset in the text, so it gets `previousOffset`. */
  private node(previousOffset: number): ParsedValue {
    const event = this.events[this.nextEvent++] as Extract<YamlEvent, { anchorStart: number }>;
    const anchor = this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.alias(anchor, event.anchorStart);

    const tag = this.text.slice(event.tagStart, event.tagEnd);
    if (tag && !/^!!(?:str|int|float|bool|seq|map)$/.test(tag)) {
      throw new DocumentError(`YAML reads "${tag}" as a tag, not as text. ${USE_QUOTES}`, event.tagStart);
    }
    const countBefore = this.valueCount;
    this.valueCount++;
    let node: ParsedValue;
    if (event.type === EVENT_ID.SCALAR)
      node = { value: this.scalar(event, tag), offset: Math.max(previousOffset, event.valueStart) };
    else if (event.type === EVENT_ID.SEQUENCE) node = parsedList(this.members(event.start), event.start);
    else node = this.mapping(event.start);
    if (anchor) this.anchors.set(anchor, { node, valueCount: this.valueCount - countBefore });
    return node;
  }

  private scalar(event: Parameters<typeof getScalarValue>[1], tag: string): string | null {
    const value = getScalarValue(this.text, event);
    const plain = !tag && event.style === SCALAR_STYLE.PLAIN;
    return plain && /^(?:~|null|Null|NULL)$/.test(value) ? null : value;
  }

  private alias(name: string, offset: number): ParsedValue {
    const target = this.anchors.get(name);
    if (!target) throw new DocumentError(`YAML reads "*${name}" as an alias, not as text. ${USE_QUOTES}`, offset);
    this.valueCount += target.valueCount;
    if (this.valueCount > LIMITS.ruleFileValues) {
      const limit = LIMITS.ruleFileValues.toLocaleString('en-US');
      throw new DocumentError(
        `the aliases expand to more than ${limit} values. Use fewer aliases inside aliases.`,
        offset,
      );
    }
    return { ...target.node, offset };
  }

  private mapping(offset: number): ParsedValue {
    const keysAndValues = this.members(offset);
    const written = new Map<string, ParsedValue>();
    const merged = new Map<string, ParsedValue>();
    for (let i = 0; i < keysAndValues.length; i += 2) {
      const key = keysAndValues[i] as ParsedValue;
      const member = keysAndValues[i + 1] as ParsedValue;
      if (typeof key.value !== 'string') throw new DocumentError(`a key must be text. ${USE_QUOTES}`, key.offset);
      if (written.has(key.value)) throw repeatedKeyError(key.value, key.offset);
      if (key.value !== '<<' || !member.members) {
        written.set(key.value, { ...member, offset: key.offset });
        continue;
      }
      // "<<" merges in one mapping or a list of them. A written key wins, and then the first mapping that has the key.
      for (const source of Array.isArray(member.value) ? member.members.values() : [member]) {
        for (const [name, value] of source.members ?? []) if (!merged.has(`${name}`)) merged.set(`${name}`, value);
      }
    }
    return parsedMapping(new Map([...merged, ...written]), offset);
  }
}

export function parseYaml(text: string): ParsedValue {
  const [first, second] = new ValueBuilder(text, readEvents(text))
    .documents()
    .filter((document) => document.value !== '');
  if (second)
    throw new DocumentError('a second YAML document starts here. For several lists, use "lists".', second.offset);
  return first ?? { value: '', offset: 0 };
}
