import { type BaselineSummary, baselineSummary, type FindingsAfterBaseline } from '../../pure/checks/baseline.js';

/** Watch mode tells once how much the baseline holds, and once of each row that is mended. */
export class BaselineNews {
  private readonly told = new Set<string>();
  private counted = false;

  of(baseline: FindingsAfterBaseline['baseline']): { baseline?: BaselineSummary } {
    if (!baseline) return {};
    const mended = baseline.mended.filter((row) => this.told.size < this.told.add(JSON.stringify(row)).size);
    const recorded = this.counted ? [] : baseline.recorded;
    this.counted = true;
    return recorded.length > 0 || mended.length > 0 ? baselineSummary({ baseline: { recorded, mended } }) : {};
  }
}
