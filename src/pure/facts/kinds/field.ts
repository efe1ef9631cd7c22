import { SNIFF_BYTES, whyOpaque } from '../../analyze/reference-text.js';
import { getOrCreate } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { lowerExtension } from '../../base/paths.js';
import { didYouMean } from '../../base/suggest.js';
import type { Unknown } from '../../rules/answer.js';
import type { Value, ValueQuery } from '../../rules/facts.js';
import type { Asset } from '../../snapshot/asset.js';
import { mainFileIdIn, mainObjectText, objectCount } from '../../unity/main-object.js';
import { META } from '../../unity/meta.js';
import { type Field, fieldsOf, type YamlNode } from '../../unity/nodes.js';
import { parseObjects, UnitySyntaxError } from '../../unity/parser.js';
import { describeProblem, type FileProblem, hasConflictMarkers, isCutShort, problemOfText } from '../damage.js';
import type { FactSources, ValueReader } from '../fact-reader.js';
import { inBulk, parseFiles } from '../reading.js';

/** The values of the wanted fields, or why no field of the file can be read. */
type FileValues = Map<string, Value> | Unknown;

function unknownField(reason: string, howToFix: string): Unknown {
  return { kind: 'field', reason, howToFix };
}

function unreadable(problem: FileProblem, file = 'the file'): Unknown {
  return { kind: 'field', ...describeProblem(file, problem) };
}

const NOT_AN_ASSET_FILE = unknownField('it is not an .asset file', 'Add "type: asset" to the rule.');
const NO_FILE = unknownField('the file does not exist', 'Create the asset in Unity.');
const NO_OBJECT = unknownField('the file has no object that can be read', 'Restore it, or exclude it from the rule.');

/** Unity saves a property with [field: SerializeField] under the name that the C# compiler gives its field. */
export function nameInCode({ key, legacyKey = key }: Field): string {
  return /^<(.+)>k__BackingField$/.exec(legacyKey)?.[1] ?? legacyKey;
}

function valueAt(body: YamlNode, field: string): Value {
  let node = body;
  for (const name of field.split('.')) {
    const fields = fieldsOf(node);
    const found =
      fields.find(({ key, legacyKey = key }) => legacyKey === name) ??
      fields.find((candidate) => nameInCode(candidate) === name);
    if (!found) {
      const howToFix = 'Correct the name, save the asset again in Unity, or narrow the rule with "class".';
      const suggestion = didYouMean(name, fields.map(nameInCode));
      return unknownField(`the main object has no field "${field}"`, `${suggestion} ${howToFix}`.trim());
    }
    node = found.value;
  }
  if (node.kind === 'scalar') return node.text;
  const [inner] = fieldsOf(node);
  return inner
    ? unknownField(
        `"${field}" has fields of its own`,
        `Name one of them, as in \${FIELD[${field}.${nameInCode(inner)}]}.`,
      )
    : unknownField(`"${field}" is not a single value`, 'Use a field that holds one text or one number.');
}

/** Only the main object is parsed, because the others can be large. */
function valuesIn(text: string, mainId: string | undefined, fields: readonly string[]): FileValues {
  try {
    const [main] = parseObjects(mainObjectText(text, mainId) ?? mainObjectText(text) ?? '');
    return main ? new Map(fields.map((field) => [field, valueAt(main.body, field)])) : NO_OBJECT;
  } catch (error) {
    if (error instanceof UnitySyntaxError) return NO_OBJECT;
    throw error;
  }
}

/** Undefined if more of the file is needed. */
function intactText(file: string, bytes: Buffer, isWhole: boolean): string | Unknown | undefined {
  const opaque = whyOpaque(bytes.toString('latin1', 0, SNIFF_BYTES));
  if (opaque) return unreadable(opaque);
  if (!isWhole) return undefined;
  const text = decodeLoosely(bytes);
  if (hasConflictMarkers(text)) return unreadable('conflict');
  return isCutShort(file, bytes) ? unreadable('cut-short') : text;
}

/** Gives ${FIELD[id]} from the main object of an .asset file. */
export class FieldReader implements ValueReader {
  private readonly lookups = new Map<string, (asset: Asset) => FileValues>();

  constructor(private readonly sources: FactSources) {
    // One read of a file gives all the fields that the rules use.
    const fields = [...new Set(sources.valueQueries.flatMap(({ field }) => field ?? []))];
    const lookup = this.lookupOf(fields);
    for (const field of fields) this.lookups.set(field, lookup);
  }

  value(asset: Asset, { field = '' }: ValueQuery): Value {
    if (asset.folder || lowerExtension(asset.path) !== 'asset') return NOT_AN_ASSET_FILE;
    // Today's rules may ask an earlier project for a field that its own rules did not use.
    const values = getOrCreate(this.lookups, field, () => this.lookupOf([field]))(asset);
    return values instanceof Map ? (values.get(field) as Value) : values;
  }

  private lookupOf(fields: readonly string[]): (asset: Asset) => FileValues {
    return inBulk((assets: readonly Asset[]) => this.read(assets, fields));
  }

  private read(assets: readonly Asset[], fields: readonly string[]): FileValues[] {
    const { snapshot } = this.sources;
    const files = assets.map(({ file }) => file);
    const values = parseFiles(snapshot.files.source, files, (bytes, isWhole, i) => {
      const text = intactText(files[i] as string, bytes, isWhole);
      if (typeof text !== 'string') return text;
      const mainId = objectCount(text) > 1 ? this.mainIdOf(assets[i] as Asset) : undefined;
      return typeof mainId === 'object' ? mainId : valuesIn(text, mainId, fields);
    });
    return assets.map(({ path }, i) => values[i] ?? (snapshot.assets.at(path) ? unreadable('unreadable') : NO_FILE));
  }

  /** Of several objects, the .meta file names the main one. */
  private mainIdOf({ file, hasMeta }: Asset): string | Unknown | undefined {
    if (!hasMeta) return undefined;
    const [meta] = parseFiles(this.sources.snapshot.files.source, [file + META], (bytes, isWhole) =>
      isWhole ? decodeLoosely(bytes) : undefined,
    );
    if (meta === undefined) return unreadable('unreadable', 'the .meta file');
    const problem = problemOfText(meta);
    return problem ? unreadable(problem, 'the .meta file') : mainFileIdIn(meta);
  }
}
