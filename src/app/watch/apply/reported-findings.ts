import type { Finding } from '../../../pure/checks/check.js';
import { unusedRule } from '../../../pure/checks/findings/unused-rule.js';
import { newSince, type TrackedFinding } from '../../../pure/checks/run-checks.js';

/** Watch reports a finding once. It reports it again only if the finding went away in between. */
export class ReportedFindings {
  private reported: TrackedFinding[] = [];

  /**
   * Records the findings of a pass, and returns those that are new. `checkedPaths` is undefined if the pass checked
   * the whole project.
   */
  takeNew(current: readonly TrackedFinding[], checkedPaths: ReadonlySet<string> | undefined): Finding[] {
    const newFindings = newSince(current, this.reported);
    // A finding about assets that this pass did not check may well still be true.
    const notChecked = checkedPaths
      ? this.reported.filter(
          ({ finding }) => finding.id !== unusedRule.id && !finding.paths.some((path) => checkedPaths.has(path)),
        )
      : [];
    this.reported = [...newSince(notChecked, current), ...current];
    return newFindings.map(({ finding }) => finding);
  }
}
