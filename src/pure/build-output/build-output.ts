// What a Unity build left behind, in one shape for all three formats.

/** An addressable asset in a built bundle. A group can leave GUIDs and addresses out of the catalog. */
export interface BuiltAsset {
  /** In a catalog, this is the key that has the form of a GUID. */
  readonly guid: string | undefined;
  /**
   * The name by which the bundle loads the asset. In a catalog, a group's Internal Asset Naming Mode makes it the
   * path, the file name, the GUID or the start of the GUID. In a build layout, it is always the path.
   */
  readonly internalId: string;
  /** The address, GUID and labels, as far as the file has them. A catalog's primary key comes first. */
  readonly keys: readonly string[];
}

export interface BuiltBundle {
  /** The file's name, without the load path. It may be only a hash. */
  readonly name: string;
  /** The size that players download. It is undefined if the file has none, as with Strip Download Options. */
  readonly bytes: number | undefined;
  readonly hash: string | undefined;
  /** It is undefined if the group's CRC check is off. */
  readonly crc: number | undefined;
  /** It is empty for the bundles that Unity adds, such as that of the built-in shaders. */
  readonly assets: readonly BuiltAsset[];
}

export interface BuildOutput {
  /** The file's name, for messages. */
  readonly file: string;
  readonly format: 'catalog.json' | 'catalog.bin' | 'buildlayout.json';
  readonly bundles: readonly BuiltBundle[];
}
