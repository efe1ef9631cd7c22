import { describe, expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';

/** Like findingTable, but through real files and `analyze`. A row may end with a function that changes the project. */
export function analysisTable(id, rows) {
  describe(id, () => {
    test.for(rows)('%s', ([, spec, expected, change]) => {
      const project = makeProject(spec);
      change?.(project);
      const found = project.json('analyze').findings.filter((finding) => finding.id === id);
      expect(found).toMatchObject(
        expected.map((own) => (own.message ? { ...own, message: expect.stringContaining(own.message) } : own)),
      );
    });
  });
}
