import { getOrCreate, lazy, pushTo } from '../base/collections.js';
import { LIMITS } from '../base/limits.js';
import { dottedName, isCode, splitAt } from '../csharp/brackets.js';
import { csharpTokens, type Token } from '../csharp/tokens.js';
import { Inheritance } from './inheritance.js';
import { type Constant, isInside, ParsedScript } from './script.js';

const DECLARATION = /\b(?:const|readonly)\s+(?:static\s+)?(?:System\.)?[sS]tring\s/;
const ASSIGNED_NAME = /(?:[sS]tring\s|,)\s*([\p{L}\p{N}_]+)\s*=/gu;
/** Far longer than any key. Without a limit, constants that double each other would fill the memory. */
const LONGEST_VALUE = 10_000;

/** Works out the strings that C# expressions stand for. Where a name could mean several things, it gives nothing. */
export class StringValues {
  private readonly values = new Map<Constant, string | undefined>();
  private depth = 0;

  /** By name, the files that may declare such a constant. Few of them are ever parsed. */
  private readonly filesByConstantName = lazy(() => {
    const files = new Map<string, string[]>();
    for (const source of this.sources.filter((text) => DECLARATION.test(text)))
      for (const [, name] of source.matchAll(ASSIGNED_NAME)) pushTo(files, name as string, source);
    return files;
  });

  private readonly sources: string[] = [];
  private readonly scripts = new Map<string, ParsedScript>();
  private readonly inheritance = lazy(() => new Inheritance(this.sources));

  /** Call it for each of the project's files, before the first call of `evaluate`. */
  addFile(source: string): void {
    this.sources.push(source);
  }

  /** Understands literals, constants and `nameof`, joined with "+". `offset` is where the expression stands in the script. */
  evaluate(expression: readonly Token[], script: ParsedScript, offset: number): string | undefined {
    const terms = splitAt(expression, '+').map((term) => this.evaluateTerm(term, script, offset));
    const value = terms.includes(undefined) ? undefined : terms.join('');
    return value !== undefined && value.length <= LONGEST_VALUE ? value : undefined;
  }

  private evaluateTerm(term: readonly Token[], script: ParsedScript, offset: number): string | undefined {
    if (term.length === 1 && term[0]?.kind === 'string') return term[0].text;
    if (term[0]?.kind === 'computed') return this.evaluateInterpolated(term, script, offset);
    if (isCode(term[0], 'nameof') && isCode(term.at(-1), ')')) return dottedName(term.slice(2, -1))?.at(-1);
    const parts = dottedName(isCode(term[0], 'this') ? term.slice(2) : term);
    if (!parts) return undefined;
    const name = parts.pop() as string;
    const candidates =
      parts.length > 0
        ? this.constantsOfOwner(parts.join('.'), name, script, offset)
        : this.constantsInSight(name, script, offset);
    const values = new Set(candidates.map((constant) => this.valueOfConstant(constant)));
    return values.size === 1 ? [...values][0] : undefined;
  }

  /** An interpolated string without escapes, whose holes are all constants. */
  private evaluateInterpolated(term: readonly Token[], script: ParsedScript, offset: number): string | undefined {
    const text = /\$"((?:[^"\\{}\n]|\{[\p{L}\p{N}_.]+\})*)"/uy;
    text.lastIndex = (term[0] as Token).offset;
    const body = text.exec(script.source)?.[1];
    if (body === undefined || (term.at(-1) as Token).offset >= text.lastIndex) return undefined;
    const parts = body
      .split(/[{}]/)
      .map((part, i) => (i % 2 === 0 ? part : this.evaluate(csharpTokens(part), script, offset)));
    return parts.includes(undefined) ? undefined : parts.join('');
  }

  /** The constants of any file whose full name ends like this. */
  private constantsEndingIn(written: string): Constant[] {
    const name = written.slice(written.lastIndexOf('.') + 1);
    return [...new Set(this.filesByConstantName().get(name))]
      .flatMap((source) => this.scriptOf(source).constantsNamed(name))
      .filter(({ block }) => block.owner && `.${block.owner}.${name}`.endsWith(`.${written}`));
  }

  /** The constants that a bare name may mean at an offset. */
  private constantsInSight(name: string, script: ParsedScript, offset: number): Constant[] {
    const around = script.constantsNamed(name).filter(({ block }) => isInside(offset, block));
    const block = around.map((constant) => constant.block).sort((a, b) => b.start - a.start)[0];
    if (script.rebinds(name, block)) return [];
    for (const owner of script.ownersAt(offset, block)) {
      const found = this.memberOf(owner, name);
      if (found) return found;
    }
    if (block) return around.filter((constant) => constant.block === block);
    return script.staticUsings().flatMap((owner) => this.constantsEndingIn(`${owner}.${name}`));
  }

  /** The constants that `Owner.name` or `base.name` may mean. */
  private constantsOfOwner(owner: string, name: string, script: ParsedScript, offset: number): Constant[] {
    const declared = this.constantsEndingIn(`${owner}.${name}`);
    if (declared.length > 0 || !this.filesByConstantName().has(name)) return declared;
    const classes = this.inheritance();
    const type = owner === 'base' ? classes.baseOf(script.ownersAt(offset)[0] ?? '') : classes.classNamed(owner);
    if (type === undefined) return [];
    return this.memberOf(type, name) ?? [];
  }

  /**
   * The constants of this name in a class, or else in its nearest base that has any. The list is empty if something other
   * than a constant may have the name, and undefined if nothing has it. `derivedClasses` are those that led here.
   */
  private memberOf(type: string, name: string, derivedClasses: readonly string[] = []): Constant[] | undefined {
    if (
      !this.filesByConstantName().has(name) ||
      derivedClasses.includes(type) ||
      derivedClasses.length > LIMITS.nesting
    )
      return undefined;
    const declared = this.constantsEndingIn(`${type}.${name}`).filter(
      (constant) => constant.block.owner === type && !(constant.isPrivate && derivedClasses.length > 0),
    );
    if (declared.length > 0) return declared;
    const classes = this.inheritance();
    if (classes.sourcesOf(type).some((source) => this.scriptOf(source).rebindsIn(type, name))) return [];
    const base = classes.baseOf(type);
    return base === undefined ? undefined : this.memberOf(base, name, [...derivedClasses, type]);
  }

  private scriptOf(source: string): ParsedScript {
    return getOrCreate(this.scripts, source, () => new ParsedScript(source));
  }

  private valueOfConstant(constant: Constant): string | undefined {
    const { script, name, offset, block, value, isReadonly } = constant;
    if (!this.values.has(constant) && this.depth < LIMITS.nesting) {
      // A constant that is defined through itself finds this undefined, which ends the recursion.
      this.values.set(constant, undefined);
      this.depth++;
      if (!isReadonly || !script.rebinds(name, block)) this.values.set(constant, this.evaluate(value, script, offset));
      this.depth--;
    }
    return this.values.get(constant);
  }
}
