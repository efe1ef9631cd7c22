// SmartAddresser's assets for tests, spelled here and not by the code under test.
import { groupFile } from '../../../support/project-files.js';
import { behaviour, guidOf, HEADER, list, reference } from '../../../support/unity-text.js';

const NAMESPACE = 'SmartAddresser.Editor.Core.Models.Shared';
const quoted = (text) => (text === '' ? '' : `'${text.replaceAll("'", "''")}'`);
const indented = (text, indent) => text.replace(/^(?=.)/gm, indent);
const listable = (key, values, isList = true) => `${key}:\n  _isListMode: ${+isList}\n${list('  ', '_values', values)}`;
const fields = (values) =>
  Object.entries(values)
    .map(([key, value]) => `${key}: ${typeof value === 'string' ? quoted(value) : +value}\n`)
    .join('');

/** A path that ends in "/" is a folder. Null is a null reference. */
function objectReference(path) {
  if (path === null) return '{fileID: 0}';
  if (path === 'Assets/') return '{fileID: 102900000, guid: 00000000000000001000000000000000, type: 0}';
  const fileId = /(?:\/|\.unity|\.docx)$/.test(path) ? 102900000 : 100100000;
  return `{fileID: ${fileId}, guid: ${guidOf(path.replace(/\/$/, ''))}, type: 3}`;
}

/** A filter or a provider. */
export const part = (name, data = '', namespace = NAMESPACE) => ({ name, data, namespace });

export const objects = (paths, mode = 0, isList = true) =>
  part(
    'ObjectBasedAssetFilter',
    fields({ _folderTargetingMode: mode }) + listable('_object', paths.map(objectReference), isList),
  );

const regexFilter =
  (name, key) =>
  (patterns, condition = 0, folders = false) =>
    part(name, fields({ _matchWithFolders: folders, _condition: condition }) + listable(key, patterns.map(quoted)));
export const pathRegex = regexFilter('RegexBasedAssetFilter', '_assetPathRegex');
export const addressRegex = regexFilter('AddressBasedAssetFilter', '_addressRegex');

/** Without `invert`, the field is absent, as before 1.0.10. */
const inversion = (invert) => (invert === undefined ? '' : fields({ _invertMatch: invert }));

export const extensions = (values, invert = undefined) =>
  part('ExtensionBasedAssetFilter', listable('_extension', values.map(quoted)) + inversion(invert));

export function types(names, derived = true, invert = undefined) {
  const typeOf = (name) =>
    `_name: ${name.split('.').at(-1)}\n    _fullName: ${name}\n    _assemblyQualifiedName: ${name && `${name}, Some.Assembly,\n      Version=0.0.0.0, Culture=neutral, PublicKeyToken=null`}`;
  const data = listable('_type', names.map(typeOf)) + fields({ _matchWithDerivedTypes: derived }) + inversion(invert);
  return part('TypeBasedAssetFilter', data);
}

export const dependencies = (paths, direct = false) =>
  part(
    'DependentObjectBasedAssetFilter',
    fields({ _onlyDirectDependencies: direct }) + listable('_object', paths.map(objectReference)),
  );

export const search = (filter, folders = [null]) =>
  part(
    'FindAssetsBasedAssetFilter',
    fields({ _filter: filter }) + listable('targetFolder', folders.map(objectReference)),
  );

const groupReference = (name, data = undefined) => reference(name && guidOf(groupFile(name, data)));
export const inGroups = (names) =>
  part(
    'AddressableAssetGroupBasedAssetFilter',
    listable(
      '_groups',
      names.map((name) => groupReference(name)),
    ),
  );

export const customAsset = (name, key, isSet = true) => part(name, `${key}: ${reference(isSet && guidOf(name))}\n`);

/** `gives` is Address, Label or Version. `source` is 0 to 2 for a part of the path, or "address" or "group". */
export function provider(gives, source, pattern = undefined, replacement = '') {
  const kind = { address: 'AddressBased', group: 'AddressableAssetGroupNameBased' }[source] ?? 'AssetPathBased';
  const replacing = {
    _replaceWithRegex: pattern !== undefined,
    _pattern: pattern ?? 'left',
    _replacement: replacement,
  };
  return part(
    `${kind}${gives}Provider`,
    fields({ ...(kind === 'AssetPathBased' && { _source: source }), ...replacing }),
  );
}

