import { applyToFiles } from '../../support/memory.js';
import { projectFiles } from '../../support/project-files.js';
import { behaviour, guidOf, HEADER, metaText } from '../../support/unity-text.js';

/** A ScriptableObject of the script at this path. */
export const instanceOf = (script) => HEADER + behaviour(guidOf(script), 'Thing', '');

/** An asset that refers to those at these paths. */
export const using = (...paths) =>
  `${HEADER}--- !u!1 &1\nObject:\n  m_Uses:\n${paths.map((path) => `  - {fileID: 1, guid: ${guidOf(path)}, type: 2}\n`).join('')}`;

/** The .meta file of a path, with more lines. */
export const meta = (path, lines) => ({ [`${path}.meta`]: metaText(guidOf(path)) + lines });

export const LFS_POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 12345\n`;

/** What a condition says of one asset: true, false, or the reason why it is unknown. */
export function answerOf(condition, path, { top = {}, ...project }) {
  const rules = { ...top, rules: [{ wildcard: path, ...condition }] };
  const { plan } = applyToFiles(projectFiles({ ...project, rules }));
  const unknown = plan.concerns.find(({ id, asset }) => id === 'unknown-class' && asset.path === path);
  return unknown?.reason ?? plan.claims.some(({ asset }) => asset.path === path);
}
