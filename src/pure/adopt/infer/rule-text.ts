import { extensionOf } from '../../base/paths.js';
import { count } from '../../base/text.js';
import type { AssetType, RuleSpec } from '../../rules/rule-spec.js';
import { literalTemplate } from '../../rules/template.js';
import { FILTERS } from '../../rules/text-filters.js';
import type { EntryTable } from '../../snapshot/entry-table.js';
import type { Entry } from '../../unity/group.js';
import { type CommentedRule, commentLines, documentText, fieldLines, rulesLines } from '../yaml-text.js';
import type { DraftRule } from './draft.js';
import { globText, regexText } from '../escapes.js';
import { type Form, needsRegex } from './forms.js';
import { ruleNames } from './rule-names.js';
import type { FoundRule } from './search.js';
import { listsFolders, type Selection, type Selector } from './selection.js';
import type { Subject } from './subjects.js';

/** The segments of the first folder, as parts of a pattern. */
function segmentsOf({ folders, star }: Selection, escape: (text: string) => string, any: string): string[] {
  return (folders[0] as string).split('/').map((segment, i) => (i === star ? any : escape(segment)));
}

/** Several folders become start/{a,b}/end. */
function foldersGlob(selection: Selection): string {
  if (!listsFolders(selection)) return segmentsOf(selection, globText, '*').join('/');
  const paths = selection.folders.toSorted().map((folder) => folder.split('/').map(globText));
  const [first = []] = paths;
  const mostShared = Math.min(...paths.map((path) => path.length)) - 1;
  // Count the segments that all paths share at the start and at the end. At least one must stay for the braces.
  let start = 0;
  let end = 0;
  while (start < mostShared && paths.every((path) => path[start] === first[start])) start++;
  while (start + end < mostShared && paths.every((path) => path.at(-1 - end) === first.at(-1 - end))) end++;
  const middles = paths.map((path) => path.slice(start, path.length - end).join('/'));
  return [...first.slice(0, start), `{${middles.join(',')}}`, ...first.slice(first.length - end)].join('/');
}

function nameGlob({ by, text, extension }: Selector): string {
  if (by === 'all' || by === 'type') return '*';
  const stem = {
    extension: '*',
    prefix: `${globText(text)}*`,
    suffix: `*${globText(text)}`,
    parent: `${globText(text)}/*`,
  };
  return `${stem[by]}.${globText(extension)}`;
}

function globOf(selection: Selection): string {
  const { level, selector } = selection;
  const name = nameGlob(selector);
  const folders = foldersGlob(selection);
  if (level === 1) return `${folders}/${name}`;
  if (level === 2) return `${folders}/*/${name}`;
  return name === '*' ? `${folders}/**` : `${folders}/**/${name}`;
}

/** The folders of the pattern, split at segment `from`. */
function foldersRegex(selection: Selection, from = 0): { above: string; below: string } {
  const { level } = selection;
  const named = segmentsOf(selection, regexText, '[^/]+');
  const anyFolders = level === undefined ? Math.max(0, from - named.length) : level - 1;
  const segments = [...named, ...Array<string>(anyFolders).fill('[^/]+')].map((segment) => `${segment}/`);
  return { above: segments.slice(0, from).join(''), below: segments.slice(from).join('') };
}

function regexOf({ selection, matched }: DraftRule, { capture, trim }: Form): string {
  const { level, selector } = selection;
  const { above, below } = foldersRegex(selection, capture?.from);
  const ending = selector.by === 'extension' ? regexText(`.${selector.extension}`) : '';
  const withoutExtension = matched.filter(({ path }) => extensionOf(path) === '').length;
  if (trim) {
    const folders = below + (level === undefined ? '(?:.+/)?' : '');
    const name = `${regexText(trim.prefix)}(?<name>[^/]+${ending ? '' : '?'})${regexText(trim.suffix)}`;
    const anyEnding = withoutExtension === 0 ? '\\.[^./]+' : '(?:\\.[^./]+)?';
    return `^${above}${capture ? `(?<folders>${folders})` : folders}${name}${ending || anyEnding}$`;
  }
  const name = below + (level === undefined ? '.+' : '[^/]+');
  // Where no name has an extension, as with folders, there is none to take off.
  if (capture?.extension || withoutExtension === matched.length) return `^${above}(?<path>${name}${ending})$`;
  return `^${above}${ending ? `(?<path>${name})${ending}` : `(?<path>${name}?)(?:\\.[^./]+)?`}$`;
}

/** The address with ${RELATIVE} in place of a regex capture, if a glob can give the same. */
function relativeAddress({ selection, matched }: DraftRule, { template, capture, trim }: Form): string | undefined {
  const fixed = (selection.folders[0] as string).split('/').slice(0, selection.star);
  // A glob's fixed folders end at its first special character, even an escaped one.
  if (!capture || trim || capture.from > fixed.length || fixed.some((name) => globText(name) !== name))
    return undefined;
  const hasExtension = ({ path }: Subject): boolean => extensionOf(path) !== '';
  if (matched.some((subject) => subject.folder && hasExtension(subject))) return undefined;
  const keepsExtension = capture.extension && matched.some(hasExtension);
  if (keepsExtension && !matched.every(hasExtension)) return undefined;
  const skipped = fixed.slice(capture.from).map((name) => `${name}/`);
  // The first alternative steps over an escaped dollar sign.
  return template.replace(/\$\$|\$\{path(?:\|(\w+))?\}/g, (token, filter: string | undefined) => {
    if (token === '$$') return token;
    const variable = (name: string): string => `\${${name}${filter ? `|${filter}` : ''}}`;
    const start = FILTERS.get(filter ?? '')?.(skipped.join('')) ?? skipped.join('');
    return literalTemplate(start) + variable('RELATIVE') + (keepsExtension ? `.${variable('EXT')}` : '');
  });
}

