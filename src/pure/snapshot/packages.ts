import { decodeLoosely } from '../base/encoding.js';
import { AddrulesError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { isMapping } from '../base/shape.js';
import { isHiddenName } from '../unity/asset-paths.js';
import type { Location } from './asset.js';
import { type FileSource, looseJson, type ProjectFiles } from './project-files.js';

export const ADDRESSABLES = 'com.unity.addressables';
export const MANIFEST = 'Packages/manifest.json';

/**
 * The name of a package is part of the path, and so often of the address, of each of its assets. If package.json is
 * broken, we look for the name in its text, and fail rather than use a wrong one.
 */
function packageName(folder: string, manifest: Buffer): string {
  const { name } = looseJson(manifest);
  if (typeof name === 'string' && /^[^/\\]+$/.test(name)) return name;
  const text = decodeLoosely(manifest);
  const names = new Set(
    Array.from(text.matchAll(/"name"\s*:\s*"([a-z0-9_-]+(?:\.[a-z0-9_-]+)+)"/g), (match) => match[1]),
  );
  if (names.size === 1) return [...names][0] as string;
  const isValidJson = Object.keys(looseJson(manifest)).length > 0;
  const isEmpty = /^\s*(?:\{\s*\}\s*)?$/.test(text);
  if (isValidJson || isEmpty) return folder;
  throw new AddrulesError('the package has no readable "name", which is part of its assets\' paths. Fix the file.', {
    file: `Packages/${folder}/package.json`,
  });
}

/** Assets, and those folders in Packages that hold a package. Unity knows a package by its name, not its folder. */
export function assetRoots(packageFolders: readonly string[], source: FileSource): Location[] {
  const roots = new Map([['Assets', 'Assets']]);
  const folders = packageFolders.filter((name) => !isHiddenName(name, true)).sort();
  source.prefetch?.(folders.map((folder) => `Packages/${folder}/package.json`));
  for (const folder of folders) {
    const manifest = source.read(`Packages/${folder}/package.json`, LIMITS.unityFileBytes);
    if (!manifest) continue;
    const path = `Packages/${packageName(folder, manifest)}`;
    if (!roots.has(path)) roots.set(path, `Packages/${folder}`);
  }
  return [...roots].map(([path, file]) => ({ path, file }));
}

/** Each package that the project depends on, with its version or its URL. */
export function dependenciesOf(files: Pick<ProjectFiles, 'json'>): Map<string, string> {
  const versions = new Map<string, string>();
  for (const file of [MANIFEST, 'Packages/packages-lock.json']) {
    const { dependencies } = files.json(file);
    for (const [name, value] of Object.entries(isMapping(dependencies) ? dependencies : {})) {
      const version = isMapping(value) ? value.version : value;
      // The lock file lists an embedded package until Unity next runs, even if it is deleted.
      if (isMapping(value) && value.source === 'embedded') continue;
      if (typeof version !== 'string') continue;
      // The lock file is also out of date just after the manifest has changed to or from a "file:" version.
      const stated = versions.get(name);
      const manifestWins = stated !== undefined && (stated.startsWith('file:') || version.startsWith('file:'));
      if (!manifestWins) versions.set(name, version);
    }
  }
  return versions;
}

/** Whether the manifest is half written or has a merge conflict, so that the list of packages is unknown. */
export function isManifestBroken(files: ProjectFiles): boolean {
  const bytes = files.bytes(MANIFEST);
  return !!bytes && Object.keys(looseJson(bytes)).length === 0 && !/^\s*\{\s*\}\s*$/.test(decodeLoosely(bytes));
}

/** The package that a path lies in. */
export function packageOf(path: string): string | undefined {
  return /^Packages\/([^/]+)/.exec(path)?.[1];
}

/** The version of Addressables, if the project's files give it as a number. */
export function statedPackageVersion(files: ProjectFiles, roots: readonly Location[]): string | undefined {
  const embedded = roots.find((root) => root.path === `Packages/${ADDRESSABLES}`);
  return [
    embedded && files.json(`${embedded.file}/package.json`).version,
    dependenciesOf(files).get(ADDRESSABLES),
  ].find((version): version is string => typeof version === 'string' && /^\d+\.\d+/.test(version));
}

export function editorVersion(files: ProjectFiles): string | undefined {
  const bytes = files.bytes('ProjectSettings/ProjectVersion.txt');
  return bytes && /^m_EditorVersion: *(\S+)/m.exec(decodeLoosely(bytes))?.[1];
}
