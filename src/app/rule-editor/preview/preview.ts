import { lazy } from '../../../pure/base/collections.js';
import type { Project } from '../../engine/project.js';
import type { AssetTable } from './asset-table.js';
import { Matches } from './matches.js';

export const NOT_TAKEN = -1;

/** The project under one set of rule texts. It holds until the project or a rule file changes on disk. */
export class Preview {
  readonly matches: Matches;

  /** By asset: the rule that gives it an entry, or else the rule of the nearest folder entry above it. */
  readonly takenBy = lazy(() => {
    const rules = new Int32Array(this.table.assets.length).fill(NOT_TAKEN);
    // A folder comes before its contents, so what is nearer to an asset is written later.
    this.table.assets.forEach(({ path, folder }, position) => {
      const { claimedBy } = this.matches.verdictAt(position);
      if (claimedBy === undefined) return;
      rules[position] = claimedBy;
      if (!folder) return;
      const { start, end } = this.table.contentsOf(path);
      rules.fill(claimedBy, start, end);
    });
    return rules;
  });

  constructor(
    readonly table: AssetTable,
    readonly project: Project,
    earlier?: Preview,
  ) {
    this.matches = new Matches(table, project, earlier?.matches);
  }
}
