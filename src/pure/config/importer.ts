// Loads rule lists from the settings assets of unity-addressable-importer ("the importer").
import { AddrulesError } from '../base/errors.js';
import { ShapeError } from '../base/shape.js';
import { lineAt } from '../base/text.js';
import { buildList, type RuleList } from '../rules/rule-list.js';
import type { RuleSpec } from '../rules/rule-spec.js';
import { PatternError } from '../rules/rule-pattern.js';
import { buildRule } from '../rules/rule.js';
import { referencedAsset } from '../snapshot/find-settings.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type ImporterAsset, importerKindOf, type ImporterRule, parseImporterAsset } from '../unity/importer-assets.js';
import { assetHeads } from './asset-heads.js';
import { listOfLayout, readLayouts } from './smartaddresser.js';

const DEFAULT_LIST = 'Assets/AddressableAssetsData/AddressableImportSettingsList.asset';

function ruleSpecOf(rule: ImporterRule, { assets }: Snapshot): RuleSpec {
  const template =
    rule.templateGuid && (referencedAsset(assets, rule.templateGuid)?.path ?? `guid ${rule.templateGuid}`);
  return {
    [rule.isRegex ? 'regex' : 'wildcard']: rule.path,
    group: rule.groupName,
    address: rule.addressReplacement,
    simplified: rule.simplified,
    staticLabels: rule.staticLabels,
    labels: rule.dynamicLabels,
    labelMode: rule.replaceLabels ? 'replace' : 'add',
    ...(template && { template, templateMode: rule.templateAlways ? 'always' : 'create' }),
    compat: true,
  };
}

/** What we call "regex" is the field "path" in the importer's assets, so the message uses that name. */
function messageForImporter(error: ShapeError): string {
  const isInRegex = error instanceof PatternError && error.path.at(-1) === 'regex';
  return isInRegex ? new PatternError(error.reason, ['path']).message : error.message;
}

function listsOfSettings(file: string, asset: ImporterAsset | undefined, snapshot: Snapshot): RuleList[] {
  if (asset?.kind !== 'settings') return [];
  const rules = asset.rules.flatMap((rule) => {
    const place = { file, line: rule.line };
    try {
      return buildRule(ruleSpecOf(rule, snapshot), place);
    } catch (error) {
      if (!(error instanceof ShapeError)) throw error;
      // The importer never looks at a disabled list, so a broken rule may have sat there for years.
      if (!asset.enabled) return [];
      throw new AddrulesError(messageForImporter(error), place);
    }
  });
  return [buildList(asset, rules)];
}

/** The lists in an asset of the importer or of SmartAddresser, and every file that was read for them. */
export function readImporterAsset(file: string, snapshot: Snapshot): { lists: RuleList[]; files: string[] } {
  const smartAddresser = readLayouts(file, snapshot);
  if (smartAddresser) return { lists: smartAddresser.layouts.map(listOfLayout), files: smartAddresser.files };
  const asset = snapshot.files.parsed(file, parseImporterAsset);
  if (!asset) {
    const text = snapshot.files.unity(file)?.text ?? '';
    throw new AddrulesError(
      'this is not a settings asset of unity-addressable-importer or a rule asset of SmartAddresser. Name one of those, or a YAML or JSON file.',
      { file, line: lineAt(text, text.indexOf('m_Script:')) },
    );
  }
  if (asset.kind === 'settings') return { lists: listsOfSettings(file, asset, snapshot), files: [file] };
  const members = asset.settingsGuids.flatMap((guid) => referencedAsset(snapshot.assets, guid)?.file ?? []);
  return {
    lists: members.flatMap((member) =>
      listsOfSettings(member, snapshot.files.parsed(member, parseImporterAsset), snapshot),
    ),
    files: [file, ...members],
  };
}

/** The assets that the importer would run, looked for in the order that it does. */
export function findImporterAssets(snapshot: Snapshot): string[] {
  const { assets, buildSettings, files } = snapshot;
  const registeredAsset = (key: string): string | undefined =>
    referencedAsset(assets, buildSettings.configObjects.get(key))?.file;
  const configured =
    registeredAsset('addressableimportsettingslist') ??
    registeredAsset('addressableimportsettings') ??
    assets.at(DEFAULT_LIST)?.file;
  if (configured) return [configured];

  const heads = assetHeads(snapshot);
  const filesOfKind = (kind: ImporterAsset['kind']): string[] =>
    heads.filter(({ head }) => importerKindOf(head) === kind).map(({ file }) => file);
  const settings = filesOfKind('settings');
  if (settings.length === 0) return [];
  // Other tools also have assets with a SettingList field. The importer's list refers to one of its settings assets.
  const list = filesOfKind('list').find((file) => {
    const asset = files.parsed(file, parseImporterAsset);
    if (asset?.kind !== 'list') return false;
    return asset.settingsGuids.some((guid) => settings.includes(assets.find(guid)?.file ?? ''));
  });
  return list ? [list] : settings;
}
