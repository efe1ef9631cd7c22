// What the menu beside a field offers: names from the project, ready styles, and variables.
import type { ProjectChoices } from '../../model.js';
import type { FormKind } from './schema-fields.js';

export interface Offer {
  readonly section: string;
  readonly title: string;
  readonly value: string;
  readonly example?: string;
  /** Goes in at the cursor, and does not replace the text. */
  readonly isPart?: boolean;
}

type Row = readonly [title: string, value: string, example: string];

/** The asset that the examples are for. */
const SAMPLE = 'Assets/Art/Hero/Old Sword.png';

const ready = (section: string, rows: readonly Row[], isPart = false): Offer[] =>
  rows.map(([title, value, example]) => ({ section, title, value, example, isPart }));

const STYLES = `Ready styles, shown for ${SAMPLE}`;

const ADDRESS_STYLES = ready(STYLES, [
  ['File name', '${NAME}', 'Old Sword'],
  ['File name with extension', '${FILE}', 'Old Sword.png'],
  ['File name in lower case, with hyphens', '${NAME|kebab}', 'old-sword'],
  ['Folder and file name', '${PATH[-1]}/${NAME}', 'Hero/Old Sword'],
  ['Path below this folder', '${RELATIVE}', 'Hero/Old Sword'],
  ['Full path', '${PATH}', SAMPLE],
]);

const GROUP_STYLES = ready(STYLES, [
  ['One group for each folder', '${PATH[-1]}', 'Hero'],
  ['One group for each folder in Assets', '${PATH[1]}', 'Art'],
  ['One group for each asset', '${NAME}', 'Old Sword'],
]);

const LABEL_STYLES = ready(STYLES, [
  ["The name of the asset's folder", '${PATH[-1]}', 'Hero'],
  ['The same in lower case', '${PATH[-1]|lower}', 'hero'],
  ['The extension', '${EXT}', 'png'],
]);

const VARIABLES = ready(
  'Add at the cursor',
  [
    ['The file name', '${NAME}', 'Old Sword'],
    ['The extension', '${EXT}', 'png'],
    ["The asset's folder", '${PATH[-1]}', 'Hero'],
    ['The folder above that', '${PATH[-2]}', 'Art'],
    ['The path of the folder', '${DIR}', 'Assets/Art/Hero'],
    ['The class', '${CLASS}', 'Texture2D'],
    ['The GUID', '${GUID}', '3f2a…'],
  ],
  true,
);

const EXCLUDES = ready('Ready patterns', [
  ['Folders named WIP', '**/WIP/**', '**/WIP/**'],
  ['Names that start with _', '_*', '_*'],
]);

function named(section: string, names: readonly string[], written = (name: string) => name): Offer[] {
  return names.map((name) => ({ section, title: name, value: written(name) }));
}

/** In a text template, a dollar sign starts a variable. */
const asTemplate = (name: string): string => name.split('$').join('$$');

/** The group that a rule's `group` gives every asset. Undefined if it is empty or has a variable. */
export function plainGroupName(template: string): string | undefined {
  const parts = template.trim().split('$$');
  if (parts.some((part) => part.includes('$'))) return undefined;
  return parts.join('$').replace(/[\\/]/g, '-') || undefined;
}

export function offersFor(form: FormKind, key: string, project: ProjectChoices): Offer[] {
  const groups = 'Groups in this project';
  const labels = 'Labels in this project';
  switch (key) {
    case 'name':
      return form === 'group' ? named(groups, project.groups) : [];
    case 'owns':
    case 'inGroup':
    case 'updateGroups':
      return named(groups, project.groups);
    case 'group':
      return [...GROUP_STYLES, ...named(groups, project.groups, asTemplate), ...VARIABLES];
    case 'address':
      return [...ADDRESS_STYLES, ...VARIABLES];
    case 'labels':
      return [...LABEL_STYLES, ...named(labels, project.labels, asTemplate)];
    case 'staticLabels':
      return named(labels, project.labels);
    case 'class':
    case 'exactClass':
      return named('Classes in this project', project.classes);
    case 'template':
      return named('Group templates in this project', project.groupTemplates);
    case 'exclude':
      return [...EXCLUDES, ...named('Files that end in', project.extensions, (extension) => `*.${extension}`)];
    default:
      return [];
  }
}
