import type { Concern } from '../../../pure/plan/plan.js';
import type { Asset } from '../../../pure/snapshot/asset.js';

/** Unity, or the other half of a move, usually brings the .meta file within this time. */
const REPORT_AFTER_MS = 1000;
const CREATE_AFTER_MS = 10_000;

/** Tracks how long each claimed asset has been without a GUID. */
export class MissingMetas {
  private missingSince = new Map<string, number>();

  constructor(private readonly createMeta: boolean) {}

  /** Every pass plans the assets that lack a .meta file, so its concerns list all of them. */
  note(concerns: readonly Concern[], now: number): void {
    const paths = concerns.flatMap(({ id, asset }) => (id === 'missing-meta' ? asset.path : []));
    this.missingSince = new Map(paths.map((path) => [path, this.missingSince.get(path) ?? now]));
  }

  mayCreate({ path }: Asset, now: number): boolean {
    return this.createMeta && now - (this.missingSince.get(path) ?? now) >= CREATE_AFTER_MS;
  }

  shouldReport(path: string, now: number): boolean {
    return now - (this.missingSince.get(path) ?? 0) >= REPORT_AFTER_MS;
  }

  /** The next time at which `mayCreate` or `shouldReport` changes for some asset. */
  nextDeadline(now: number): number {
    const delays = this.createMeta ? [REPORT_AFTER_MS, CREATE_AFTER_MS] : [REPORT_AFTER_MS];
    let next = Infinity;
    for (const since of this.missingSince.values()) {
      for (const delay of delays) {
        if (since + delay > now) next = Math.min(next, since + delay);
      }
    }
    return next;
  }
}