function patternAndAddress(rule: DraftRule): { pattern: RuleSpec; address: string | undefined } {
  const { selection, recipe } = rule;
  const address = recipe.address?.template;
  if (needsRegex(recipe.address)) {
    const relative = relativeAddress(rule, recipe.address as Form);
    if (relative !== undefined) return { pattern: { glob: globOf(selection) }, address: relative };
    return { pattern: { regex: regexOf(rule, recipe.address as Form) }, address };
  }
  if (!selection.withFolder) return { pattern: { glob: globOf(selection) }, address };
  const folder = selection.folders[0] as string;
  return { pattern: /[*?\\]/.test(folder) ? { regex: `^${regexText(folder)}(?:/|$)` } : { wildcard: folder }, address };
}

export function commentedRule(rule: FoundRule, name: string): CommentedRule {
  const { recipe, selection, excludes, explained, excludedButMaybeLost } = rule;
  const { pattern, address } = patternAndAddress(rule);
  const simplified = address === '${NAME}';
  const spec: RuleSpec = {
    name,
    ...pattern,
    type: selection.selector.by === 'type' ? [selection.selector.text as AssetType] : undefined,
    exclude: excludes.map(({ glob }) => glob),
    group: recipe.group.template,
    address: simplified ? undefined : address,
    simplified: simplified || undefined,
    addressMode: rule.keepsAddresses ? 'create' : undefined,
    labels: recipe.labels.toSorted((a, b) => a.cost - b.cost).map(({ template }) => template),
  };
  const warnings = excludedButMaybeLost.map(
    (path) => `${path} is excluded, but may have lost its entry. See "addrules check".`,
  );
  return { spec, comments: [count(explained, 'entry', 'entries'), ...warnings] };
}

const MOST_EXAMPLES = 3;
const EXAMPLES_COMMENT =
  '# "addrules check" fails if the rules no longer produce these results. The paths do not have to exist.';

/** Today's entries, one for each of the rules that explain most. */
function examplesOf(rules: readonly FoundRule[], entries: EntryTable): object[] {
  const largest = rules.toSorted((a, b) => b.explained - a.explained).flatMap(({ example }) => example ?? []);
  return largest.slice(0, MOST_EXAMPLES).map(({ path, folder, guid }) => {
    const { group, address, labels } = entries.find(guid as string) as Entry;
    return { path: folder ? `${path}/` : path, group: group.name, address, labels: [...new Set(labels)] };
  });
}

const KEEP_MOVED_ENTRIES = [
  '# An entry stays when its asset moves to a folder where no rule matches it. Write "remove" to remove such entries.',
  'onMoveOut: keep',
  '',
];

const starterText = (groupLines: readonly string[]): string =>
  documentText(
    [
      'Rules for Addressables. The first rule that matches an asset wins. If no rule matches, its entry is left alone.',
      'Try a rule with "addrules explain PATH" and "addrules apply --dry-run", then run "addrules apply".',
    ],
    [
      ...KEEP_MOVED_ENTRIES,
      'allowGroupCreation: true',
      '',
      ...groupLines,
      ...commentLines(['Here are examples to adapt. If "rules:" is still followed by [], remove that first.']),
      'rules: []',
      ...[
        '## Work in progress never ships.',
        '# - glob: Assets/**/WIP/**',
        '#   skip: true',
        '',
        '## Assets/UI/Icons/coin.png is "coin", in the group UI-Icons.',
        '# - glob: Assets/UI/*/*.png',
        '#   group: UI-${PATH[-1]}',
        '#   simplified: true',
        '',
        '## Assets/Characters/Knight/Body.prefab is "knight/Body", with two labels.',
        "# - regex: '^Assets/Characters/(?<who>[^/]+)/(?<part>.+)\\.prefab$'",
        '#   group: Characters',
        '#   address: ${who|lower}/${part}',
        "#   labels: [character, '${who|lower}']",
      ].map((line) => line && `  ${line}`),
      '',
      `#${EXAMPLES_COMMENT}`,
      '# examples:',
      '#   - { path: Assets/UI/Icons/coin.png, group: UI-Icons, address: coin }',
      '#   - { path: Assets/UI/WIP/sketch.png, claimed: false }',
    ],
  );

/** The rule file. Without rules, it is a starter. */
export function inferredText(
  rules: readonly FoundRule[],
  entries: EntryTable,
  groupLines: readonly string[] = [],
): string {
  if (rules.length === 0) return starterText(groupLines);
  const names = ruleNames(rules);
  // A group name with a variable has a cost. With such a name, a new folder will need a new group.
  const allowGroupCreation = rules.some(({ recipe }) => recipe.group.cost > 0) || undefined;
  return documentText(
    [
      'Written by "addrules init" from your Addressables groups. The entry counts below are not updated.',
      'The first rule that matches an asset wins. If no rule matches, its entry is left alone.',
      'Without "address" or "simplified", the address is the path. An address that was set by hand is then kept.',
    ],
    [
      ...KEEP_MOVED_ENTRIES,
      ...fieldLines({ allowGroupCreation }),
      ...rulesLines(rules.map((rule, i) => commentedRule(rule, names[i] as string))),
      '',
      ...groupLines,
      EXAMPLES_COMMENT,
      ...fieldLines({ examples: examplesOf(rules, entries) }),
    ],
  );
}
