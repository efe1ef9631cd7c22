import { lineIndex } from '../base/text.js';
import { fieldAt, guidAt, itemsAt, type YamlNode, textAt, textsAt } from './nodes.js';
import { damaged, mainObjectOf, type UnityFile } from './unity-file.js';

/** One of unity-addressable-importer's rules, with its fields as they are stored. */
export interface ImporterRule {
  readonly line: number;
  readonly path: string;
  readonly isRegex: boolean;
  readonly groupName: string;
  readonly templateGuid: string | undefined;
  readonly templateAlways: boolean;
  readonly staticLabels: string[];
  readonly dynamicLabels: string[];
  readonly replaceLabels: boolean;
  readonly simplified: boolean;
  readonly addressReplacement: string;
}

export type ImporterAsset =
  | { readonly kind: 'list'; readonly settingsGuids: readonly string[] }
  | {
      readonly kind: 'settings';
      readonly name: string;
      readonly enabled: boolean;
      readonly allowGroupCreation: boolean;
      readonly rules: readonly ImporterRule[];
    };

/** Recognizes the importer's assets by their fields, because a copy of the plug-in may have other script GUIDs. */
export function importerKindOf(head: string): ImporterAsset['kind'] | undefined {
  if (/^ {2}allowGroupCreation: \d/m.test(head) && /^ {2}rules:/m.test(head)) return 'settings';
  return /^ {2}SettingList:(?: \[\]|\r?\n {2}- \{fileID)/m.test(head) ? 'list' : undefined;
}

function readRule(rule: YamlNode, line: number): ImporterRule {
  const isOn = (key: string): boolean => textAt(rule, key) === '1';
  return {
    line,
    path: textAt(rule, 'path') ?? '',
    isRegex: isOn('matchType'),
    groupName: textAt(rule, 'groupName') ?? '',
    templateGuid: guidAt(rule, 'groupTemplate'),
    templateAlways: isOn('groupTemplateApplicationMode'),
    staticLabels: itemsAt(rule, 'labelRefs').flatMap(({ value }) => textAt(value, 'm_LabelString') || []),
    dynamicLabels: textsAt(rule, 'dynamicLabels').filter(Boolean),
    replaceLabels: isOn('LabelMode'),
    simplified: isOn('simplified'),
    addressReplacement: textAt(rule, 'addressReplacement') ?? '',
  };
}

/** Gives undefined for an asset that is not the importer's. */
export function parseImporterAsset(source: UnityFile): ImporterAsset | undefined {
  const { body } = mainObjectOf(source);
  if (fieldAt(body, 'SettingList')) {
    return { kind: 'list', settingsGuids: itemsAt(body, 'SettingList').flatMap(({ value }) => guidAt(value) ?? []) };
  }
  if (!fieldAt(body, 'rules')) return undefined;

  const lineOf = lineIndex(source.text);
  const rules = itemsAt(body, 'rules').map(({ value, start }) => {
    if (!fieldAt(value, 'path') || !fieldAt(value, 'groupName'))
      throw damaged(source, 'a rule lacks its path or groupName', start);
    return readRule(value, lineOf(start));
  });
  return {
    kind: 'settings',
    name: textAt(body, 'm_Name') ?? '',
    enabled: textAt(body, 'rulesEnabled') !== '0',
    allowGroupCreation: textAt(body, 'allowGroupCreation') === '1',
    rules,
  };
}
