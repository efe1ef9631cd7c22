// Finds the text templates that could have given an entry its group, its address or a label.
import { getOrCreate, pushTo } from '../../base/collections.js';
import { extensionOf, fileNameOf, parentOf, stemOf } from '../../base/paths.js';
import { FILTERS } from '../../rules/text-filters.js';
import { compileTemplate, literalTemplate } from '../../rules/template.js';
import { isStale } from './stale-addresses.js';
import { type Trim, trimmedName, trimsOf, withoutStyle } from './words.js';

/** A text template, with what the rule's pattern must capture for it. */
export interface Form {
  readonly id: number;
  readonly template: string;
  /** Of two forms that explain the same entries, the cheaper is the one that a person would write. */
  readonly cost: number;
  /** Set if the template uses ${path}, which is the path from segment `from` on, with or without its extension. */
  readonly capture?: { readonly from: number; readonly extension: boolean };
  /** Set if the template uses ${name}, the file name without these words. It then has ${folders}${name} for ${path}. */
  readonly trim?: Trim;
  /** Set if the template uses an `AssetValue`, so that the path alone cannot fill it. */
  readonly readsAsset?: boolean;
}

/** A variable that does not come from the asset's path, such as CLASS or FIELD[id], and its text for one asset. */
export interface AssetValue {
  readonly variable: string;
  readonly text: string;
}

/** Only a regex can give a part of the path, or of the name. */
export function needsRegex(form: Form | undefined): boolean {
  return form?.capture !== undefined || form?.trim !== undefined;
}

/** Gives the form's text for a path, as a rule would. */
export function formFiller({ template, capture, trim, readsAsset }: Form): (path: string) => string | undefined {
  if (readsAsset) return () => undefined;
  const groups = ['path', 'folders', 'name'].map((name, i) => ({ name, number: i + 1 }));
  const fill = compileTemplate(template, groups);
  return (path) => {
    const folders = path
      .split('/')
      .slice(capture?.from, -1)
      .map((folder) => `${folder}/`)
      .join('');
    const whole = folders + (capture?.extension ? fileNameOf(path) : stemOf(path));
    const texts = [path, whole, folders, trim && trimmedName(path, trim)];
    const text = fill(path, { index: 0, group: (number) => texts[number] });
    return typeof text === 'string' ? text : undefined;
  };
}

/** The forms that give one value, cheapest first. Entries that are alike share the object. */
export interface FormOptions {
  readonly id: number;
  forms: readonly Form[];
}

type TemplatePart = Pick<Form, 'template' | 'cost'>;

interface Casing {
  readonly suffix: string;
  readonly cost: number;
  readonly apply: (text: string) => string;
}

/** Where a file's name occurs in an address, a group name or a label. */
interface NameOccurrence {
  readonly casing: Casing;
  readonly extension: boolean;
  readonly before: string;
  readonly after: string;
  readonly trim?: Trim;
}

const CASINGS: readonly Casing[] = [
  { suffix: '', cost: 0, apply: (text) => text },
  ...[...FILTERS].map(([name, apply], i) => ({ suffix: `|${name}`, cost: 1 + i / 10, apply })),
];

function literal(text: string): TemplatePart {
  return { template: literalTemplate(text), cost: 0 };
}

function variable(name: string, casing: Casing, cost: number): TemplatePart {
  return { template: `\${${name}${casing.suffix}}`, cost: cost + casing.cost };
}

function concat(...parts: TemplatePart[]): TemplatePart {
  return {
    template: parts.map(({ template }) => template).join(''),
    cost: parts.reduce((sum, { cost }) => sum + cost, 0),
  };
}

function keyOf(occurrences: readonly NameOccurrence[]): string {
  return occurrences
    .flatMap(({ casing, extension, before, after, trim }) => [
      casing.suffix,
      extension,
      before,
      after,
      trim?.prefix,
      trim?.suffix,
    ])
    .join('\n');
}

/** Replaces the names of these folders with variables, where they occur in the text in this order. */
function withFolders(text: string, folders: readonly { name: string; as: TemplatePart }[]): TemplatePart | undefined {
  const parts: TemplatePart[] = [];
  let rest = text;
  for (const { name, as } of folders.toReversed()) {
    const at = name === '' ? -1 : rest.lastIndexOf(name);
    if (at === -1) continue;
    parts.unshift(as, literal(rest.slice(at + name.length)));
    rest = rest.slice(0, at);
  }
  return parts.length === 0 ? undefined : concat(literal(rest), ...parts);
}

/** An asset with many fields could match by chance in many ways, and each one multiplies the recipes. */
const MOST_VALUE_FORMS = 16;
/** More than any form from the path, which is easier to check by eye. */
const VALUE_COST = 4.5;
const WORD_CHARACTER = /^[\p{L}\p{N}]{2}$/u;

