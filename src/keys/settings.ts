import { ShapeError } from '../base/shape.js';

export interface KeysSettings {
  /** Relative to the project. */
  readonly file: string;
  readonly namespace?: string;
  readonly class?: string;
}

/** Throws a ShapeError whose path is the key at fault. */
export function validKeysSettings(settings: KeysSettings): KeysSettings {
  const file = settings.file.replaceAll('\\', '/').replace(/^\.\//, '');
  if (!file.endsWith('.cs') || /^\/|^[a-z]:|(?:^|\/)\.\.\//i.test(file)) {
    throw new ShapeError('"file" must be a .cs file inside the project, such as Assets/Scripts/AddressableKeys.cs.', [
      'file',
    ]);
  }
  return { ...settings, file };
}
