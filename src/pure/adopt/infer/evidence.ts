// Reads what the search needs from the assets' files. It asks the same facts that the rules will ask later.
import { lowerExtension } from '../../base/paths.js';
import { decodeLoosely } from '../../base/encoding.js';
import { nameInCode } from '../../facts/kinds/field.js';
import { parseFiles } from '../../facts/reading.js';
import { emptyPlan } from '../../plan/plan.js';
import type { FactQuery, Facts } from '../../rules/facts.js';
import { ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { mainObjectText } from '../../unity/main-object.js';
import { fieldsOf, type YamlNode } from '../../unity/nodes.js';
import { parseObjects, UnitySyntaxError } from '../../unity/parser.js';
import type { AssetValue } from './forms.js';
import { sharedAddressesAfter } from './shared-addresses.js';
import type { Evidence } from './subjects.js';

const IS_SPRITE: FactQuery = { key: 'type', value: ['sprite'], ignoreCase: false };
/** A larger .asset file holds baked data, such as a terrain or a font's atlas, and is slow to parse. */
const MOST_BYTES_FOR_FIELDS = 256 * 1024;
/** Every object has these, and they say nothing about it. */
const UNITY_FIELD = /^(?:m_(?:Name|Enabled|ObjectHideFlags|Editor\w+)|serializedVersion)$/;
const FIELD_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

function fieldValues(node: YamlNode, above = ''): AssetValue[] {
  const fields = fieldsOf(node);
  if (fields.some(({ key }) => key === 'fileID')) return [];
  return fields.flatMap((field) => {
    const name = nameInCode(field);
    if (!FIELD_NAME.test(name) || UNITY_FIELD.test(name)) return [];
    const { value } = field;
    if (value.kind !== 'scalar') return fieldValues(value, `${above}${name}.`);
    return value.text === '' ? [] : { variable: `FIELD[${above}${name}]`, text: value.text };
  });
}

/** Undefined asks for more of the file. */
function fieldValuesIn(bytes: Buffer, isWhole: boolean): AssetValue[] | undefined {
  if (bytes.length > MOST_BYTES_FOR_FIELDS) return [];
  if (!isWhole) return undefined;
  try {
    const [main] = parseObjects(mainObjectText(decodeLoosely(bytes)) ?? '');
    return main ? fieldValues(main.body) : [];
  } catch (error) {
    if (error instanceof UnitySyntaxError) return [];
    throw error;
  }
}

export function gatherEvidence(snapshot: Snapshot, facts: Facts): Evidence {
  const assets = snapshot.assets.all().filter(({ guid }) => guid !== undefined && snapshot.entries.find(guid));
  const isSprite = (asset: Asset): boolean => facts.answer(IS_SPRITE, asset) === true;
  // The runner reads the files of all these assets at once, and the facts remember the answers.
  const values = ruleRunner(snapshot).map(assets, (asset): AssetValue[] => {
    isSprite(asset);
    const className = facts.value({ key: 'CLASS', name: 'CLASS' }, asset);
    return [
      { variable: 'GUID', text: asset.guid as string },
      ...(typeof className === 'string' ? [{ variable: 'CLASS', text: className }] : []),
    ];
  });
  const byAsset = new Map(assets.map((asset, i) => [asset.path, values[i] as AssetValue[]]));

  const withFields = assets.filter(({ path, folder }) => !folder && lowerExtension(path) === 'asset');
  const files = withFields.map(({ file }) => file);
  parseFiles(snapshot.files.source, files, fieldValuesIn).forEach((fields, i) =>
    byAsset.get((withFields[i] as Asset).path)?.push(...(fields ?? [])),
  );
  return {
    sharedAddresses: sharedAddressesAfter(emptyPlan(snapshot)),
    valuesOf: ({ path }) => byAsset.get(path) ?? [],
    isSprite,
  };
}