/** Each way to write the text with one of the values, and the text that comes before that value. */
function splitsAtValues(text: string, values: readonly AssetValue[]): { before: string; rest: TemplatePart }[] {
  return values.flatMap((value) =>
    CASINGS.flatMap((casing) => {
      const cased = casing.apply(value.text);
      const at = cased === '' ? -1 : text.lastIndexOf(cased);
      if (at === -1 || (casing.suffix !== '' && !/\p{L}/u.test(cased))) return [];
      const end = at + cased.length;
      // A short value, such as 1, is in many texts by chance. It counts only if nothing follows it in the same word.
      if (cased.length < 3 && WORD_CHARACTER.test(text.slice(end - 1, end + 1))) return [];
      // Less fixed text means that the value explains more.
      const cost = VALUE_COST + (text.length - cased.length) / 100;
      return {
        before: text.slice(0, at),
        rest: concat(variable(value.variable, casing, cost), literal(text.slice(end))),
      };
    }),
  );
}

/** The ways to write the text with one or two of the values. */
function valueSpellings(text: string, values: readonly AssetValue[]): TemplatePart[] {
  return splitsAtValues(text, values).flatMap(({ before, rest }) => [
    concat(literal(before), rest),
    ...splitsAtValues(before, values).map((first) => concat(literal(first.before), first.rest, rest)),
  ]);
}

/** Finds forms, and returns the same object for equal forms, so that they can be compared with ===. */
export class FormFinder {
  private readonly forms = new Map<string, Form>();
  private readonly choices = new Map<string, FormOptions>();
  private readonly caseCache = new Map(CASINGS.map((casing) => [casing, new Map<string, string>()]));
  /** The address that a rule gives when it names none. */
  readonly wholePath = this.form(literal(''));
  /** For an address that no rule should give. */
  readonly none = this.choice('none', () => []);

  /** For a group or a label. In a group's name, a slash becomes "-". */
  forName(name: string, path: string, slash: '-' | '/'): FormOptions {
    const folder = parentOf(path);
    const occurrences = this.occurrences(name, path).filter(({ extension }) => !extension);
    return this.choice(`name\n${slash}\n${folder}\n${name}\n${keyOf(occurrences)}`, () => {
      const wholeFolder = CASINGS.filter((casing) => this.inCase(folder, casing).replaceAll('/', slash) === name);
      return [
        ...this.spellings(name, folder.split('/'), true),
        ...wholeFolder.map((casing) => variable('DIR', casing, 2.5)),
        ...occurrences.map(({ casing, before, after }) =>
          concat(literal(before), variable('NAME', casing, 4), literal(after)),
        ),
      ].map((text) => this.form(text));
    });
  }

  forAddress(address: string, path: string): FormOptions {
    if (address === path) return this.choice('path', () => [this.wholePath]);
    if (isStale(address, path)) return this.none;
    const folder = parentOf(path);
    const whole = this.occurrences(address, path);
    const occurrences = whole.length > 0 ? whole : this.trimmedOccurrences(address, path);
    return this.choice(`address\n${folder}\n${whole.length > 0 ? '' : address}\n${keyOf(occurrences)}`, () => {
      const folders = folder.split('/');
      // The address may come from a folder's name. Skip the first spelling: it is fixed text, which fits only one asset.
      const afterFolder = whole.length > 0 ? [] : this.spellings(address, folders, true).slice(1);
      return [
        ...afterFolder.map((text) => this.form(text)),
        ...occurrences.flatMap((occurrence) => this.addressForms(occurrence, folders)),
      ];
    });
  }

