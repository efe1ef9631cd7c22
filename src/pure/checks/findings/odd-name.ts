import { lazy } from '../../base/collections.js';
import { characterLostInBinaryCatalog, hasFaultyBinaryCatalog } from '../../catalog/binary-catalog.js';
import { type CatalogItem, isAssetEntry } from '../../catalog/catalog.js';
import { isReadOnly } from '../../plan/plan.js';
import { describeRule, type Rule } from '../../rules/rule.js';
import type { GroupFile } from '../../unity/group-file.js';
import type { Check, CheckContext, Issue } from '../check.js';
import { codePointOf, invisibleCharacterIn } from '../invisible-characters.js';
import { activeRules } from '../losing-rules.js';

type Kind = 'group' | 'address' | 'label';

const CURLY_QUOTED = /^[\u2018-\u201f].*[\u201c\u201d\u2018\u2019]$/s;
/** As when YAML has cut “a, b” in two at the comma. */
const HALF_QUOTED = /^[\u201c\u201e][^\u201c\u201d]*$|^[^\u201c\u201d\u201e]*[^\d\u201c\u201d\u201e]\u201d$/;
const COMMA = /\s*(?:(?<!\d)[,\uff0c\u3001]|[,\uff0c\u3001](?!\d))\s*/;
/** Addressables replaces only spaces and slashes in a bundle's name, and adds to its end. */
const FORBIDDEN_IN_FILE = /[<>:"|?*\p{Cc}]|^(?:con|prn|aux|nul|com\d|lpt\d)\./iu;

const NOT_PLAIN_ASCII = /[^ -~]/;

function invisibleFault(name: string): string | undefined {
  const char = invisibleCharacterIn(name);
  if (char === undefined) return undefined;
  const what = /\p{Zs}/u.test(char) ? 'an unusual space at an end' : 'an invisible character';
  const marked = name.replaceAll(char, `<${codePointOf(char)}>`);
  return `has ${what}, which nobody will type in code: ${marked}. Remove it`;
}

/** What is odd about a name that a rule gives, with the remedy. */
function oddityOf(kind: Kind, name: string): string | undefined {
  const parts = kind === 'label' ? name.replace(/\$\{[^}]*\}/g, (own) => own.replaceAll(',', '\0')).split(COMMA) : [];
  if (parts.length > 1) {
    const labels = parts
      .filter(Boolean)
      .map((part) => part.replaceAll('\0', ',').replace(/^[\u201c\u2018]|[\u201d\u2019]$/g, ''));
    const items = labels.map((label) =>
      /^[\p{L}\p{N}_][\p{L}\p{N}_ ./-]*$/u.test(label) ? label : `'${label.replaceAll("'", "''")}'`,
    );
    return `is one label with a comma in it. For several, write a list: [${items.join(', ')}]`;
  }
  if (CURLY_QUOTED.test(name.trim()) || HALF_QUOTED.test(name.trim()))
    return 'has curly quotes, which become part of the name. Remove them, or use straight ones';
  return invisibleFault(name);
}

function namesIn(rule: Rule): [Kind, string][] {
  const { group, address, labels = [], staticLabels = [], skip } = rule.spec;
  const names: [Kind, unknown][] = [
    ['group', group],
    ['address', address],
    ...[...labels, ...staticLabels].map((label): [Kind, unknown] => ['label', label]),
  ];
  return skip ? [] : names.filter((pair): pair is [Kind, string] => typeof pair[1] === 'string');
}

function oddInRule(rule: Rule): Issue[] {
  return namesIn(rule).flatMap(([kind, name]) => {
    const oddity = oddityOf(kind, name);
    if (!oddity) return [];
    return {
      message: `The ${kind} "${name}" of ${describeRule(rule)} ${oddity}.`,
      paths: [],
      parts: [`${kind} ${name}`],
      ...rule.place,
    };
  });
}

