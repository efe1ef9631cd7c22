import { lazy } from '../../base/collections.js';
import { characterLostInBinaryCatalog, hasFaultyBinaryCatalog } from '../../catalog/binary-catalog.js';
import { type CatalogItem, isAssetEntry } from '../../catalog/catalog.js';
import { isReadOnly } from '../../plan/plan.js';
import { describeRule, type Rule } from '../../rules/rule.js';
import type { GroupFile } from '../../unity/group.js';
import type { Check, CheckContext, DraftFinding } from '../check.js';
import { codePointOf, invisibleCharacterIn } from '../../spelling/invisible-characters.js';
import { activeRules } from '../idle-rules.js';

type NameKind = 'group' | 'address' | 'label';

const CURLY_QUOTED = /^[\u2018-\u201f].*[\u201c\u201d\u2018\u2019]$/s;
/** A name with only one of its curly quotes. YAML splits “a, b” at the comma, and gives two such names. */
const HALF_QUOTED = /^[\u201c\u201e][^\u201c\u201d]*$|^[^\u201c\u201d\u201e]*[^\d\u201c\u201d\u201e]\u201d$/;
/** A comma, also a Chinese or Japanese one, unless it stands between two digits. */
const COMMA = /\s*(?:(?<!\d)[,\uff0c\u3001]|[,\uff0c\u3001](?!\d))\s*/;
/** What Windows forbids in a bundle's file name. Addressables replaces spaces and slashes, and appends a suffix. */
const FORBIDDEN_IN_FILE = /[<>:"|?*\p{Cc}]|^(?:con|prn|aux|nul|com\d|lpt\d)\./iu;

const NOT_PLAIN_ASCII = /[^ -~]/;

function invisibleCharacterProblem(name: string): string | undefined {
  const char = invisibleCharacterIn(name);
  if (char === undefined) return undefined;
  const what = /\p{Zs}/u.test(char) ? 'an unusual space at its start or end' : 'an invisible character';
  const marked = name.replaceAll(char, `<${codePointOf(char)}>`);
  return `has ${what}: ${marked}. A name that is typed in code will not match it. Remove the character`;
}

/** Splits a label at its commas, except for those inside a variable such as "${a,b}". */
function splitAtCommas(label: string): string[] {
  const masked = label.replace(/\$\{[^}]*\}/g, (variable) => variable.replaceAll(',', '\0'));
  return masked.split(COMMA).map((part) => part.replaceAll('\0', ','));
}

/** The label as an item of a YAML list, without curly quotes around it. */
function asYamlItem(text: string): string {
  const label = text.replace(/^[\u201c\u2018]|[\u201d\u2019]$/g, '');
  const needsQuotes = !/^[\p{L}\p{N}_][\p{L}\p{N}_ ./-]*$/u.test(label);
  return needsQuotes ? `'${label.replaceAll("'", "''")}'` : label;
}

/** Says what is wrong with a name that is written in a rule, and how to fix it. */
function problemInRuleName(kind: NameKind, name: string): string | undefined {
  const parts = kind === 'label' ? splitAtCommas(name) : [name];
  if (parts.length > 1) {
    const items = parts.filter((part) => part !== '').map(asYamlItem);
    return `is one label with a comma in it. To set several labels, write a list: [${items.join(', ')}]`;
  }
  if (CURLY_QUOTED.test(name.trim()) || HALF_QUOTED.test(name.trim()))
    return 'has curly quotes, which become part of the name. Remove them, or use straight quotes';
  return invisibleCharacterProblem(name);
}

function namesIn(rule: Rule): [NameKind, string][] {
  const { group, address, labels = [], staticLabels = [], skip } = rule.spec;
  const names: [NameKind, unknown][] = [
    ['group', group],
    ['address', address],
    ...[...labels, ...staticLabels].map((label): [NameKind, unknown] => ['label', label]),
  ];
  return skip ? [] : names.filter((pair): pair is [NameKind, string] => typeof pair[1] === 'string');
}

function findingsInRule(rule: Rule): DraftFinding[] {
  return namesIn(rule).flatMap(([kind, name]) => {
    const problem = problemInRuleName(kind, name);
    if (!problem) return [];
    return {
      message: `The ${kind} "${name}" of ${describeRule(rule)} ${problem}.`,
      paths: [],
      parts: [`${kind} ${name}`],
      ...rule.place,
    };
  });
}

