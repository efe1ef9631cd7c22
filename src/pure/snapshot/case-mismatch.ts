/** A file or folder that git's index spells in another letter case than the disk. */
export interface CaseMismatch {
  /** The spelling in git's index. It and `onDisk` are relative to the project, and differ only in their last name. */
  readonly tracked: string;
  readonly onDisk: string;
  readonly folder: boolean;
  /** Git's index also has the .meta file under the `tracked` spelling. */
  readonly withMeta: boolean;
  /** Git's index also has the `onDisk` spelling, as a separate file. */
  readonly twice: boolean;
}
