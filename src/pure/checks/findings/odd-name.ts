import { describeRule, type Rule } from '../../rules/rule.js';
import type { GroupFile } from '../../unity/group-file.js';
import type { Check, CheckContext, Issue } from '../check.js';
import { activeRules } from '../losing-rules.js';

type Kind = 'group' | 'address' | 'label';

const CURLY_QUOTED = /^[\u2018-\u201f].*[\u201c\u201d\u2018\u2019]$/s;
/** As when YAML has cut “a, b” in two at the comma. */
const HALF_QUOTED = /^[\u201c\u201e][^\u201c\u201d]*$|^[^\u201c\u201d\u201e]*[^\d\u201c\u201d\u201e]\u201d$/;
/** Any space but the plain one, and the marks that take no room. */
const ODD_SPACE = /[^\S \r\n]|[\u00ad\u200b-\u200f\u202a-\u202e\u2060]/;
const COMMA = /\s*(?:(?<!\d)[,\uff0c\u3001]|[,\uff0c\u3001](?!\d))\s*/;
/** Addressables replaces only spaces and slashes in a bundle's name, and adds to its end. */
const FORBIDDEN_IN_FILE = /[<>:"|?*\p{Cc}]|^(?:con|prn|aux|nul|com\d|lpt\d)\./iu;

const codeOf = (char: string): string => `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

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
  const space = [/[^ ]/.exec(name)?.[0], [...name].findLast((char) => char !== ' ')].find((char) =>
    ODD_SPACE.test(char ?? ''),
  );
  return space && `has an unusual space at an end (${codeOf(space)}), which nobody will type in code. Remove it`;
}

function oddInRule(rule: Rule): Issue[] {
  const { group, address, labels = [], staticLabels = [], skip } = rule.spec;
  const names: [Kind, unknown][] = [
    ['group', group],
    ['address', address],
    ...[...labels, ...staticLabels].map((label): [Kind, unknown] => ['label', label]),
  ];
  return (skip ? [] : names).flatMap(([kind, name]) => {
    const oddity = typeof name === 'string' && oddityOf(kind, name);
    if (!oddity) return [];
    return {
      message: `The ${kind} "${name}" of ${describeRule(rule)} ${oddity}.`,
      paths: [],
      parts: [`${kind} ${name}`],
      ...rule.place,
    };
  });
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
  description: 'A group, address or label has a character that nobody meant, or that Windows forbids.',
  inApply: true,
  run: (context) => [...activeRules(context.lists).flatMap(oddInRule), ...unfitGroups(context)],
};
