import { getOrCreate } from '../../pure/base/collections.js';
import type { ChainStep } from './model.js';

/** Stores chains so that those with the same start share its steps, which keeps the page small. */
export class ChainSteps {
  readonly all: ChainStep[] = [];
  private readonly indexes = new Map<string, number>();

  /** Returns the step before the chain's last path, or undefined if the chain has only that path. */
  add(chain: readonly string[]): number | undefined {
    let last: number | undefined;
    for (const path of chain.slice(0, -1)) {
      const from = last;
      last = getOrCreate(this.indexes, `${from} ${path}`, () => this.all.push({ path, from }) - 1);
    }
    return last;
  }
}
