import type { FolderAnswer, FolderChild, RuleSummary } from '../../model.js';

/** How many children of a folder are asked for at once. */
export const PAGE_SIZE = 200;

/** A part of a folder's children, with the rules that its rule numbers refer to. */
export interface FolderPage extends FolderAnswer {
  rules: readonly RuleSummary[];
}

/** The pages that have been loaded, by folder and then by page number. The top of the tree is the folder ''. */
export type FolderPages = ReadonlyMap<string, ReadonlyMap<number, FolderPage>>;

export interface TreeRow {
  parent: string;
  /** 1 at the top. */
  level: number;
  /** Among its siblings, from 0. */
  position: number;
  siblings: number;
  /** Undefined until its page is loaded. */
  child: FolderChild | undefined;
  rules: readonly RuleSummary[];
  open: boolean;
}

export const pageOf = (position: number): number => Math.floor(position / PAGE_SIZE);

/** The rows of the tree from top to bottom: the children of each open folder follow it. */
export function treeRows(pages: FolderPages, openFolders: ReadonlySet<string>): TreeRow[] {
  const rows: TreeRow[] = [];
  const addChildren = (parent: string, level: number): void => {
    const loaded = pages.get(parent);
    const siblings = loaded?.get(0)?.total ?? 0;
    for (let position = 0; position < siblings; position++) {
      const page = loaded?.get(pageOf(position));
      const child = page?.children[position % PAGE_SIZE];
      const open = child !== undefined && child.hasChildren && openFolders.has(child.path);
      rows.push({ parent, level, position, siblings, child, rules: page?.rules ?? [], open });
      if (open) addChildren(child.path, level + 1);
    }
  };
  addChildren('', 1);
  return rows;
}

/** The folders that a path is in, the outermost first. */
export function foldersAbove(path: string): string[] {
  const names = path.split('/');
  return names.slice(1).map((_, index) => names.slice(0, index + 1).join('/'));
}
