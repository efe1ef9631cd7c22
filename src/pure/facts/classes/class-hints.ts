import { extensionOf } from '../../base/paths.js';
import type { ClassHints } from '../../rules/rule-list.js';
import { isMeantBy, type TypeName, typeNamed } from './lineage.js';

const SCRIPT = /^[\da-f]{32}(?:\/-?\d+)?$/i;
const EXTENSION = /^(?:\*?\.(.+)|([a-z\d_-]+))$/;

/** The top-level `classes` of the rule file, grouped by what each key is: a script's GUID, an extension, or else a class. */
export class ClassHintIndex {
  private readonly scripts = new Map<string, TypeName[]>();
  private readonly extensions = new Map<string, TypeName[]>();
  private readonly classes: { type: TypeName; bases: TypeName[] }[] = [];

  constructor(hints: ClassHints = {}) {
    for (const [key, names] of Object.entries(hints)) {
      const types = names.map(typeNamed);
      const [, dotted, bare] = EXTENSION.exec(key) ?? [];
      const extension = dotted ?? bare;
      if (SCRIPT.test(key)) this.scripts.set(key.toLowerCase(), types);
      else if (extension) this.extensions.set(extension.toLowerCase(), types);
      else this.classes.push({ type: typeNamed(key), bases: types });
    }
  }

  forScript(guid: string, fileId: string): readonly TypeName[] | undefined {
    return this.scripts.get(`${guid}/${fileId}`) ?? this.scripts.get(guid);
  }

  /** An extension may have several parts, as ".lua.txt" has. The longest one that has a hint counts. */
  forPath(path: string): readonly TypeName[] | undefined {
    if (this.extensions.size === 0) return undefined;
    let found;
    let rest = path.toLowerCase();
    const parts: string[] = [];
    while (extensionOf(rest) !== '') {
      parts.unshift(extensionOf(rest));
      rest = rest.slice(0, rest.lastIndexOf('.'));
      found = this.extensions.get(parts.join('.')) ?? found;
    }
    return found;
  }

  forClass(type: TypeName): { type: TypeName; bases: readonly TypeName[] } | undefined {
    return this.classes.find((hint) => isMeantBy(type, hint.type));
  }
}
