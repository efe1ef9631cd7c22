// The one table of the kinds of fact: how each is read, and which changes to a project can affect it.
//
// `--staged`, `--since`, the editor bridge and `watch` match only the assets that a change affects. They all find those
// assets through this table, so a kind of fact needs no code in any of them.
import { FACT_KIND_OF_KEY, FACT_KIND_OF_VARIABLE, type FactKey } from '../rules/rule-spec.js';
import type { FactReader, FactSources, ReadsOtherAssets, ValueReader } from './fact-reader.js';
import { ClassReader } from './kinds/class.js';
import { FieldReader } from './kinds/field.js';
import { GuidFactReader } from './kinds/guid.js';
import { LabelReader } from './kinds/labels.js';
import { ReferenceReader } from './kinds/references.js';
import { SpriteReader } from './kinds/sprite.js';
import type { Rule } from '../rules/rule.js';

type KindForKeys = (typeof FACT_KIND_OF_KEY)[FactKey];
type KindForVariables = (typeof FACT_KIND_OF_VARIABLE)[keyof typeof FACT_KIND_OF_VARIABLE];

export type FactKindName = KindForKeys | KindForVariables;

/** The rule keys that one kind answers. */
type KeysOf<Name> = { [Key in FactKey]: (typeof FACT_KIND_OF_KEY)[Key] extends Name ? Key : never }[FactKey];

/** A kind answers conditions, gives values, or does both. */
type ReaderFor<Name> = (Name extends KindForKeys ? FactReader<KeysOf<Name>> : unknown) &
  (Name extends KindForVariables ? ValueReader : unknown);

/** Every kind may read the asset's .meta file. After an edit there, or a move, the asset is always matched again. */
interface FilesRead {
  /** It reads the asset's own file. After an edit to that file, the asset is matched again. */
  readonly readsAssetFile: boolean;
  /** It reads C# classes. After the classes of a script, a DLL or a package change, all assets are matched again. */
  readonly readsScripts: boolean;
}

interface KindOfOneAsset<Reader> extends FilesRead {
  readonly readsOtherAssets: false;
  readonly createReader: (sources: FactSources) => Reader & { readonly isAffectedBy?: never };
}

/** Its answer about one asset depends on other assets. So its reader must say which changes matter. */
interface KindOfManyAssets<Reader> extends FilesRead {
  readonly readsOtherAssets: true;
  readonly createReader: (sources: FactSources) => Reader & ReadsOtherAssets;
}

type FactKind<Reader> = KindOfOneAsset<Reader> | KindOfManyAssets<Reader>;

export const FACT_KINDS = {
  labels: {
    createReader: (sources) => new LabelReader(sources),
    readsAssetFile: false,
    readsScripts: false,
    readsOtherAssets: false,
  },
  guid: {
    createReader: (sources) => new GuidFactReader(sources),
    readsAssetFile: false,
    readsScripts: false,
    readsOtherAssets: false,
  },
  sprite: {
    createReader: (sources) => new SpriteReader(sources),
    readsAssetFile: false,
    readsScripts: false,
    readsOtherAssets: false,
  },
  field: {
    createReader: (sources) => new FieldReader(sources),
    readsAssetFile: true,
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
} satisfies { readonly [Name in FactKindName]: FactKind<ReaderFor<Name>> };

/** The kinds that the rule's conditions and templates use. */
export function kindsUsedBy({ factQueries, valueQueries }: Rule): FactKindName[] {
  return [
    ...factQueries.map(({ key }) => FACT_KIND_OF_KEY[key]),
    ...valueQueries.map(({ key }) => FACT_KIND_OF_VARIABLE[key]),
  ];
}

/** Whether what the rule gives an asset can change while the asset and its .meta file stay as they are. */
export function readsOtherFiles(rule: Rule): boolean {
  return kindsUsedBy(rule).some((name) => FACT_KINDS[name].readsScripts || FACT_KINDS[name].readsOtherAssets);
}
