// Each of SmartAddresser's filters, as a condition.
import type { Asset } from '../../snapshot/asset.js';
import { referencedAsset } from '../../snapshot/find-settings.js';
import type { AssetGroup, FilterOrProvider } from '../../unity/smartaddresser-assets.js';
import type { StoredValue } from '../../unity/smartaddresser-values.js';
import { globText } from '../escapes.js';
import { allOf, anyOf, type ConvertedCondition, FILES, not } from './conditions.js';
import { type RuleContext, wildcardFor } from './context.js';
import { projectSearch } from './project-search.js';

type Filter = (data: StoredValue, context: RuleContext) => ConvertedCondition;

/** The file ID of a folder, a scene, or a file that Unity has no importer for. */
const DEFAULT_ASSET = '102900000';
/** The Assets folder has no .meta file, and this GUID in every project. */
const ASSETS_FOLDER = '00000000000000001000000000000000';

type NamedAsset = Pick<Asset, 'path' | 'folder'> & { readonly fileId: string };

/** The assets that a list names. `mayExist` says whether an asset that is not found could still change what the rule matches. */
function assetsIn(list: StoredValue, context: RuleContext, mayExist: () => boolean): NamedAsset[] {
  const { assets } = context.snapshot;
  return list.values().flatMap((value) => {
    const { guid, fileId } = value.reference();
    if (guid === undefined) return [];
    if (guid === ASSETS_FOLDER) return { path: 'Assets', folder: true, fileId };
    const asset = referencedAsset(assets, guid) ?? assets.find(guid);
    if (asset) return { ...asset, fileId };
    context.remark(
      value,
      `the object ${guid} is left out, because it was deleted, or is in a package that is not embedded.`,
    );
    context.lacksAnAsset ||= mayExist();
    return [];
  });
}

/** A folder whose .meta file is missing or unreadable may be the one that a filter names. */
function filesAndFoldersIn(list: StoredValue, context: RuleContext): NamedAsset[] {
  return assetsIn(list, context, () => context.snapshot.assets.all().some(({ guid }) => guid === undefined));
}

const byObject: Filter = (data, context) => {
  const mode = data.at('_folderTargetingMode').choice(['files', 'itself', 'both']);
  return anyOf(
    filesAndFoldersIn(data.at('_object'), context).flatMap(({ path, folder, fileId }): ConvertedCondition[] => {
      const glob = globText(path);
      if (folder) return [mode !== 'itself' && { glob: `${glob}/**`, ...FILES }, mode !== 'files' && { glob }];
      // SmartAddresser takes a file without an importer for an empty folder.
      return [(fileId !== DEFAULT_ASSET || path.endsWith('.unity')) && { glob }];
    }),
  );
};

function byRegex(field: string, key: 'regex' | 'withAddress'): Filter {
  return (data, context) => {
    const tests = data
      .at(field)
      .values()
      .flatMap((value): ConvertedCondition[] => {
        const regex = value.text() === '' ? undefined : context.regex(value.text(), value);
        return regex === undefined ? [] : [typeof regex === 'string' ? { [key]: regex } : regex];
      });
    const matching = data.at('_condition').choice([anyOf(tests), allOf(tests), not(allOf(tests)), not(anyOf(tests))]);
    return allOf([matching, data.flagAt('_matchWithFolders', false) || FILES]);
  };
}

const byExtension: Filter = (data) => {
  const written = data
    .at('_extension')
    .values()
    .map((value) => value.text())
    .filter(Boolean);
  const extensions = [...new Set(written.map((extension) => extension.replace(/^\./, '')))];
  const fitInBraces = extensions.length > 1 && extensions.every((extension) => /^\w+$/.test(extension));
  const names = fitInBraces
    ? [`*.{${extensions.join(',')}}`]
    : extensions.map((extension) => `*${globText(`.${extension}`)}`);
  // Not `exclude`, under which a folder gets no entry if it holds such a file.
  const matching = anyOf(names.map((name) => ({ glob: `**/${name}` })));
  return data.flagAt('_invertMatch', false) ? not(matching) : matching;
};

const byType: Filter = (data) => {
  const names = data
    .at('_type')
    .values()
    .flatMap((type) => {
      const name = type.at('_assemblyQualifiedName').text().split(',')[0]?.trim();
      // No asset's type is, or descends from, a generic type without its arguments.
      if (!name || /`\d+$/.test(name)) return [];
      return name.includes('.') ? name : `global::${name}`;
    });
  const key = data.flagAt('_matchWithDerivedTypes', true) ? 'class' : 'exactClass';
  const matching = names.length > 0 && { [key]: [...new Set(names)] };
  return data.flagAt('_invertMatch', false) ? not(matching) : matching;
};

const byDependency: Filter = (data, context) => {
  const objects = assetsIn(data.at('_object'), context, () => true);
  const users = objects.flatMap(({ path, folder }) => (folder ? [] : globText(path)));
  // Each object needs its own condition. An asset that matches the globs never counts as used, and one object may use another.
  if (data.at('_onlyDirectDependencies').flag()) return anyOf(users.map((glob) => ({ usedDirectlyBy: [glob] })));
  return anyOf([...objects.map(({ path }) => ({ glob: globText(path) })), users.length > 0 && { usedBy: users }]);
};

const bySearch: Filter = (data, context) => {
  const folders = filesAndFoldersIn(data.at('targetFolder'), context);
  const within = folders.length === 0 ? true : anyOf(folders.map(({ path }) => ({ glob: `${globText(path)}/**` })));
  return allOf([within, projectSearch(data.at('_filter'), context)]);
};

const byGroup: Filter = (data, context) => {
  const { snapshot } = context;
  const groups = data
    .at('_groups')
    .values()
    .flatMap((value) => snapshot.groupsByGuid.get(value.reference().guid ?? '') ?? []);
  const wildcards = groups.map(({ name }) => wildcardFor(name, snapshot));
  if (wildcards.includes(undefined)) return context.hold(data, "a group's name contains a wildcard character");
  return wildcards.length > 0 && { inGroup: wildcards as string[] };
};

/** An address rule runs before there is an address or a group. */
function afterAddress(filter: Filter): Filter {
  return (data, context) => context.gives !== 'Address' && filter(data, context);
}

const FILTERS: ReadonlyMap<string, Filter> = new Map([
  ['ObjectBasedAssetFilter', byObject],
  ['RegexBasedAssetFilter', byRegex('_assetPathRegex', 'regex')],
  ['ExtensionBasedAssetFilter', byExtension],
  ['TypeBasedAssetFilter', byType],
  ['DependentObjectBasedAssetFilter', byDependency],
  ['FindAssetsBasedAssetFilter', bySearch],
  ['AddressBasedAssetFilter', afterAddress(byRegex('_addressRegex', 'withAddress'))],
  ['AddressableAssetGroupBasedAssetFilter', afterAddress(byGroup)],
]);

function conditionOf(part: FilterOrProvider | undefined, context: RuleContext): ConvertedCondition {
  if (!part) return true;
  const filter = part.builtIn && FILTERS.get(part.className);
  if (filter) return filter(part.data(), context);
  const isUnset =
    part.builtIn && part.className === 'CustomAssetFilter' && !part.data().at('assetFilter').reference().guid;
  return !isUnset && context.holdFor(part);
}

/** An asset must pass all the filters of any one group. A group without filters takes none. */
export function conditionFor(groups: readonly AssetGroup[], context: RuleContext): ConvertedCondition {
  return anyOf(
    groups.map(({ filters }) => filters.length > 0 && allOf(filters.map((part) => conditionOf(part, context)))),
  );
}
