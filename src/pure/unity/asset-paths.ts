import { extensionOf, isAtOrUnder } from '../base/paths.js';
import type { Dialect } from './dialect.js';

const HIDDEN_FOLDER = /^\.|~$|^cvs$/i;
// The names after "cvs" are files that Explorer and Finder create. Unity ignores them for their hidden attribute.
const HIDDEN_FILE = /^\.|~$|\.tmp$|^(?:cvs|thumbs\.db|ehthumbs\.db|desktop\.ini|icon\r)$/i;
const PLUGIN_FOLDER = /\.(?:bundle|framework|xcframework|plugin|androidlib)$/i;

/** Unity's asset database does not see these files and folders. */
export function isHiddenName(name: string, folder: boolean): boolean {
  return (folder ? HIDDEN_FOLDER : HIDDEN_FILE).test(name);
}

/** Unity treats such a folder as a single asset, and does not look inside. */
export function isPluginFolder(name: string): boolean {
  return PLUGIN_FOLDER.test(name);
}

/** Why Unity has no asset at this path, whatever is on disk there. */
export function whyInvisible(path: string, folder: boolean): string | undefined {
  const names = path.split('/');
  const last = names.length - 1;
  const hidden = names.find((name, i) => isHiddenName(name, folder || i < last));
  if (hidden !== undefined)
    return `Unity ignores "${hidden}". It ignores names that start with ".", end with "~" or ".tmp", or are "cvs", and the system files of Explorer and Finder`;
  const rootDepth = names[0] === 'Packages' ? 2 : 1;
  const plugin = names.slice(rootDepth, last).find(isPluginFolder);
  return plugin === undefined
    ? undefined
    : `Unity treats "${plugin}" as one plug-in, and does not import the files in it`;
}

const CODE_EXTENSIONS = ['cs', 'js', 'boo', 'exe', 'dll', 'meta'];

/** Gives a function that says why Addressables does not accept an entry for a path, or undefined if it does not. */
export function entryRefusals(configFolder: string, dialect: Dialect): (path: string) => string | undefined {
  const editorFolder = dialect.editorFolderIgnoresCase ? /\/editor(?:\/|$)/i : /\/Editor(?:\/|$)/;
  const extensions = dialect.refusesPresets ? [...CODE_EXTENSIONS, 'preset', 'asmdef'] : CODE_EXTENSIONS;
  // This runs for every asset, so one quick test first rules out nearly all paths.
  const mayBeRefused = new RegExp(
    `^Assets/StreamingAssets|^${configFolder.replace(/[^\w/]/g, '.')}|/editor|\\.(?:${extensions.join('|')})$`,
    'is',
  );
  return (path) => {
    if (!path.startsWith('Assets/')) {
      if (!/^Packages\/[^/]+\/./.test(path))
        return 'only files and folders inside Assets or inside a package can be addressable';
      if (/^Packages\/[^/]+\/package\.json$/.test(path)) return "a package's manifest cannot be addressable";
    }
    if (!mayBeRefused.test(path)) return undefined;
    const extension = extensionOf(path);
    if (extensions.includes(extension)) return `Addressables does not accept .${extension} files`;
    if (editorFolder.test(path)) return 'Editor folders and their contents are left out of builds';
    // Addressables compares only the start of the text, so it also refuses a folder such as AddressableAssetsDataOld.
    if (path.startsWith(configFolder))
      return `Addressables does not accept paths that start with its own folder, ${configFolder}`;
    if (isAtOrUnder(path, 'Assets/StreamingAssets')) return 'StreamingAssets is copied into builds as it is';
    return undefined;
  };
}

export function isInResources(path: string): boolean {
  return /\/resources\//i.test(path);
}

/** The outermost Resources folder that the path is in. */
export function resourcesFolderOf(path = ''): string | undefined {
  return /^.*?\/resources(?=\/)/i.exec(path)?.[0];
}

export function looksLikePath(address: string): boolean {
  return /^(?:Assets|Packages)\//.test(address);
}
