// Signs that a file is damaged or is not text. If something is missing from such a file, that proves nothing.
import { SNIFF_BYTES, whyOpaque } from '../analyze/reference-text.js';
import type { ReasonAndFix } from '../rules/answer.js';

export type FileProblem = 'binary' | 'lfs-pointer' | 'unreadable' | 'conflict' | 'cut-short';

/** Each problem as the rest of a sentence that starts with the file, and how to fix it. */
const WORDING: Record<FileProblem, [problem: string, howToFix: string]> = {
  // Users' baselines store the first text of each pair as part of a key, so do not reword it.
  binary: ['is binary', 'Save it as text in Unity, if that is possible.'],
  'lfs-pointer': ['is a Git LFS pointer', 'Run "git lfs pull".'],
  unreadable: ['cannot be read', 'Check its size and permissions.'],
  conflict: ['has merge conflict markers', 'Resolve the conflict.'],
  'cut-short': ['is empty or cut short', 'Restore it, or save it again.'],
};

export function describeProblem(file: string, problem: FileProblem): Required<ReasonAndFix> {
  const [text, howToFix] = WORDING[problem];
  return { reason: `${file} ${text}`, howToFix };
}

/** A line of "=" is no sign of a conflict, since people draw such lines in comments. */
export function hasConflictMarkers(text: string): boolean {
  return (text.includes('<<<<<<<') || text.includes('>>>>>>>')) && /^(?:<{7,}|>{7,})(?: |\r?$)/m.test(text);
}

/** For any file that should be text. */
export function problemOfText(text: string): FileProblem | undefined {
  return whyOpaque(text.slice(0, SNIFF_BYTES)) ?? (hasConflictMarkers(text) ? 'conflict' : undefined);
}

/** The lines that a complete .meta file can end with. Unity does not always put a line end after them. */
const LAST_META_LINE = /^(?:guid: \w{32}|timeCreated: \d+| +(?:userData|assetBundleName|assetBundleVariant):)/;

/** For the whole text of a .meta file. */
export function problemOfMeta(text: string): FileProblem | undefined {
  const unfinishedLine = text.slice(text.lastIndexOf('\n') + 1);
  const isCutShort = text === '' || (unfinishedLine !== '' && !LAST_META_LINE.test(unfinishedLine));
  return problemOfText(text) ?? (isCutShort ? 'cut-short' : undefined);
}

const SERIALIZED_FILE = /\.(?:unity|prefab|mat|asset|anim|controller|overridecontroller|playable|spriteatlas(?:v2)?)$/i;

/** Unity ends each YAML file with a line end, and never saves an empty one. */
export function isCutShort(file: string, bytes: Buffer): boolean {
  if (bytes.length === 0) return SERIALIZED_FILE.test(file);
  return bytes.toString('latin1', 0, 5) === '%YAML' && bytes.at(-1) !== 0x0a;
}
