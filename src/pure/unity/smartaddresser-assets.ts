// SmartAddresser's assets, as they are stored. src/pure/adopt/smartaddresser says what they mean.
import { lineIndex } from '../base/text.js';
import { guidAt, textAt } from './nodes.js';
import { type Reference, StoredValue } from './smartaddresser-values.js';
import { mainObjectOf, type UnityFile } from './unity-file.js';

const BUILT_IN_NAMESPACE = 'SmartAddresser.Editor.Core.Models.';
const SCRIPTS = { layout: 'c113ff064b10c427fb3a071e46ace37d', composite: 'cde3853f74d44b8797e28a8e489d46a9' };

export const SMARTADDRESSER_SETTINGS = 'Smart Addresser/SmartAddresserSettings.asset';

/** A filter or a provider. */
export interface FilterOrProvider {
  readonly className: string;
  /** False for a class that the project defines, even if it has the name of a built-in one. */
  readonly builtIn: boolean;
  readonly line: number;
  data(): StoredValue;
}

export interface AssetGroup {
  readonly name: string;
  /** A filter that is null in Unity is undefined here. */
  readonly filters: readonly (FilterOrProvider | undefined)[];
}

export interface StoredRule {
  readonly line: number;
  readonly assetGroups: readonly AssetGroup[];
  readonly provider: FilterOrProvider | undefined;
}

export interface AddressRule extends StoredRule {
  readonly groupGuid: string | undefined;
  readonly controls: boolean;
}

export interface NamedRule extends StoredRule {
  readonly name: string;
}

export interface SmartAddresserLayout {
  readonly kind: 'layout';
  readonly name: string;
  readonly versions: { readonly expression: string; readonly line: number };
  readonly excludesUnversioned: boolean;
  readonly addressRules: readonly AddressRule[];
  readonly labelRules: readonly NamedRule[];
  readonly versionRules: readonly NamedRule[];
}

export type SmartAddresserAsset =
  SmartAddresserLayout | { readonly kind: 'composite'; readonly layouts: readonly Reference[] };

/** Recognizes an asset by its script or by its fields, because a copy of the plug-in may have other script GUIDs. */
export function smartAddresserKindOf(head: string): SmartAddresserAsset['kind'] | undefined {
  const script = /^ {2}m_Script: \{fileID: \d+, guid: (\w+)/m.exec(head)?.[1];
  if (script === SCRIPTS.layout || /^ {2}_layoutRule:\r?\n {4}_(?:settings|addressRules):/m.test(head)) return 'layout';
  return script === SCRIPTS.composite || /^ {2}_layoutRules:\r?\n {2}- \{fileID/m.test(head) ? 'composite' : undefined;
}

/** The objects under `references`, by the id with which other fields point to them. */
function objectsIn(references: StoredValue): Map<string, StoredValue> {
  if (references.at('version').choice([undefined, 'numbered', 'listed']) === 'listed')
    return new Map(
      references
        .at('RefIds')
        .items()
        .map((item) => [item.at('rid').text(), item]),
    );
  const numbered = references.fields().filter(([key]) => /^[\da-f]{8}$/i.test(key));
  // The keys count from 0 without a gap. If they are hexadecimal and there are more than ten, one has a letter.
  const base = numbered.some(([key]) => /[a-f]/i.test(key)) ? 16 : 10;
  return new Map(numbered.map(([key, item]) => [String(parseInt(key, base)), item]));
}

function readLayout(root: StoredValue): SmartAddresserLayout {
  const layout = root.at('_layoutRule');
  let objects: Map<string, StoredValue> | undefined;

  const partAt = (pointer: StoredValue): FilterOrProvider | undefined => {
    const id = pointer.at(pointer.has('id') ? 'id' : 'rid').text();
    // Unity writes -2 for a null reference.
    if (id === '-2') return undefined;
    const object = (objects ??= objectsIn(root.at('references'))).get(id);
    if (!object) throw pointer.fault(`references has no object ${id}`);
    const className = object.at('type', 'class').text();
    const builtIn = `${object.at('type', 'ns').text()}.`.startsWith(BUILT_IN_NAMESPACE);
    return className === '' ? undefined : { className, builtIn, line: object.line, data: () => object.at('data') };
  };
  const listAt = (parent: StoredValue, key: string): StoredValue[] => parent.at(key, '_internalList').items();
  const nameOf = (named: StoredValue): string => named.at('_name', '_value').text();
  const ruleOf = (rule: StoredValue, providerKey: string): StoredRule => ({
    line: rule.line,
    assetGroups: listAt(rule, '_assetGroups').map((group) => ({
      name: nameOf(group),
      filters: listAt(group, '_filters').map(partAt),
    })),
    provider: partAt(rule.at(providerKey)),
  });
  const namedRules = (key: string, providerKey: string): NamedRule[] =>
    listAt(layout, key).map((rule) => ({ ...ruleOf(rule, providerKey), name: nameOf(rule) }));

  const expression = layout.at('_settings', '_versionExpression', '_value');
  return {
    kind: 'layout',
    name: root.at('m_Name').text(),
    versions: { expression: expression.text(), line: expression.line },
    excludesUnversioned: layout.at('_settings', '_excludeUnversioned', '_value').flag(),
    addressRules: listAt(layout, '_addressRules').map((rule) => ({
      ...ruleOf(rule, '_addressProviderInternal'),
      groupGuid: rule.at('_addressableGroup').reference().guid,
      controls: rule.at('_control', '_value').flag(),
    })),
    labelRules: namedRules('_labelRules', '_labelProviderInternal'),
    versionRules: namedRules('_versionRules', '_versionProviderInternal'),
  };
}

/** Gives undefined for an asset that is not SmartAddresser's. */
export function parseSmartAddresserAsset(source: UnityFile): SmartAddresserAsset | undefined {
  const kind = smartAddresserKindOf(source.text);
  if (!kind) return undefined;
  const { body, start, end } = mainObjectOf(source);
  const root = new StoredValue(source, lineIndex(source.text), { value: body, start, end }, 'the asset');
  if (kind === 'layout') return readLayout(root);
  return {
    kind,
    layouts: root
      .at('_layoutRules')
      .items()
      .map((item) => item.reference()),
  };
}

export interface SmartAddresserSettings {
  /** The rule asset that the editor applies by itself. */
  readonly primaryGuid: string | undefined;
  /** The project has a script that parses version expressions in another syntax. */
  readonly hasOwnVersionParser: boolean;
}

export function parseSmartAddresserSettings(source: UnityFile): SmartAddresserSettings {
  const { body } = mainObjectOf(source);
  return {
    primaryGuid: guidAt(body, 'primaryData'),
    hasOwnVersionParser: (textAt(body, 'versionExpressionParser', 'fileID') ?? '0') !== '0',
  };
}
