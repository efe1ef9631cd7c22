// Finds the fields that Unity saves for the types of a C# file. A bundle stores their names and types with its objects.
import { isCode, isWord, itemsIn } from './brackets.js';
import { outlineOf, withoutTypeParameters } from './outline.js';
import { csharpTokens, type Token } from './tokens.js';

export interface SerializedType {
  /** Without its namespace and its type parameters. */
  readonly name: string;
  /** Its full name, base class and saved fields as one text, for comparing. */
  readonly layout: string;
  /** The first type after the colon, without its namespace. */
  readonly base: string | undefined;
  /** It has [Serializable], so a field of this type is saved in place, and not as a reference. */
  readonly isSavedInPlace: boolean;
  /** The words in the declarations of its saved fields, among which are their types. */
  readonly fieldWords: ReadonlySet<string>;
}

const NOT_SAVED = ['static', 'const', 'readonly', 'event', 'delegate', 'class', 'struct', 'enum', 'interface'];
const MODIFIERS = ['public', 'private', 'protected', 'internal', 'new', 'volatile', 'virtual', 'override'];
/** Common types that Unity does not save, even in a public field. */
const UNSAVED_TYPES = ['Dictionary', 'HashSet', 'Queue', 'Stack', 'Action', 'Func'];

/** A member of a type, without its body and its initial value. */
interface Member {
  readonly attributes: Token[];
  readonly heading: Token[];
  hasBody: boolean;
}

/** The members between the brace at `open` and the one that closes it. */
function membersIn(tokens: readonly Token[], open: number): Member[] {
  const members: Member[] = [];
  let member: Member = { attributes: [], heading: [], hasBody: false };
  let isInValue = false;
  const finish = (): void => {
    members.push(member);
    member = { attributes: [], heading: [], hasBody: false };
    isInValue = false;
  };
  for (let at = open + 1; at < tokens.length && !isCode(tokens[at], '}'); at++) {
    const token = tokens[at] as Token;
    if (isCode(token, '(', '[', '{')) {
      const { items, close } = itemsIn(tokens, at);
      at = close;
      if (isInValue) continue;
      if (isCode(token, '[') && member.heading.length === 0) member.attributes.push(...items.flat());
      else if (!isCode(token, '{')) member.heading.push(token);
      else {
        member.hasBody = true;
        finish();
      }
    } else if (isCode(token, ';')) finish();
    else if (isCode(token, '=')) {
      // "=>" starts the body of a property or a method.
      member.hasBody ||= !isInValue && isCode(tokens[at + 1], '>');
      isInValue = true;
    } else if (isInValue) {
      // In "int a = 1, b;" another field follows the value.
      isInValue = !(isCode(token, ',') && isWord(tokens[at + 1]) && isCode(tokens[at + 2], '=', ';'));
    } else member.heading.push(token);
  }
  return members;
}

const hasAny = (tokens: readonly Token[], ...words: string[]): boolean =>
  tokens.some((token) => isCode(token, ...words));

function isSaved({ attributes, heading, hasBody }: Member): boolean {
  if (hasAny(heading, '(', ...NOT_SAVED, ...UNSAVED_TYPES) || hasAny(attributes, 'NonSerialized')) return false;
  const isMarked = hasAny(attributes, 'SerializeField', 'SerializeReference');
  // A property is saved only with [field: SerializeField].
  return hasBody ? isMarked && hasAny(attributes, 'field') : isMarked || hasAny(heading, 'public');
}

/** Whether [Serializable] stands before the type whose body starts at `open`. */
function isMarkedSerializable(tokens: readonly Token[], open: number): boolean {
  for (let at = open - 1; at >= 0 && !isCode(tokens[at], ';', '{', '}'); at--) {
    if (isCode(tokens[at], 'Serializable')) return true;
  }
  return false;
}

const lastNameOf = (name: string): string => withoutTypeParameters(name).replace(/^.*[.:]/, '');

export function serializedTypesIn(source: string): SerializedType[] {
  const tokens = csharpTokens(source);
  const { declarations, blocks } = outlineOf(source, tokens);
  const indexByOffset = new Map(tokens.map(({ offset }, i) => [offset, i]));
  const declared = new Map(declarations.map((type) => [withoutTypeParameters(type.fullName), type]));
  return blocks.flatMap(({ owner = '', start }) => {
    const declaration = declared.get(owner);
    const open = indexByOffset.get(start);
    if (!declaration || open === undefined) return [];
    const fields = membersIn(tokens, open)
      .filter(isSaved)
      .map(({ heading }) => heading.filter((token) => !isCode(token, ...MODIFIERS)).map(({ text }) => text));
    const base = declaration.base && lastNameOf(declaration.base);
    return {
      name: lastNameOf(owner),
      layout: JSON.stringify([owner, base, fields]),
      base,
      isSavedInPlace: isMarkedSerializable(tokens, open),
      fieldWords: new Set(fields.flat()),
    };
  });
}
