import { unsupported } from './errors.js';
import type { GroupTable } from './groups.js';
import { checkEmptyRounds } from './repeats.js';
import {
  type Backreference,
  canMatchEmpty,
  type Capture,
  descendantsOf,
  type RegexNode,
  type Repeat,
} from './syntax.js';

/** The captures that may hold a backreference's text, the latest first. */
export interface BackreferenceTargets {
  readonly captures: readonly Capture[];
  /** Whether one of them is always set by then. */
  readonly certain: boolean;
}

export interface CaptureFlow {
  /** The captures of each group number, the latest to finish first. The first that is set gives the value. */
  readonly captures: ReadonlyMap<number, readonly Capture[]>;
  readonly targets: ReadonlyMap<Backreference, BackreferenceTargets>;
}

/** Follows the pattern in the order of matching, and refuses it where JavaScript would capture other text. */
export function traceCaptures(root: RegexNode, table: GroupTable): CaptureFlow {
  const tracer = new Tracer(table);
  tracer.visit(root, new Map(), false);
  return tracer;
}

/**
 * The state of each group at one point of the pattern. A group that is not in the map may or may not be set. `carried`
 * means that .NET may still have a value from the previous round of a loop, which JavaScript has cleared.
 */
type GroupStates = ReadonlyMap<number, 'set' | 'carried'>;

class Tracer implements CaptureFlow {
  readonly captures = new Map<number, readonly Capture[]>();
  readonly targets = new Map<Backreference, BackreferenceTargets>();

  constructor(private readonly table: GroupTable) {}

  visit(node: RegexNode, known: GroupStates, backwards: boolean): GroupStates {
    switch (node.kind) {
      case 'sequence': {
        const items = backwards ? node.items.toReversed() : node.items;
        return items.reduce((soFar, item) => this.visit(item, soFar, backwards), known);
      }
      case 'alternation':
        return node.items.map((item) => this.visit(item, known, backwards)).reduce(either);
      case 'atomic':
        return this.visit(node.body, known, backwards);
      case 'lookaround': {
        const inside = this.visit(node.body, known, node.behind);
        return node.negated ? known : inside;
      }
      case 'capture': {
        const inside = this.visit(node.body, known, backwards);
        const number = this.numberOf(node);
        this.captures.set(number, [node, ...(this.captures.get(number) ?? [])]);
        return new Map(inside).set(number, 'set');
      }
      case 'repeat': {
        const after = node.max > 1 ? this.loop(node, known, backwards) : this.visit(node.body, known, backwards);
        return node.min === 0 ? either(known, after) : after;
      }
      case 'backreference':
        this.targets.set(node, this.resolve(node, known));
        return known;
      default:
        return known;
    }
  }

  private loop(repeat: Repeat, known: GroupStates, backwards: boolean): GroupStates {
    checkEmptyRounds(repeat);
    const captures = descendantsOf(repeat.body).filter((node) => node.kind === 'capture');
    const atStart = new Map(known);
    for (const capture of captures) atStart.set(this.numberOf(capture), 'carried');
    const atEnd = this.visit(repeat.body, atStart, backwards);
    const skippable = captures.find((capture) => atEnd.get(this.numberOf(capture)) !== 'set');
    if (skippable) {
      const construct = `a repeated part that can sometimes skip the capture group ${skippable.name}`;
      throw unsupported(construct, repeat.position, 'Capture outside the repeat, or write (?:…) for that group.');
    }
    return atEnd;
  }

  private resolve({ number, position }: Backreference, known: GroupStates): BackreferenceTargets {
    if (known.get(number) === 'carried') {
      const howToFix = 'Put the backreference after its group.';
      throw unsupported('a backreference to an earlier round of a repeat', position, howToFix);
    }
    const captures = this.captures.get(number) ?? [];
    const certain = known.get(number) === 'set';
    // A JavaScript pattern can tell that a group is set only from its text not being empty.
    if ((certain ? captures.slice(0, -1) : captures).some(canMatchEmpty)) {
      const howToFix = 'Make the group match at least one character.';
      throw unsupported('a backreference to a group that can be both skipped and empty', position, howToFix);
    }
    return { captures, certain };
  }

  private numberOf(capture: Capture): number {
    return this.table.find(capture.name)!;
  }
}

/** The states that are certain after either of two branches has matched. */
function either(left: GroupStates, right: GroupStates): GroupStates {
  if (left === right) return left;
  return new Map(
    [...left, ...right].filter(([number, state]) => state === 'carried' || left.get(number) === right.get(number)),
  );
}
