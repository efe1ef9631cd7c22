import { extensionOf, isAtOrUnder } from '../base/paths.js';
import type { Dialect } from './dialect.js';

const HIDDEN_FOLDER = /^\.|~$|^cvs$/i;
// Explorer and Finder leave the names after cvs, and hide them by an attribute.
const HIDDEN_FILE = /^\.|~$|\.tmp$|^(?:cvs|thumbs\.db|ehthumbs\.db|desktop\.ini|icon\r)$/i;
const PLUGIN_FOLDER = /\.(?:bundle|framework|xcframework|plugin|androidlib)$/i;

/** Unity's asset database does not see these files and folders. */
export function isHiddenName(name: string, folder: boolean): boolean {
  return (folder ? HIDDEN_FOLDER : HIDDEN_FILE).test(name);
}

/** Unity takes such a folder for one asset, and does not look inside. */
export function isPluginFolder(name: string): boolean {
  return PLUGIN_FOLDER.test(name);
}

/** Why Unity has no asset at this path, whatever is on disk there. */
export function whyInvisible(path: string, folder: boolean): string | undefined {
  const names = path.split('/');
  const last = names.length - 1;
  const hidden = names.find((name, i) => isHiddenName(name, folder || i < last));
  if (hidden !== undefined)
    return `Unity ignores "${hidden}", as it does names that start with ".", end with "~" or ".tmp", or are "cvs", and what Explorer and Finder leave behind`;
  const plugin = names.find((name, i) => i < last && i > (names[0] === 'Packages' ? 1 : 0) && isPluginFolder(name));
  return plugin === undefined ? undefined : `Unity takes "${plugin}" for one plug-in, and does not look inside`;
}

const CODE_EXTENSIONS = ['cs', 'js', 'boo', 'exe', 'dll', 'meta'];

/** Gives a function that says why Addressables refuses an entry for a path, or undefined if it does not. */
export function entryRefusals(configFolder: string, dialect: Dialect): (path: string) => string | undefined {
  const editorFolder = dialect.editorFolderIgnoresCase ? /\/editor(?:\/|$)/i : /\/Editor(?:\/|$)/;
  const extensions = dialect.refusesPresets ? [...CODE_EXTENSIONS, 'preset', 'asmdef'] : CODE_EXTENSIONS;
  // One test clears nearly every path.
  const suspect = new RegExp(
    `^Assets/StreamingAssets|^${configFolder.replace(/[^\w/]/g, '.')}|/editor|\\.(?:${extensions.join('|')})$`,
    'is',
  );
  return (path) => {
    if (!path.startsWith('Assets/')) {
      if (!/^Packages\/[^/]+\/./.test(path))
        return 'only what lies inside Assets or inside a package can be addressable';
      if (/^Packages\/[^/]+\/package\.json$/.test(path)) return "a package's manifest cannot be addressable";
    }
    if (!suspect.test(path)) return undefined;
    const extension = extensionOf(path);
    if (extensions.includes(extension)) return `Addressables refuses .${extension} files`;
    if (editorFolder.test(path)) return 'Editor folders and their contents are left out of builds';
    // Addressables compares text here, so a sibling such as AddressableAssetsDataOld is refused too.
    if (path.startsWith(configFolder))
      return `Addressables refuses paths that start with its own folder, ${configFolder}`;
    if (isAtOrUnder(path, 'Assets/StreamingAssets')) return 'StreamingAssets is copied into builds as it is';
    return undefined;
  };
}

export function isInResources(path: string): boolean {
  return /\/resources\//i.test(path);
}

export function looksLikePath(address: string): boolean {
  return /^(?:Assets|Packages)\//.test(address);
}
