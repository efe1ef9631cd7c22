// Editors find a rule file's schema by a path in its first line. No path into an installation is the same on every machine,
// and a single executable has none, so the project gets a copy to commit.
import { posix } from 'node:path';
import { configJsonSchema } from '../../pure/config/config-shape.js';
import { decodeLoosely } from '../../pure/base/encoding.js';
import { parentOf } from '../../pure/base/paths.js';
import type { TextFile } from '../../pure/plan/plan.js';
import { looseJson, type ProjectFiles } from '../../pure/snapshot/project-files.js';

const SCHEMA_FILE = 'addrules.schema.json';

export const SCHEMA_LINE = `# yaml-language-server: $schema=./${SCHEMA_FILE}`;

export interface SchemaCopy extends TextFile {
  /** `pending` has to be written. `foreign` is somebody else's file of that name, which is never replaced. */
  readonly state: 'pending' | 'current' | 'foreign';
}

export function schemaCopyFor(ruleFile: string, files: ProjectFiles): SchemaCopy {
  const file = posix.join(parentOf(ruleFile), SCHEMA_FILE);
  const schema = configJsonSchema();
  const text = `${JSON.stringify(schema, null, 2)}\n`;
  const bytes = files.bytes(file);
  if (!bytes) return { file, text, state: 'pending' };
  if (JSON.stringify(looseJson(bytes)) === JSON.stringify(schema)) return { file, text, state: 'current' };
  // We search the text for our title, so that a copy with conflict markers is recognised too.
  const isOurs = decodeLoosely(bytes).includes(JSON.stringify(schema.title));
  return { file, text, state: isOurs ? 'pending' : 'foreign' };
}