/** Whether a rule spells out this name's invisible character. That rule is reported once, and not for each asset. */
function fromRuleTest(rules: readonly Rule[]): (kind: Kind, name: string) => boolean {
  // The texts between a template's variables are in every name that it gives.
  const oddTexts = lazy(() =>
    rules
      .flatMap(namesIn)
      .filter(([, template]) => invisibleCharacterIn(template))
      .map(([kind, template]) => ({ kind, texts: template.replace(/^ +| +$/g, '').split(/\$\{[^}]*\}/) })),
  );
  return (kind, name) =>
    oddTexts().some(
      (odd) =>
        odd.kind === kind &&
        odd.texts.some((text) => invisibleCharacterIn(text)) &&
        odd.texts.every((text) => name.includes(text)),
    );
}

/** The names that entries really get. They may come from a file's name, or have been typed in Unity. */
function oddInEntries(context: CheckContext, rules: readonly Rule[]): Issue[] {
  const { catalog, snapshot } = context;
  const isFromRule = fromRuleTest(rules);
  const isCatalogFaulty = lazy(() => hasFaultyBinaryCatalog(snapshot));

  const faultOf = (kind: Kind, name: string, item: CatalogItem): string | undefined => {
    const invisible = invisibleFault(name);
    if (invisible) {
      const isFromPath = item.asset?.path.includes(invisibleCharacterIn(name) as string);
      return isFromRule(kind, name)
        ? undefined
        : `${invisible}${isFromPath ? " from the file's or folder's name too" : ''}`;
    }
    const lost = kind !== 'group' && characterLostInBinaryCatalog(name);
    if (!lost || catalog.whyLeftOut(item, kind, name) || !isCatalogFaulty()) return undefined;
    return `has "${lost}" (${codePointOf(lost)}). Before Addressables 2.9.0 a binary catalog stores that as "?", so loading by this ${kind} fails in a build. Upgrade Addressables, switch to the JSON catalog, or use only ASCII characters`;
  };

  const issues = new Map<string, Issue>();
  const examine = (kind: Kind, name: string, item: CatalogItem): void => {
    const fault = NOT_PLAIN_ASCII.test(name) && faultOf(kind, name, item);
    if (!fault) return;
    const part = `${kind} ${name}`;
    const paths = item.asset ? [item.asset.path] : [];
    const known = issues.get(part);
    if (known) known.paths.push(...paths);
    else {
      const message = `The ${kind} "${name}"${item.asset ? ` of ${item.asset.path}` : ''} ${fault}.`;
      issues.set(part, { message, paths, parts: [part], ...context.placeOf(item.entry) });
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
      if (item.role !== 'child' || !invisibleCharacterIn(entry.address)) examine('address', item.address, item);
      examine('group', entry.group.name, item);
      for (const label of entry.labels) examine('label', label, item);
    }
  }
  return [...issues.values()];
}

function unfitGroups({ snapshot, plan, entries, groupSettings }: CheckContext): Issue[] {
  const makesBundle = (group: GroupFile): boolean =>
    entries().some((entry) => entry.group === group) && !!groupSettings(group).packing;
  return [...snapshot.groups, ...plan.newGroups.map(({ group }) => group)].flatMap((group) => {
    const forbidden = FORBIDDEN_IN_FILE.exec(group.name)?.[0];
    if (forbidden === undefined || !makesBundle(group)) return [];
    return {
      message: `The group "${group.name}" gives its name to its bundle files, and Windows allows no ${JSON.stringify(forbidden)} there, so the build fails on Windows. Rename the group, and change any rule that names it.`,
      paths: [],
      parts: [`bundle ${group.name}`],
      file: group.file,
    };
  });
}

export const oddName: Check = {
  id: 'odd-name',
  level: 'warning',
  description: 'A group, address or label has a character that nobody meant, or that a build cannot store.',
  inApply: true,
  run(context) {
    const rules = activeRules(context.lists);
    return [...rules.flatMap(oddInRule), ...oddInEntries(context, rules), ...unfitGroups(context)];
  },
};