export const constant = (gives, text) =>
  part(`Constant${gives}Provider`, fields({ [`_${gives.toLowerCase()}`]: text }));

/**
 * A rule is {group, control, provider, name}, with `filters` for one asset group or `any` for several. `references` is
 * the version of that table.
 */
export function layoutText({
  rules = [],
  labels = [],
  versions = [],
  expression = '',
  excludeUnversioned = false,
  references = 2,
  name = 'Layout',
  data = undefined,
}) {
  const parts = [];
  const idOf = (i) => (references === 1 ? i : 7647363059763904600n + BigInt(i));
  const pointer = (target) => {
    if (target === null && references === 2) return 'rid: -2';
    return `${references === 1 ? 'id' : 'rid'}: ${idOf(parts.push(target ?? part('', '', '')) - 1)}`;
  };
  const wrapped = (key, items) =>
    `${key}:\n${list(
      '  ',
      '_internalList',
      items.map((item) => indented(item, '    ').trim()),
    )}`;
  const named = (text) =>
    `_name:\n  _value: ${quoted(text)}\n  _didDispose: 0\n<Leftover>k__BackingField:\n  _didDispose: 0\n`;
  const ruleText = (head, key) => (rule) => {
    const groups = (rule.any ?? [rule.filters ?? []]).map(
      (filters) => `_id: a\n${named(rule.about ?? 'Default Asset Group')}${wrapped('_filters', filters.map(pointer))}`,
    );
    const given = rule.provider === undefined ? provider('Address', 2) : rule.provider;
    return `_id: r\n${head(rule)}${wrapped('_assetGroups', groups)}_${key}ProviderInternal:\n  ${pointer(given)}\n`;
  };
  const addressHead = ({ group, control = true }) =>
    `_addressableGroup: ${groupReference(group, data)}\n_control:\n  _value: ${+control}\n`;
  const layout =
    `_settings:\n  _excludeUnversioned:\n    _value: ${+excludeUnversioned}\n  _versionExpression:\n    _value: ${quoted(expression)}\n` +
    wrapped('_addressRules', rules.map(ruleText(addressHead, 'address'))) +
    wrapped('_labelRules', labels.map(ruleText((rule) => named(rule.name ?? 'New Label Rule'), 'label'))) +
    wrapped('_versionRules', versions.map(ruleText((rule) => named(rule.name ?? 'New Version Rule'), 'version')));

  const objects = parts.map(
    ({ name, namespace, data }) =>
      `type: {class: ${name}, ns: ${namespace},\n  asm: ${name && 'Some.Editor'}}\n${data && `data:\n${indented(data, '  ')}`}`,
  );
  const table =
    references === 1
      ? objects.map((text, i) => `${i.toString(16).toUpperCase().padStart(8, '0')}:\n${indented(text, '  ')}`).join('')
      : list(
          '',
          'RefIds',
          objects.map((text, i) => `rid: ${idOf(i)}\n${indented(text, '  ').slice(0, -1)}`),
        );
  const body = `_layoutRule:\n${indented(layout, '  ')}references:\n  version: ${references}\n${indented(table, '  ')}`;
  return HEADER + behaviour('c113ff064b10c427fb3a071e46ace37d', name, indented(body, '  '));
}

export const compositeText = (paths) =>
  HEADER +
  behaviour(
    'cde3853f74d44b8797e28a8e489d46a9',
    'All',
    list(
      '  ',
      '_layoutRules',
      paths.map((path) => reference(path && guidOf(path))),
    ),
  );

export const settingsFiles = ({ primary = undefined, parser = false }) => ({
  'Smart Addresser/SmartAddresserSettings.asset':
    HEADER +
    behaviour(
      '9d0955112a8e543cb8c54e4cc41799e6',
      '',
      `  primaryData: ${reference(primary && guidOf(primary))}\n  versionExpressionParser: ${reference(parser && guidOf('parser'))}\n`,
      { fileId: '1' },
    ),
});
