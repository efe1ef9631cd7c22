/** What can be learnt of the assets that a project uses but does not hold: those of registry, git and local packages. */
export interface OutsideAssets {
  has(guid: string): boolean;
  /** The packages that are not on disk to be searched. While there are any, an unresolved GUID proves nothing. */
  readonly unsearched: readonly string[];
}
