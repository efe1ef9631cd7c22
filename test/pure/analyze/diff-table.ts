import { describe, expect, test } from 'vitest';
import { diff } from '../../../src/app/commands/diff.js';
import { groupFile, projectFiles } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { matchersFor } from './analysis-table.js';

/** A repository whose one commit has the tag v1. `prepare` changes the project before that. */
export function releasedProject({ prepare = undefined, ...spec }) {
  const project = makeProject(spec);
  prepare?.(project);
  project.git('init', '-q', '-b', 'main', spec.subfolder ? '..' : '.');
  project.git('add', '-A', ':/');
  project.git('commit', '-q', '-m', 'Release');
  project.git('tag', 'v1');
  return project;
}

/** Gives these groups other entries, and leaves their schemas as they are. */
export function setEntries(project, groups) {
  const files = projectFiles({ groups });
  return project.write(
    Object.fromEntries(Object.keys(groups).map((name) => [groupFile(name), files[groupFile(name)]])),
  );
}

export function diffAfter(spec, change) {
  const project = releasedProject(spec);
  change(project);
  return diff({ project: project.root, ref: 'v1' });
}

/** Each row is a title, a released project, a change to it, and what each finding of `diff` must hold. */
export function diffTable(id, rows) {
  describe(id, () => {
    test.for(rows)('%s', async ([, spec, change, expected]) => {
      const { findings } = await diffAfter(spec, change);
      expect(findings.filter((finding) => finding.id === id)).toMatchObject(matchersFor(expected));
    });
  });
}
