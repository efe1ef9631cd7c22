import type { Answer, ReasonAndFix } from '../rules/answer.js';
import type { Value } from '../rules/facts.js';
import type { Asset } from '../snapshot/asset.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';

/**
 * Answers and values, by query and then by asset. `watch` keeps them, so that it still knows them for a deleted asset,
 * and knows what a value was before an edit.
 */
export type AnswerMemory = Map<string, WeakMap<object, Answer | Value>>;

export type ScriptFile = Pick<Asset, 'file' | 'guid'>;

/** A file that git's index lacks, and the command that adds it. */
interface UntrackedFile {
  readonly file: string;
  readonly add: string;
}

/** What the facts need besides the snapshot. */
export interface Surroundings {
  readonly outside: OutsideAssets;
  /** The .cs files of the packages that the snapshot lacks. */
  readonly packageScripts: () => readonly ScriptFile[];
  readonly memory?: AnswerMemory;
  /** For a snapshot of git's index: the asset with this GUID or file, if only the working folder has it. */
  readonly untracked?: (fileOrGuid: string) => UntrackedFile | undefined;
}

export function describeUnstaged({ file, add }: UntrackedFile): Required<ReasonAndFix> {
  // Users' baselines store this reason as a key, so do not reword it.
  return { reason: `${file} is not in the commit`, howToFix: `Run "${add}".` };
}
