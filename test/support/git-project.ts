import { makeProject } from './project.js';
import { A, B } from './samples.js';

export const UI_RULES =
  'allowGroupCreation: true\nrules:\n  - {wildcard: Assets/UI/*.png, group: UI, simplified: true}\n';

/** A repository whose one commit has A and B with their entries. */
export function committedProject(spec = {}) {
  const project = makeProject({ assets: [A, B], rules: UI_RULES, ...spec });
  project.run('apply');
  project.git('init', '-q', '-b', 'main', spec.subfolder ? '..' : '.');
  return project.commit();
}

/** Makes a commit on a new branch from main, with the rules applied. */
export function onBranch(project, name, work) {
  project.git('checkout', '-q', '-b', name, 'main');
  work(project);
  project.run('apply');
  return project.commit(name);
}
