import { getOrCreate } from '../base/collections.js';
import { ClassIndex, meaningsOf, simpleNameOf } from '../csharp/class-index.js';
import { type Declaration, type Outline, outlineOf, withoutTypeParameters } from '../csharp/outline.js';

const plainNameOf = ({ fullName }: Declaration): string => withoutTypeParameters(fullName);

/** Which class derives from which. Classes go by their full names, without type parameters. */
export class Inheritance {
  private readonly outlines = new Map<string, Outline>();
  private readonly sources = new Map<Declaration, string>();
  private readonly index = new ClassIndex((source) =>
    getOrCreate(this.outlines, source, () => {
      const outline = outlineOf(source);
      for (const declaration of outline.declarations) this.sources.set(declaration, source);
      return outline;
    }),
  );

  constructor(sources: readonly string[]) {
    for (const source of sources) this.index.add(source);
  }

  /** The class whose full name ends like this, if there is just one. */
  classNamed(written: string): string | undefined {
    const names = new Set(this.index.named(simpleNameOf(written)).map(plainNameOf));
    const fitting = [...names].filter((name) => `.${name}`.endsWith(`.${written}`));
    return fitting.length === 1 ? fitting[0] : undefined;
  }

  /** The texts that declare a part of the class. */
  sourcesOf(name: string): string[] {
    return this.partsOf(name).map((part) => this.sources.get(part) as string);
  }

  /** Undefined if the base class has no source here, or could be one of several. */
  baseOf(name: string): string | undefined {
    const parts = this.partsOf(name);
    if (parts.some(({ conditional }) => conditional)) return undefined;
    const bases = new Set(
      parts.flatMap((part) => this.declarationsOfBase(part).filter(({ isClass }) => isClass)).map(plainNameOf),
    );
    // Loader<T> may derive from Loader.
    bases.delete(name);
    return bases.size === 1 ? [...bases][0] : undefined;
  }

  private partsOf(name: string): Declaration[] {
    return this.index.named(simpleNameOf(name)).filter((part) => plainNameOf(part) === name);
  }

  private declarationsOfBase({ base, scope }: Declaration): Declaration[] {
    const ranks = base === undefined ? [] : meaningsOf(base, scope, this.index.globalUsings);
    const declared = (name: string): Declaration[] =>
      this.index.named(simpleNameOf(name)).filter(({ fullName }) => fullName === name);
    return ranks.map((rank) => rank.flatMap(declared)).find((found) => found.length > 0) ?? [];
  }
}
