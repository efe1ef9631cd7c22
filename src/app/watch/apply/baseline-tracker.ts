import { type BaselineSummary, baselineSummary, type FindingsAfterBaseline } from '../../../pure/checks/baseline.js';

/** Watch reports the number of findings in the baseline once, and each fixed row of the baseline once. */
export class BaselineTracker {
  private readonly reportedRows = new Set<string>();
  private hasReportedCount = false;

  /** Returns the part of a pass's baseline that has not been reported yet. */
  takeNew(baseline: FindingsAfterBaseline['baseline']): { baseline?: BaselineSummary } {
    if (!baseline) return {};
    const newlyFixed = [];
    for (const row of baseline.mended) {
      const key = JSON.stringify(row);
      if (!this.reportedRows.has(key)) newlyFixed.push(row);
      this.reportedRows.add(key);
    }
    const recorded = this.hasReportedCount ? [] : baseline.recorded;
    this.hasReportedCount = true;
    if (recorded.length === 0 && newlyFixed.length === 0) return {};
    return baselineSummary({ baseline: { recorded, mended: newlyFixed } });
  }
}
