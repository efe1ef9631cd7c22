import { isWordCharacter } from './unicode.js';

/** A cursor over a pattern or a replacement. */
export class Scanner {
  position = 0;

  /** With `compat`, the parser accepts only the syntax that .NET accepts. */
  constructor(
    readonly text: string,
    readonly compat = false,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** One UTF-16 unit, or '' past the end. */
  peek(offset = 0): string {
    return this.text.charAt(this.position + offset);
  }

  next(): string {
    return this.text.charAt(this.position++);
  }

  skip(expected: string): boolean {
    const found = this.text.startsWith(expected, this.position);
    if (found) this.position += expected.length;
    return found;
  }

  /** Consumes what a sticky expression matches here. */
  take(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.position;
    const found = sticky.exec(this.text);
    if (!found) return undefined;
    this.position = sticky.lastIndex;
    return found;
  }

  /** Consumes a group's number or name, or nothing. */
  takeGroupName(): string {
    const start = this.position;
    const isNumber = this.take(/\d+/y) !== undefined;
    while (!isNumber && isWordCharacter(this.peek())) this.position++;
    return this.since(start);
  }

  since(start: number): string {
    return this.text.slice(start, this.position);
  }
}
