// The one table of the kinds of fact: how each is read, and which changes to a project can affect it.
//
// `--staged`, `--since`, the editor bridge and `watch` match only the assets that a change affects. They all find those
// assets through this table, so a kind of fact needs no code in any of them.
import { FACT_KIND_OF_KEY, type FactKey } from '../rules/rule-spec.js';
import type { FactReader, FactSources, ReadsOtherAssets } from './fact-reader.js';
import { ClassReader } from './kinds/class.js';
import { LabelReader } from './kinds/labels.js';
import { ReferenceReader } from './kinds/references.js';

export type FactKindName = (typeof FACT_KIND_OF_KEY)[FactKey];

/** The rule keys that one kind answers. */
type KeysOf<Name> = { [Key in FactKey]: (typeof FACT_KIND_OF_KEY)[Key] extends Name ? Key : never }[FactKey];

/** Every kind may read the asset's .meta file. After an edit there, or a move, the asset is always matched again. */
interface FilesRead {
  /** It reads the asset's own file. After an edit to that file, the asset is matched again. */
  readonly readsAssetFile: boolean;
  /** It reads C# classes. After the classes of a script, a DLL or a package change, all assets are matched again. */
  readonly readsScripts: boolean;
}

interface KindOfOneAsset<Key extends FactKey> extends FilesRead {
  readonly readsOtherAssets: false;
  readonly createReader: (sources: FactSources) => FactReader<Key> & { readonly isAffectedBy?: never };
}

/** Its answer about one asset depends on other assets. So its reader must say which changes matter. */
interface KindOfManyAssets<Key extends FactKey> extends FilesRead {
  readonly readsOtherAssets: true;
  readonly createReader: (sources: FactSources) => FactReader<Key> & ReadsOtherAssets;
}

type FactKind<Key extends FactKey> = KindOfOneAsset<Key> | KindOfManyAssets<Key>;

export const FACT_KINDS = {
  labels: {
    createReader: (sources) => new LabelReader(sources),
    readsAssetFile: false,
    readsScripts: false,
    readsOtherAssets: false,
  },
  class: {
    createReader: (sources) => new ClassReader(sources),
    readsAssetFile: true,
    readsScripts: true,
    readsOtherAssets: false,
  },
  references: {
    createReader: (sources) => new ReferenceReader(sources),
    readsAssetFile: false,
    readsScripts: false,
    readsOtherAssets: true,
  },
} satisfies { readonly [Name in FactKindName]: FactKind<KeysOf<Name>> };

/** Whether the answer for this key can change while the asset and its .meta file stay as they are. */
export function dependsOnOtherFiles(key: FactKey): boolean {
  const { readsScripts, readsOtherAssets } = FACT_KINDS[FACT_KIND_OF_KEY[key]];
  return readsScripts || readsOtherAssets;
}
