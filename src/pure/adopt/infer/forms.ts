// The templates that could have given an entry its group, its address or a label.
import { getOrCreate, pushTo } from '../../base/collections.js';
import { extensionOf, fileNameOf, parentOf, stemOf } from '../../base/paths.js';
import { FILTERS } from '../../rules/filters.js';
import { compileTemplate, literalTemplate } from '../../rules/template.js';
import { isStale } from './stale-addresses.js';
import { type Trim, trimmedName, trimsOf, withoutStyle } from './words.js';

export interface Form {
  readonly id: number;
  readonly template: string;
  /** Of two forms that explain the same entries, the cheaper is the one that a person would write. */
  readonly cost: number;
  /** Set if the template holds ${path}: the path from this segment on, with or without its extension. */
  readonly capture?: { readonly from: number; readonly extension: boolean };
  /** Set if the template holds ${name}: the name less these words. ${folders}${name} then stands for ${path}. */
  readonly trim?: Trim;
}

/** Only a regex can give a part of the path, or of the name. */
export function needsRegex(form: Form | undefined): boolean {
  return form?.capture !== undefined || form?.trim !== undefined;
}

/** Gives the form's text for a path, as a rule would. */
export function formFiller({ template, capture, trim }: Form): (path: string) => string | undefined {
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
export interface Choice {
  readonly id: number;
  forms: readonly Form[];
}

type Text = Pick<Form, 'template' | 'cost'>;

interface Casing {
  readonly suffix: string;
  readonly cost: number;
  readonly apply: (text: string) => string;
}

/** Where a file's name stands in a text. */
interface Sighting {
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

function literal(text: string): Text {
  return { template: literalTemplate(text), cost: 0 };
}

function variable(name: string, casing: Casing, cost: number): Text {
  return { template: `\${${name}${casing.suffix}}`, cost: cost + casing.cost };
}

function concat(...parts: Text[]): Text {
  return {
    template: parts.map(({ template }) => template).join(''),
    cost: parts.reduce((sum, { cost }) => sum + cost, 0),
  };
}

function keyOf(sightings: readonly Sighting[]): string {
  return sightings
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

/** `text` with the names of these folders, where it holds them in this order, replaced by variables. */
function withFolders(text: string, folders: readonly { name: string; as: Text }[]): Text | undefined {
  const parts: Text[] = [];
  let rest = text;
  for (const { name, as } of folders.toReversed()) {
    const at = name === '' ? -1 : rest.lastIndexOf(name);
    if (at === -1) continue;
    parts.unshift(as, literal(rest.slice(at + name.length)));
    rest = rest.slice(0, at);
  }
  return parts.length === 0 ? undefined : concat(literal(rest), ...parts);
}

/** Finds forms, and hands out one object for each, so that they compare by identity. */
export class FormFinder {
  private readonly forms = new Map<string, Form>();
  private readonly choices = new Map<string, Choice>();
  private readonly cased = new Map(CASINGS.map((casing) => [casing, new Map<string, string>()]));
  /** The address that a rule gives when it names none. */
  readonly wholePath = this.form(literal(''));

  /** For a group or a label. In a group's name, a slash becomes "-". */
  forName(name: string, path: string, slash: '-' | '/'): Choice {
    const folder = parentOf(path);
    const sightings = this.sightings(name, path).filter(({ extension }) => !extension);
    return this.choice(`name\n${slash}\n${folder}\n${name}\n${keyOf(sightings)}`, () => {
      const wholeFolder = CASINGS.filter((casing) => this.inCase(folder, casing).replaceAll('/', slash) === name);
      return [
        ...this.spellings(name, folder.split('/'), true),
        ...wholeFolder.map((casing) => variable('DIR', casing, 2.5)),
        ...sightings.map(({ casing, before, after }) =>
          concat(literal(before), variable('NAME', casing, 4), literal(after)),
        ),
      ].map((text) => this.form(text));
    });
  }

  forAddress(address: string, path: string): Choice {
    if (address === path) return this.choice('path', () => [this.wholePath]);
    if (isStale(address, path)) return this.choice('stale', () => []);
    const folder = parentOf(path);
    const whole = this.sightings(address, path);
    const sightings = whole.length > 0 ? whole : this.trimmedSightings(address, path);
    return this.choice(`address\n${folder}\n${whole.length > 0 ? '' : address}\n${keyOf(sightings)}`, () => {
      const folders = folder.split('/');
      // It may be named after its folder. The first spelling is the bare text, which would serve one asset only.
      const afterFolder = whole.length > 0 ? [] : this.spellings(address, folders, true).slice(1);
      return [
        ...afterFolder.map((text) => this.form(text)),
        ...sightings.flatMap((sighting) => this.addressForms(sighting, folders)),
      ];
    });
  }

  /** Takes out of every choice the forms that explain nothing beyond what one cheaper form does. */
  dropRedundant(choices: Iterable<Choice>): void {
    const holders = new Map<Form, Choice[]>();
    const all = [...choices];
    for (const choice of all) for (const form of choice.forms) pushTo(holders, form, choice);
    const redundant = new Set<Form>();
    for (const [form, own] of holders) {
      const { forms } = own[0] as Choice;
      const cheaper = forms.filter(({ cost }) => cost < form.cost);
      if (cheaper.some((other) => own.every((choice) => choice.forms.includes(other)))) redundant.add(form);
    }
    for (const choice of all) choice.forms = choice.forms.filter((form) => !redundant.has(form));
  }

  private sightings(address: string, path: string): Sighting[] {
    const [stem, extension] = [stemOf(path), extensionOf(path)];
    return CASINGS.flatMap((casing) => {
      const name = casing.apply(stem);
      const ending = extension && `.${this.inCase(extension, casing)}`;
      const whole = name === '' ? -1 : address.lastIndexOf(name + ending);
      const at = whole !== -1 || name === '' ? whole : address.lastIndexOf(name);
      if (at === -1) return [];
      const [before, after] = [
        address.slice(0, at),
        address.slice(at + name.length + (whole === -1 ? 0 : ending.length)),
      ];
      // A name without an extension, as a folder's is, fits both conventions.
      return (ending ? [whole !== -1] : [false, true]).map((own) => ({ casing, extension: own, before, after }));
    });
  }

  /** Where the address ends in most of the name. */
  private trimmedSightings(address: string, path: string): Sighting[] {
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

  private addressForms({ casing, extension, before, after, trim }: Sighting, folders: readonly string[]): Form[] {
    const name = trim
      ? concat(variable('name', casing, 3), ...(extension ? [literal('.'), variable('EXT', casing, 0)] : []))
      : variable(extension ? 'FILE' : 'NAME', casing, extension ? 1.05 : 1);
    const forms = this.spellings(before, folders, true).map((start) =>
      this.form(concat(start, name, literal(after)), trim),
    );
    let rest = before;
    for (let from = folders.length; from > 0; from--) {
      for (const start of this.spellings(rest, folders.slice(0, from), false)) {
        // The less that stands before the capture, the more folders the rule serves.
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
  private spellings(text: string, folders: readonly string[], endsAtParent: boolean): Text[] {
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
    return getOrCreate(this.cased.get(casing) as Map<string, string>, text, () => casing.apply(text));
  }

  private form({ template, cost }: Text, trim?: Trim, capture?: Form['capture']): Form {
    const key = `${capture?.from} ${capture?.extension} ${trim?.prefix}/${trim?.suffix}/${template}`;
    return getOrCreate(this.forms, key, () => ({ id: this.forms.size, template, cost, capture, trim }));
  }

  private choice(key: string, find: () => Form[]): Choice {
    return getOrCreate(this.choices, key, () => ({
      id: this.choices.size,
      forms: [...new Set(find())].sort((a, b) => a.cost - b.cost),
    }));
  }
}
