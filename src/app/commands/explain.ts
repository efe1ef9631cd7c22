import { requireRules } from '../../pure/config/load-config.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { type ProjectOptions, createCommandContext } from '../engine/command-context.js';
import { explainAsset, type Explanation } from '../engine/explanation.js';
import { findTarget } from '../engine/find-target.js';
import { openProject } from '../engine/project.js';

export interface ExplainOptions extends ProjectOptions {
  /** A path, an address or a GUID. A path need not exist, and a final slash makes it a folder. */
  path: string;
}

/** Says which rule claims a path and what it gives, or why none does. */
export async function explain(options: ExplainOptions): Promise<Explanation> {
  const project = openProject(createCommandContext(options));
  requireRules(project.config);
  if (options.path === undefined) throw new AddrulesError('The option "path" is missing. Give the path of an asset.');
  return explainAsset(project, findTarget(project, options.path));
}
