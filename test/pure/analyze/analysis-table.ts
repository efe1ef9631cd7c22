import { describe, expect, test } from 'vitest';
import { analyze } from '../../../src/app/commands/analyze.js';
import { makeProject } from '../../support/project.js';

/** A `message` is text that the finding's must contain. */
export const matchersFor = (expected) =>
  expected.map((finding) =>
    finding.message ? { ...finding, message: expect.stringContaining(finding.message) } : finding,
  );

/** Like findingTable, but through real files and `analyze`. A row may end with a function that changes the project. */
export function analysisTable(id, rows) {
  describe(id, () => {
    test.for(rows)('%s', async ([, spec, expected, change]) => {
      const project = makeProject(spec);
      change?.(project);
      const { findings } = await analyze({ project: project.root });
      expect(findings.filter((finding) => finding.id === id)).toMatchObject(matchersFor(expected));
    });
  });
}
