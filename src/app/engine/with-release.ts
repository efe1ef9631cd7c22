import type { Evaluation } from './evaluation.js';
import type { JudgedChange } from './lost-addresses.js';
import type { Project } from './project.js';

/** Adds the findings of `released:` to those of `check`. A project without that key does not load their code. */
export async function withRelease(
  project: Project,
  evaluation: Evaluation,
  change?: JudgedChange,
): Promise<Evaluation> {
  const { released } = project.config;
  if (!released) return evaluation;
  return (await import('./lost-addresses.js')).withLostAddresses(project, released, evaluation, change);
}
