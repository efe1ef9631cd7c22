/** A file or folder that git's index spells in another letter case than the disk. */
export interface CaseMismatch {
  /** Both are relative to the project, and differ only in their last name. */
  readonly tracked: string;
  readonly onDisk: string;
  readonly folder: boolean;
  /** The index has its .meta file under the old spelling too. */
  readonly withMeta: boolean;
  /** The index has the disk's spelling as well, as a file of its own. */
  readonly twice: boolean;
}