  /** Adds the forms that use the asset's values to the options for a group, a label or an address. */
  withValues(options: FormOptions, text: string, path: string, values: readonly AssetValue[]): FormOptions {
    const letters = withoutStyle(text);
    const present = values.filter((value) => letters.includes(withoutStyle(value.text)));
    if (present.length === 0) return options;
    const beforeName = this.occurrences(text, path).flatMap(({ casing, extension, before, after }) =>
      valueSpellings(before, present).map((start) =>
        concat(start, variable(extension ? 'FILE' : 'NAME', casing, 0), literal(after)),
      ),
    );
    const forms = [...beforeName, ...valueSpellings(text, present)]
      .filter((part, i, all) => all.findIndex(({ template }) => template === part.template) === i)
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_VALUE_FORMS)
      .map(({ template, cost }) =>
        getOrCreate(this.forms, `values ${template}`, () => ({
          id: this.forms.size,
          template,
          cost,
          readsAsset: true,
        })),
      );
    if (forms.length === 0) return options;
    return this.choice(`values\n${options.id}\n${forms.map(({ id }) => id).join()}`, () => [
      ...options.forms,
      ...forms,
    ]);
  }

  /** Removes a form from all options if one cheaper form is available everywhere that it is. */
  dropRedundant(choices: Iterable<FormOptions>): void {
    const choicesByForm = new Map<Form, FormOptions[]>();
    const all = [...choices];
    for (const choice of all) for (const form of choice.forms) pushTo(choicesByForm, form, choice);
    const redundant = new Set<Form>();
    for (const [form, choicesWithForm] of choicesByForm) {
      const { forms } = choicesWithForm[0] as FormOptions;
      const cheaper = forms.filter(({ cost }) => cost < form.cost);
      const isAlwaysAvailable = (other: Form): boolean =>
        choicesWithForm.every((choice) => choice.forms.includes(other));
      if (cheaper.some(isAlwaysAvailable)) redundant.add(form);
    }
    for (const choice of all) choice.forms = choice.forms.filter((form) => !redundant.has(form));
  }

  private occurrences(address: string, path: string): NameOccurrence[] {
    const stem = stemOf(path);
    const extension = extensionOf(path);
    return CASINGS.flatMap((casing) => {
      const name = casing.apply(stem);
      const ending = extension && `.${this.inCase(extension, casing)}`;
      if (name === '') return [];
      const fullNameAt = address.lastIndexOf(name + ending);
      const hasEnding = fullNameAt !== -1;
      const at = hasEnding ? fullNameAt : address.lastIndexOf(name);
      if (at === -1) return [];
      const before = address.slice(0, at);
      const after = address.slice(at + name.length + (hasEnding ? ending.length : 0));
      // A name without an extension, such as a folder's, fits templates with and without the extension.
      const variants = ending ? [hasEnding] : [false, true];
      return variants.map((withExtension) => ({ casing, extension: withExtension, before, after }));
    });
  }

  /** For an address that ends with the file's name, but leaves out some of its first or last words. */
  private trimmedOccurrences(address: string, path: string): NameOccurrence[] {
    const extension = extensionOf(path);
    const ending = address.slice(-extension.length - 1);
    const hasExtension = extension !== '' && ending.toLowerCase() === `.${extension.toLowerCase()}`;
    const bare = hasExtension ? address.slice(0, -ending.length) : address;
    const letters = withoutStyle(bare);
    const trims = trimsOf(stemOf(path)).filter(({ rest }) => letters.endsWith(withoutStyle(rest)));
    return CASINGS.flatMap((casing) => {
      const trim = trims.find(({ rest }) => casing.apply(rest) !== '' && bare.endsWith(casing.apply(rest)));
      if (!trim || (hasExtension && ending !== `.${this.inCase(extension, casing)}`)) return [];
      const before = bare.slice(0, -casing.apply(trim.rest).length);
      return { casing, extension: hasExtension, before, after: '', trim };
    });
  }

  private addressForms({ casing, extension, before, after, trim }: NameOccurrence, folders: readonly string[]): Form[] {
    const name = trim
      ? concat(variable('name', casing, 3), ...(extension ? [literal('.'), variable('EXT', casing, 0)] : []))
      : variable(extension ? 'FILE' : 'NAME', casing, extension ? 1.05 : 1);
    const forms = this.spellings(before, folders, true).map((start) =>
      this.form(concat(start, name, literal(after)), trim),
    );
    let rest = before;
    for (let from = folders.length; from > 0; from--) {
      for (const start of this.spellings(rest, folders.slice(0, from), false)) {
        // A form with less text before the capture fits more folders, so it is a little cheaper.
        const cost = (extension ? 2.05 : 2) + rest.length / 1000;
        const captured = trim ? concat(variable('folders', casing, cost - 1), name) : variable('path', casing, cost);
        forms.push(this.form(concat(start, captured, literal(after)), trim, { from, extension }));
      }
      const above = `${this.inCase(folders[from - 1] as string, casing)}/`;
      if (!rest.endsWith(above)) return forms;
      rest = rest.slice(0, -above.length);
    }
    return [
      ...forms,
      this.form(concat(literal(rest), variable('DIR', casing, 0), literal('/'), name, literal(after)), trim),
    ];
  }

  /** The text itself, and the ways to make it from the names of the folders. */
  private spellings(text: string, folders: readonly string[], endsAtParent: boolean): TemplatePart[] {
    const texts = [literal(text)];
    for (const casing of text === '' ? [] : CASINGS) {
      const found = folders.flatMap((folder, i) => {
        const name = this.inCase(folder, casing);
        return i > 0 && text.includes(name) ? { name, as: variable(`PATH[${i}]`, casing, 2), i } : [];
      });
      const parent = found.filter(({ i }) => endsAtParent && i === folders.length - 1);
      const ways = [
        ...found.map((one) => [one]),
        found,
        parent.map(({ name }) => ({ name, as: variable('PATH[-1]', casing, 2.01) })),
      ];
      texts.push(...ways.flatMap((way) => withFolders(text, way) ?? []));
    }
    return texts;
  }

  private inCase(text: string, casing: Casing): string {
    return getOrCreate(this.caseCache.get(casing) as Map<string, string>, text, () => casing.apply(text));
  }

  private form({ template, cost }: TemplatePart, trim?: Trim, capture?: Form['capture']): Form {
    const key = `${capture?.from} ${capture?.extension} ${trim?.prefix}/${trim?.suffix}/${template}`;
    return getOrCreate(this.forms, key, () => ({ id: this.forms.size, template, cost, capture, trim }));
  }

  private choice(key: string, find: () => Form[]): FormOptions {
    return getOrCreate(this.choices, key, () => ({
      id: this.choices.size,
      forms: [...new Set(find())].sort((a, b) => a.cost - b.cost),
    }));
  }
}
