// The patterns that init considers, and what each matches.
import { getOrCreate, groupBy } from '../../base/collections.js';
import { fileNameOf, parentOf, stemOf } from '../../base/paths.js';
import { ordinal } from '../../base/text.js';
import { kindOf } from '../../unity/asset-kinds.js';
import type { Evidence, Subject, SubjectList } from './subjects.js';
import { affixesOf } from './words.js';

/** Which assets of a folder a pattern takes. */
export interface Selector {
  readonly by: 'all' | 'type' | 'extension' | 'prefix' | 'suffix' | 'parent';
  /** The type, the part of the name, or the name of the parent folder. */
  readonly text: string;
  readonly extension: string;
}

export interface Selection {
  readonly folders: readonly string[];
  /** If set, this path segment is written as `*`. `folders` then lists every folder that the pattern matches. */
  readonly star?: number;
  /** 1 is directly in a folder, 2 is in its subfolders, and undefined is at any depth. */
  readonly level: 1 | 2 | undefined;
  readonly selector: Selector;
  /** It takes the folder itself as well. */
  readonly withFolder?: boolean;
}

/** Whether its pattern names several folders in braces. */
export function listsFolders({ folders, star }: Selection): boolean {
  return folders.length > 1 && star === undefined;
}

/** Binary search for the first index at which `reached` is true. It must be true for all later items too. */
function firstWhere<T>(items: readonly T[], reached: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (reached(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function reversed(text: string): string {
  return text.split('').reverse().join('');
}

/** Finds a selection's assets without looking at any other, since thousands of selections are tried. */
export class SubjectIndex {
  private readonly selectors = new Map<string, Selector>();
  private readonly selected = new Map<Selector, readonly Subject[]>();
  private readonly byDepth = new Map<Selector, Map<number, Subject[]>>();
  private readonly byExtension: Map<string, Subject[]>;
  private readonly byParent = new Map<string, Map<string, Subject[]>>();
  private readonly sortedNames = new Map<string, { key: string; subject: Subject }[]>();
  private readonly broadSelectors = new Map<string, Selector[]>();
  private readonly subfolders: Map<string, string[]>;

  private readonly sprites = new Map<Subject, boolean>();

  constructor(
    private readonly list: SubjectList,
    private readonly evidence: Pick<Evidence, 'isSprite'>,
  ) {
    this.subfolders = groupBy(list.ranges.keys(), parentOf);
    this.byExtension = groupBy(list.subjects, ({ extension }) => extension);
  }

  selector(by: Selector['by'], text = '', extension = ''): Selector {
    return getOrCreate(this.selectors, `${by}/${text}/${extension}`, () => ({ by, text, extension }));
  }

  /** The selectors that take the subject whatever its name is. */
  selectorsByKind(subject: Subject): readonly Selector[] {
    const selectors = this.selectorsByExtension(subject);
    return this.isSprite(subject) ? [...selectors, this.selector('type', 'sprite')] : selectors;
  }

  private isSprite(subject: Subject): boolean {
    if (subject.folder || kindOf(subject.path) !== 'texture') return false;
    return getOrCreate(this.sprites, subject, () => this.evidence.isSprite(subject.asset));
  }

  private selectorsByExtension({ folder, extension, path }: Subject): readonly Selector[] {
    return getOrCreate(this.broadSelectors, folder ? '/' : extension, () => {
      const kind = folder ? undefined : kindOf(path);
      return [
        this.selector('all'),
        this.selector('type', folder ? 'folder' : 'file'),
        ...(kind ? [this.selector('type', kind)] : []),
        ...(extension ? [this.selector('extension', '', extension)] : []),
      ];
    });
  }

  selectorsByName(subject: Subject): Selector[] {
    const { extension, path } = subject;
    if (extension === '') return [];
    const { prefixes, suffixes } = affixesOf(stemOf(path));
    return [
      this.selector('parent', fileNameOf(parentOf(path)), extension),
      ...suffixes.map((suffix) => this.selector('suffix', suffix, extension)),
      ...prefixes.map((prefix) => this.selector('prefix', prefix, extension)),
    ];
  }

  /** How many subjects lie beneath a folder. */
  sizeOf(folder: string): number {
    const [start, end] = this.list.ranges.get(folder) ?? [0, 0];
    return end - start;
  }

  contentsOf(folder: string): Subject[] {
    return this.list.subjects.slice(...(this.list.ranges.get(folder) ?? [0, 0]));
  }

  /** The folders that match "parent/<any folder><path>". `path` starts with a slash. */
  inEveryFolderOf(parent: string, path: string): string[] {
    const folders = (this.subfolders.get(parent) ?? []).map((folder) => folder + path);
    return folders.filter((folder) => this.list.ranges.has(folder));
  }

  /** The folder as a subject, if it is one. */
  folderAt(folder: string): Subject | undefined {
    const subject = this.list.subjects[(this.list.ranges.get(folder)?.[0] ?? 0) - 1];
    return subject?.path === folder ? subject : undefined;
  }

  /** The subjects that are inside the folder, or undefined if there are more than `most`. They must be in index order. */
  beneath(folder: string, subjects: readonly Subject[], most = Infinity): Subject[] | undefined {
    const [start, end] = this.list.ranges.get(folder) ?? [0, 0];
    const from = firstWhere(subjects, ({ index }) => index >= start);
    const to = firstWhere(subjects, ({ index }) => index >= end);
    return to - from > most ? undefined : subjects.slice(from, to);
  }

  /** Undefined if it matches more than `most` in one folder. */
  match({ folders, level, selector, withFolder }: Selection, most = Infinity): Subject[] | undefined {
    // A file must be read to tell a sprite, so only the images in these folders are asked.
    if (selector === this.selector('type', 'sprite')) {
      const images = this.match({ folders, level, selector: this.selector('type', 'texture') }, most);
      return images?.filter((image) => this.isSprite(image));
    }
    const matched: Subject[][] = [];
    for (const folder of folders) {
      const subjects =
        level === undefined ? this.select(selector) : this.atDepth(selector, folder.split('/').length + level - 1);
      const found = this.beneath(folder, subjects, most);
      if (!found) return undefined;
      // In "folder/**/Name/*", the folder itself cannot be the one called Name.
      const inner = selector.by === 'parent' ? found.filter(({ path }) => parentOf(path) !== folder) : found;
      const folderSubject = withFolder && this.folderAt(folder);
      matched.push(folderSubject ? [folderSubject] : [], inner);
    }
    return matched.flat();
  }

  private atDepth(selector: Selector, depth: number): readonly Subject[] {
    const byDepth = getOrCreate(this.byDepth, selector, () =>
      groupBy(this.select(selector), (subject) => subject.depth),
    );
    return byDepth.get(depth) ?? [];
  }

  private select(selector: Selector): readonly Subject[] {
    return getOrCreate(this.selected, selector, () => {
      const { by, text, extension } = selector;
      const sameExtension = this.byExtension.get(extension) ?? [];
      if (by === 'extension') return sameExtension;
      if (by === 'prefix' || by === 'suffix') return this.withAffix(selector, sameExtension);
      if (by === 'parent') {
        const byParent = getOrCreate(this.byParent, extension, () =>
          groupBy(sameExtension, ({ path }) => fileNameOf(parentOf(path))),
        );
        return byParent.get(text) ?? [];
      }
      return this.list.subjects.filter((subject) => this.selectorsByExtension(subject).includes(selector));
    });
  }

  private withAffix({ by, text, extension }: Selector, sameExtension: readonly Subject[]): Subject[] {
    const keyOf = (stem: string): string => (by === 'prefix' ? stem : reversed(stem));
    const names = getOrCreate(this.sortedNames, `${by}/${extension}`, () =>
      sameExtension
        .map((subject) => ({ key: keyOf(subject.name.slice(0, -extension.length - 1)), subject }))
        .sort((a, b) => ordinal(a.key, b.key)),
    );
    const start = keyOf(text);
    return names
      .slice(
        firstWhere(names, ({ key }) => key >= start),
        firstWhere(names, ({ key }) => key > start && !key.startsWith(start)),
      )
      .map(({ subject }) => subject)
      .sort((a, b) => a.index - b.index);
  }
}
