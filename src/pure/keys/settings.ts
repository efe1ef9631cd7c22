import { ShapeError } from '../base/shape.js';
import { LETTERS } from './identifiers.js';

export interface KeysSettings {
  /** Relative to the project. */
  readonly file: string;
  readonly namespace?: string;
  readonly class?: string;
}

const KEYWORDS =
  'abstract as base bool break byte case catch char checked class const continue decimal default delegate do double ' +
  'else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal ' +
  'is lock long namespace new null object operator out override params private protected public readonly ref return ' +
  'sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked ' +
  'unsafe ushort using virtual void volatile while __arglist __makeref __reftype __refvalue';

const IDENTIFIER = new RegExp(`^[_${LETTERS}][_0-9${LETTERS}]{0,239}$`);

function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name) && !KEYWORDS.split(' ').includes(name);
}

/** Throws a ShapeError whose path is the key at fault. */
export function checkTypeNames({ namespace, class: name }: Omit<KeysSettings, 'file'>): void {
  const refuse = (key: string, value: string, example: string): never => {
    throw new ShapeError(
      `"${value}" cannot be a C# ${key} name. Use letters, digits and "_", as in ${example}. It must not start with a digit or be a C# keyword.`,
      [key],
    );
  };
  if (namespace && !namespace.split('.').every(isIdentifier)) refuse('namespace', namespace, 'Game.Content');
  if (name !== undefined && !isIdentifier(name)) refuse('class', name, 'AddressableKeys');
}

/** Throws a ShapeError whose path is the key at fault. */
export function validKeysSettings(settings: KeysSettings): KeysSettings {
  const file = settings.file.replaceAll('\\', '/').replace(/^\.\//, '');
  if (!file.endsWith('.cs') || /^\/|^[a-z]:|(?:^|\/)\.\.\//i.test(file)) {
    throw new ShapeError('"file" must be a .cs file inside the project, such as Assets/Scripts/AddressableKeys.cs.', [
      'file',
    ]);
  }
  checkTypeNames(settings);
  return { ...settings, file };
}