/** Returns a test of whether a name's invisible character comes from a rule. Then the rule is reported, not each asset. */
function fromRuleTest(rules: readonly Rule[]): (kind: NameKind, name: string) => boolean {
  // The text between the variables of a text template appears in every name that it gives.
  const textTemplates = lazy(() =>
    rules
      .flatMap(namesIn)
      .filter(([, template]) => invisibleCharacterIn(template))
      .map(([kind, template]) => ({ kind, texts: template.replace(/^ +| +$/g, '').split(/\$\{[^}]*\}/) })),
  );
  return (kind, name) =>
    textTemplates().some(
      (textTemplate) =>
        textTemplate.kind === kind &&
        textTemplate.texts.some((text) => invisibleCharacterIn(text)) &&
        textTemplate.texts.every((text) => name.includes(text)),
    );
}

/** Checks the names that entries really get. These may come from a file's name, or may have been typed in Unity. */
function findingsInEntries(context: CheckContext, rules: readonly Rule[]): DraftFinding[] {
  const { catalog, snapshot } = context;
  const isFromRule = fromRuleTest(rules);
  const isCatalogFaulty = lazy(() => hasFaultyBinaryCatalog(snapshot));

  const problemOf = (kind: NameKind, name: string, item: CatalogItem): string | undefined => {
    const invisible = invisibleCharacterProblem(name);
    if (invisible) {
      if (isFromRule(kind, name)) return undefined;
      const isFromPath = item.asset?.path.includes(invisibleCharacterIn(name) as string);
      return isFromPath ? `${invisible} from the name of the file or folder too` : invisible;
    }
    const lostCharacter = kind !== 'group' && characterLostInBinaryCatalog(name);
    if (!lostCharacter || catalog.whyLeftOut(item, kind, name) || !isCatalogFaulty()) return undefined;
    return `has "${lostCharacter}" (${codePointOf(lostCharacter)}). Before Addressables 2.9.0, a binary catalog stores this character as "?", so loading by this ${kind} fails in a build. Upgrade Addressables, switch to the JSON catalog, or use only ASCII characters`;
  };

  const findings = new Map<string, DraftFinding>();
  const checkName = (kind: NameKind, name: string, item: CatalogItem): void => {
    const problem = NOT_PLAIN_ASCII.test(name) && problemOf(kind, name, item);
    if (!problem) return;
    const part = `${kind} ${name}`;
    const paths = item.asset ? [item.asset.path] : [];
    const existing = findings.get(part);
    if (existing) existing.paths.push(...paths);
    else {
      const message = `The ${kind} "${name}"${item.asset ? ` of ${item.asset.path}` : ''} ${problem}.`;
      findings.set(part, { message, paths, parts: [part], ...context.placeOf(item.entry) });
    }
  };

  // Nearly all names are plain ASCII, and their entries need no closer look.
  const unusual = context
    .entries()
    .filter(
      ({ address, group, labels }) =>
        address === '' ||
        NOT_PLAIN_ASCII.test(address) ||
        NOT_PLAIN_ASCII.test(group.name) ||
        labels.some((label) => NOT_PLAIN_ASCII.test(label)),
    );
  for (const entry of new Set([...unusual, ...context.folderEntries()])) {
    if (isReadOnly(entry) || !isAssetEntry(entry)) continue;
    for (const item of catalog.itemsOf(entry)) {
      // A folder's address is reported once, and not for each file in it.
      if (item.role !== 'child' || !invisibleCharacterIn(entry.address)) checkName('address', item.address, item);
      checkName('group', entry.group.name, item);
      for (const label of entry.labels) checkName('label', label, item);
    }
  }
  return [...findings.values()];
}

/** Finds the groups whose bundles would get a file name that Windows does not allow. */
function findingsInBundleNames({ snapshot, plan, entries, groupSettings }: CheckContext): DraftFinding[] {
  const makesBundle = (group: GroupFile): boolean =>
    entries().some((entry) => entry.group === group) && !!groupSettings(group).packing;
  return [...snapshot.groups, ...plan.newGroups.map(({ group }) => group)].flatMap((group) => {
    const forbidden = FORBIDDEN_IN_FILE.exec(group.name)?.[0];
    if (forbidden === undefined || !makesBundle(group)) return [];
    return {
      message: `The group "${group.name}" has ${JSON.stringify(forbidden)} in its name. Bundle files are named after their group, and Windows does not allow this in a file name, so the build fails on Windows. Rename the group, and change any rule that uses it.`,
      paths: [],
      parts: [`bundle ${group.name}`],
      file: group.file,
    };
  });
}

export const oddName: Check = {
  id: 'odd-name',
  level: 'warning',
  description: 'A group, address or label has a character that looks like a mistake, or that a build cannot store.',
  inApply: true,
  run(context) {
    const rules = activeRules(context.lists);
    return [...rules.flatMap(findingsInRule), ...findingsInEntries(context, rules), ...findingsInBundleNames(context)];
  },
};
