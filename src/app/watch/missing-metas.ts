import type { Concern } from '../../pure/plan/plan.js';
import type { Asset } from '../../pure/snapshot/asset-index.js';

/** Unity, or the other half of a move, usually brings the .meta file within this time. */
const MENTION_AFTER_MS = 1000;
const CREATE_AFTER_MS = 10_000;

/** How long each claimed asset has been without a GUID. */
export class MissingMetas {
  private since = new Map<string, number>();

  constructor(private readonly creates: boolean) {}

  /** Takes the concerns of a pass that looked at every such asset. */
  note(concerns: readonly Concern[], now: number): void {
    const paths = concerns.flatMap(({ id, asset }) => (id === 'missing-meta' ? asset.path : []));
    this.since = new Map(paths.map((path) => [path, this.since.get(path) ?? now]));
  }

  mayCreate({ path }: Asset, now: number): boolean {
    return this.creates && now - (this.since.get(path) ?? now) >= CREATE_AFTER_MS;
  }

  isWorthMentioning(path: string, now: number): boolean {
    return now - (this.since.get(path) ?? 0) >= MENTION_AFTER_MS;
  }

  /** When one of the two answers above changes next. */
  nextTurn(now: number): number {
    let next = Infinity;
    for (const since of this.since.values()) {
      for (const wait of this.creates ? [MENTION_AFTER_MS, CREATE_AFTER_MS] : [MENTION_AFTER_MS]) {
        if (since + wait > now) next = Math.min(next, since + wait);
      }
    }
    return next;
  }
}
