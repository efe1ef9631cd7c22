import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileNameOf, parentOf } from '../../pure/base/paths.js';
import { type FolderNames, isMetaName, type PairedItem, pairWithMetas } from '../../pure/snapshot/folder-items.js';
import { isHiddenName, isPluginFolder } from '../../pure/unity/asset-paths.js';
import { isAbsent, unreadable } from './disk-source.js';
import { GuidReader } from './guid-reader.js';
import { withRetries } from './retries.js';

export interface ListedNames extends FolderNames {
  /** The subfolders that are symbolic links or junctions. */
  readonly links: ReadonlySet<string>;
  /** The links whose target cannot be reached. They are in none of the other lists. */
  readonly brokenLinks: readonly string[];
}

const NO_LINKS: ReadonlySet<string> = new Set();

function linkTarget(path: string): Pick<Dirent, 'isFile' | 'isDirectory'> | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Undefined if the folder is gone. Subfolders that Unity ignores are left out. */
export function listFolder(root: string, folder: string): ListedNames | undefined {
  let dirents;
  try {
    dirents = withRetries(() => readdirSync(`${root}/${folder}`, { withFileTypes: true }));
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw unreadable(folder, error);
  }
  const folders: string[] = [];
  const metas: string[] = [];
  const files: string[] = [];
  const brokenLinks: string[] = [];
  let links = NO_LINKS;
  for (const dirent of dirents) {
    const { name } = dirent;
    // Node garbles a name that is not UTF-8, and the file cannot be opened under the garbled name.
    if (name.includes('\ufffd') && !linkTarget(`${root}/${folder}/${name}`)) continue;
    const target = dirent.isFile() || dirent.isDirectory() ? dirent : linkTarget(`${root}/${folder}/${name}`);
    if (target?.isFile()) {
      if (isMetaName(name)) metas.push(name);
      else files.push(name);
    } else if (target?.isDirectory() && !isHiddenName(name, true)) {
      folders.push(name);
      const isLink = target !== dirent;
      if (isLink) links = new Set([...links, name]);
    } else if (!target && !isHiddenName(name, true) && dirent.isSymbolicLink()) {
      brokenLinks.push(name);
    }
  }
  return { folders, metas, files, links, brokenLinks };
}

/**
 * Returns a function that builds a folder's items. Until it is called, the folder takes only a few strings. Keeping
 * 100,000 item objects alive during the scan would slow the garbage collector down.
 */
function deferredItems(reader: GuidReader, folder: string, { folders, metas, files }: FolderNames): () => PairedItem[] {
  const readMetas = reader.add(folder, metas);
  const joined = files.join('\0');
  return () => {
    const { names, guids } = readMetas();
    return pairWithMetas({ folders, metas: names, files: joined ? joined.split('\0') : [] }, guids);
  };
}

/** The items of a folder that was just listed. */
export function readItems(root: string, folder: string, names: FolderNames): PairedItem[] {
  const reader = new GuidReader(root);
  const items = deferredItems(reader, folder, names);
  reader.finish();
  return items();
}

export interface Walk {
  /** For each folder, a function that builds its items again at each call. It reads nothing from the disk. */
  readonly folders: Map<string, () => PairedItem[]>;
  /** The linked folders that were met, and whether each was followed. */
  readonly links: Map<string, boolean>;
}

export interface WalkOptions {
  /** Whether to go into a subfolder. All of them by default. */
  readonly enters?: (folder: string) => boolean;
  /** Called just before a folder is listed. */
  readonly onFolder?: (folder: string) => void;
  readonly onProgress?: (done: number, total: number) => void;
}

export function realPath(root: string, file: string): string | undefined {
  try {
    return realpathSync.native(join(root, file));
  } catch {
    return undefined;
  }
}

/** A link to the project, or to a folder above it, is a loop. `target` is a real path. */
export function leadsAboveProject(root: string, target: string): boolean {
  return `${realPath(root, '.')}${sep}`.startsWith(target.endsWith(sep) ? target : target + sep);
}

/**
 * Lists folders and everything below them, with GUIDs. A folder that links also lead to is listed only once, under its
 * real path if the walk reaches that.
 */
export function walkFolders(
  root: string,
  starts: readonly string[],
  { enters, onFolder, onProgress }: WalkOptions = {},
): Walk {
  const walk: Walk = { folders: new Map(), links: new Map() };
  const reader = new GuidReader(root, onProgress);
  const waitingLinks: string[] = [];
  /** The real paths of the listed folders. They are tracked only after the first link has been found. */
  let visited: Set<string | undefined> | undefined;

  const descend = (start: string): void => {
    const pending = [start];
    for (const folder of pending) {
      if (walk.folders.has(folder)) continue;
      if (visited) {
        const real = realPath(root, folder);
        if (visited.has(real)) continue;
        visited.add(real);
      }
      onFolder?.(folder);
      const contents = listFolder(root, folder);
      if (!contents) continue;
      walk.folders.set(folder, deferredItems(reader, folder, contents));
      for (const name of contents.folders) {
        if (isPluginFolder(name)) continue;
        const file = `${folder}/${name}`;
        if (enters && !enters(file)) continue;
        if (contents.links.has(name)) waitingLinks.push(file);
        else pending.push(file);
      }
    }
  };

  try {
    starts.forEach(descend);
    while (waitingLinks.length > 0) {
      visited ??= realPathsOf(root, walk.folders);
      const link = waitingLinks.sort().shift() as string;
      const target = realPath(root, link);
      if (target !== undefined && !leadsAboveProject(root, target)) descend(link);
      walk.links.set(link, walk.folders.has(link));
    }
    reader.finish();
  } finally {
    reader.close();
  }
  return walk;
}

/** The real path of each folder. Only the topmost folders may be links, and parents must come before their children. */
function realPathsOf(root: string, folders: Map<string, unknown>): Set<string | undefined> {
  const real = new Map<string, string | undefined>();
  for (const folder of folders.keys()) {
    const parent = real.get(parentOf(folder));
    real.set(folder, parent === undefined ? realPath(root, folder) : join(parent, fileNameOf(folder)));
  }
  return new Set(real.values());
}
