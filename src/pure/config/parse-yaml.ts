import { EVENT_ID, getScalarValue, parseEvents, SCALAR_STYLE, YAMLException } from 'js-yaml';
import { LIMITS } from '../base/limits.js';
import { DocumentError, type Located, locatedList, locatedMapping, repeatedKey } from './document.js';

type YamlEvent = ReturnType<typeof parseEvents>[number];

const USE_QUOTES = "Put the value in single quotes, where backslashes, *, [ and { are plain text: '*.png'.";

function readEvents(text: string): YamlEvent[] {
  try {
    return parseEvents(text, { maxDepth: LIMITS.nesting });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const offset = error.mark?.position ?? 0;
    const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1).split('\n', 1)[0] as string;
    const howToFix = /^```/m.test(text)
      ? 'Remove the ``` lines, which belong to the page that it was copied from.'
      : /^ *\t/.test(line)
        ? 'Indent with spaces, not tabs.'
        : /[:-][\xa0\u3000]|^ *[\xa0\u3000]/m.test(text)
          ? 'Replace the non-breaking or wide spaces in the file with plain ones.'
          : /maxDepth/.test(error.reason)
            ? `A rule file may nest ${LIMITS.nesting} levels deep.`
            : /["*[{$@%`!&]|: .*: /.test(line)
              ? USE_QUOTES
              : 'Check the indentation, and that each quote and bracket above is closed.';
    throw new DocumentError(`this is not valid YAML: ${error.reason}. ${howToFix}`, offset);
  }
}

/** Builds values from the parser's events, to keep their offsets. Every scalar but null stays text, so 007 stays 007. */
class Composer {
  private next = 0;
  private values = 0;
  private readonly anchors = new Map<string, { node: Located; values: number }>();

  constructor(
    private readonly text: string,
    private readonly events: readonly YamlEvent[],
  ) {}

  documents(): Located[] {
    const documents = [];
    while (this.events[this.next++]) documents.push(...this.members(0));
    return documents;
  }

  private members(offset: number): Located[] {
    const members: Located[] = [];
    while (this.events[this.next]?.type !== EVENT_ID.POP) members.push(this.node(members.at(-1)?.offset ?? offset));
    this.next++;
    return members;
  }

  private node(near: number): Located {
    const event = this.events[this.next++] as Extract<YamlEvent, { anchorStart: number }>;
    const anchor = this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.alias(anchor, event.anchorStart);

    const tag = this.text.slice(event.tagStart, event.tagEnd);
    if (tag && !/^!!(?:str|int|float|bool|seq|map)$/.test(tag)) {
      throw new DocumentError(`YAML takes "${tag}" for a tag. ${USE_QUOTES}`, event.tagStart);
    }
    const before = this.values++;
    const node =
      event.type === EVENT_ID.SCALAR
        ? { value: this.scalar(event, tag), offset: Math.max(near, event.valueStart) }
        : event.type === EVENT_ID.SEQUENCE
          ? locatedList(this.members(event.start), event.start)
          : this.mapping(event.start);
    if (anchor) this.anchors.set(anchor, { node, values: this.values - before });
    return node;
  }

  private scalar(event: Parameters<typeof getScalarValue>[1], tag: string): string | null {
    const value = getScalarValue(this.text, event);
    const plain = !tag && event.style === SCALAR_STYLE.PLAIN;
    return plain && /^(?:~|null|Null|NULL)$/.test(value) ? null : value;
  }

  private alias(name: string, offset: number): Located {
    const target = this.anchors.get(name);
    if (!target)
      throw new DocumentError(`YAML takes "*${name}" for an alias, and there is none. ${USE_QUOTES}`, offset);
    this.values += target.values;
    if (this.values > LIMITS.ruleFileValues) {
      const most = LIMITS.ruleFileValues.toLocaleString('en-US');
      throw new DocumentError(
        `the aliases expand to more than ${most} values. Use fewer aliases inside aliases.`,
        offset,
      );
    }
    return { ...target.node, offset };
  }

  private mapping(offset: number): Located {
    const pairs = this.members(offset);
    const own = new Map<string, Located>();
    const merged = new Map<string, Located>();
    for (let i = 0; i < pairs.length; i += 2) {
      const [key, member] = [pairs[i] as Located, pairs[i + 1] as Located];
      if (typeof key.value !== 'string') throw new DocumentError(`a key must be text. ${USE_QUOTES}`, key.offset);
      if (own.has(key.value)) throw repeatedKey(key.value, key.offset);
      if (key.value !== '<<' || !member.members) {
        own.set(key.value, { ...member, offset: key.offset });
        continue;
      }
      for (const source of Array.isArray(member.value) ? member.members.values() : [member]) {
        for (const [name, value] of source.members ?? []) if (!merged.has(`${name}`)) merged.set(`${name}`, value);
      }
    }
    return locatedMapping(new Map([...merged, ...own]), offset);
  }
}

export function parseYaml(text: string): Located {
  const [first, second] = new Composer(text, readEvents(text)).documents().filter((document) => document.value !== '');
  if (second)
    throw new DocumentError('a second YAML document starts here. For several lists, use "lists".', second.offset);
  return first ?? { value: '', offset: 0 };
}
