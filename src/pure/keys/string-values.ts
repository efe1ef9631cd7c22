import { getOrCreate, lazy, pushTo } from '../base/collections.js';
import { LIMITS } from '../base/limits.js';
import { isCode } from '../csharp/brackets.js';
import { csharpTokens, type Token } from '../csharp/tokens.js';
import { Inheritance } from './inheritance.js';
import { type Constant, dottedName, Script, splitAt } from './script.js';

const DECLARATION = /\b(?:const|readonly)\s+(?:static\s+)?(?:System\.)?[sS]tring\s/;
const ASSIGNED_NAME = /(?:[sS]tring\s|,)\s*([\p{L}\p{N}_]+)\s*=/gu;
/** Far above any key. Constants that double each other would fill the memory. */
const LONGEST_VALUE = 10_000;

/** Works out the strings that C# expressions stand for. Where a name could mean several things, it gives nothing. */
export class StringValues {
  private readonly values = new Map<Constant, string | undefined>();
  private depth = 0;

  /** By name, the files that may declare such a constant. Few of them are ever parsed. */
  private readonly declaring = lazy(() => {
    const files = new Map<string, string[]>();
    for (const source of this.sources.filter((own) => DECLARATION.test(own)))
      for (const [, name] of source.matchAll(ASSIGNED_NAME)) pushTo(files, name as string, source);
    return files;
  });

  private readonly sources: string[] = [];
  private readonly scripts = new Map<string, Script>();
  private readonly inheritance = lazy(() => new Inheritance(this.sources));

  /** Call it for each of the project's files, before the first question. */
  learn(source: string): void {
    this.sources.push(source);
  }

  /** Literals, constants and `nameof`, joined with "+". `at` is a place in the script where the expression stands. */
  of(expression: readonly Token[], script: Script, at: number): string | undefined {
    const terms = splitAt(expression, '+').map((term) => this.termOf(term, script, at));
    const value = terms.includes(undefined) ? undefined : terms.join('');
    return value !== undefined && value.length <= LONGEST_VALUE ? value : undefined;
  }

  private termOf(term: readonly Token[], script: Script, at: number): string | undefined {
    if (term.length === 1 && term[0]?.kind === 'string') return term[0].text;
    if (term[0]?.kind === 'computed') return this.interpolated(term, script, at);
    if (isCode(term[0], 'nameof') && isCode(term.at(-1), ')')) return dottedName(term.slice(2, -1))?.at(-1);
    const parts = dottedName(isCode(term[0], 'this') ? term.slice(2) : term);
    if (!parts) return undefined;
    const name = parts.pop() as string;
    const meant = parts.length > 0 ? this.behind(parts.join('.'), name, script, at) : this.inSight(name, script, at);
    const values = new Set(meant.map((constant) => this.valueOf(constant)));
    return values.size === 1 ? [...values][0] : undefined;
  }

  /** An interpolated string without escapes, whose holes are all constants. */
  private interpolated(term: readonly Token[], script: Script, at: number): string | undefined {
    const text = /\$"((?:[^"\\{}\n]|\{[\p{L}\p{N}_.]+\})*)"/uy;
    text.lastIndex = (term[0] as Token).offset;
    const body = text.exec(script.source)?.[1];
    if (body === undefined || (term.at(-1) as Token).offset >= text.lastIndex) return undefined;
    const parts = body.split(/[{}]/).map((part, i) => (i % 2 === 0 ? part : this.of(csharpTokens(part), script, at)));
    return parts.includes(undefined) ? undefined : parts.join('');
  }

  /** The constants of any file whose full name ends like this. */
  private members(written: string): Constant[] {
    const name = written.slice(written.lastIndexOf('.') + 1);
    return [...new Set(this.declaring().get(name))]
      .flatMap((source) => this.scriptOf(source).constantsNamed(name))
      .filter(({ block }) => block.owner && `${block.owner}.${name}`.endsWith(`.${written}`));
  }

  /** The constants that a bare name may mean at a place. */
  private inSight(name: string, script: Script, at: number): Constant[] {
    const around = script.constantsNamed(name).filter(({ block }) => block.start < at && at < block.end);
    const block = around.map((constant) => constant.block).sort((a, b) => b.start - a.start)[0];
    if (script.rebinds(name, block)) return [];
    for (const owner of script.ownersAt(at, block)) {
      const found = this.memberOf(owner, name);
      if (found) return found;
    }
    if (block) return around.filter((constant) => constant.block === block);
    return script.staticUsings().flatMap((owner) => this.members(`${owner}.${name}`));
  }

  /** The constants that `Owner.name` or `base.name` may mean. */
  private behind(owner: string, name: string, script: Script, at: number): Constant[] {
    const declared = this.members(`${owner}.${name}`);
    if (declared.length > 0 || !this.declaring().has(name)) return declared;
    const classes = this.inheritance();
    const type = owner === 'base' ? classes.baseOf(script.ownersAt(at)[0] ?? '') : classes.classNamed(owner);
    return (type !== undefined && this.memberOf(type, name)) || [];
  }

  /**
   * The constants that any part of a class declares by this name, or else its nearest base does. None if something else
   * may have the name, and undefined if nothing has.
   */
  private memberOf(type: string, name: string, heirs: readonly string[] = []): Constant[] | undefined {
    if (!this.declaring().has(name) || heirs.includes(type) || heirs.length > LIMITS.nesting) return undefined;
    const own = this.members(`${type}.${name}`).filter(
      (constant) => constant.block.owner === `.${type}` && !(constant.private && heirs.length > 0),
    );
    if (own.length > 0) return own;
    const classes = this.inheritance();
    if (classes.sourcesOf(type).some((source) => this.scriptOf(source).rebindsIn(type, name))) return [];
    const base = classes.baseOf(type);
    return base === undefined ? undefined : this.memberOf(base, name, [...heirs, type]);
  }

  private scriptOf(source: string): Script {
    return getOrCreate(this.scripts, source, () => new Script(source));
  }

  private valueOf(constant: Constant): string | undefined {
    const { script, name, at, block, value, readonly } = constant;
    if (!this.values.has(constant) && this.depth < LIMITS.nesting) {
      // This also ends a circle.
      this.values.set(constant, undefined);
      this.depth++;
      if (!readonly || !script.rebinds(name, block)) this.values.set(constant, this.of(value, script, at));
      this.depth--;
    }
    return this.values.get(constant);
  }
}
