import type { Evaluation } from '../evaluation.js';
import type { Project } from '../project.js';
import type { CheckedChange } from './lost-addresses.js';

/** Adds the findings of `released:` to those of `check`. A project without that key does not load their code. */
export async function withReleaseFindings(
  project: Project,
  evaluation: Evaluation,
  change?: CheckedChange,
): Promise<Evaluation> {
  const { released } = project.config;
  if (!released) return evaluation;
  const { withLostAddresses } = await import('./lost-addresses.js');
  return withLostAddresses(project, released, evaluation, change);
}
