export interface Location {
  /** The path as Unity and the rules see it: in NFC, and with a package's name in place of its folder's name. */
  readonly path: string;
  /** The path as it is spelled on disk, relative to the project. */
  readonly file: string;
}

/** The Assets folder, or the folder of a package. */
export interface Root extends Location {
  /** The package is not embedded in the project. It is scanned only because a rule names it. */
  readonly reached?: true;
}

export interface Asset extends Location {
  readonly folder: boolean;
  readonly guid: string | undefined;
  readonly hasMeta: boolean;
}

/** The assets that an update added and removed. An asset that changed is in both lists. */
export interface AssetChanges {
  readonly added: Asset[];
  readonly removed: Asset[];
}
