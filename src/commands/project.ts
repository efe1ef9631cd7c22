import { existsSync } from 'node:fs';
import { findConfigFile } from '../config/find-config.js';
import { type Config, loadConfig } from '../config/load-config.js';
import { diskSource } from '../disk/disk-source.js';
import { findProjectRoot, projectFile, resolveTyped } from '../disk/find-root.js';
import { DiskAssets, type ScanOptions } from '../disk/scanner.js';
import type { AssetChanges } from '../snapshot/asset-index.js';
import { ProjectFiles } from '../snapshot/project-files.js';
import { hasAllGroups, loadSnapshot, type Snapshot } from '../snapshot/snapshot.js';
import { checkOptions } from './options.js';

export interface ProjectOptions {
  /** The Unity project's folder. By default it is found from the working folder upwards. */
  project?: string;
  /** The rule file. By default it is found at the project's root. */
  config?: string;
}

/** Told how far a long phase has come. */
export type Progress = (phase: string, done: number, total: number) => void;

/** Where a command works. */
export interface Site {
  readonly root: string;
  /** The file given as `config`, relative to the root. */
  readonly configFile: string | undefined;
  readonly progress?: Progress;
  /** Called once the run is expected to be a short one, on part of a large project. */
  readonly onShortRun?: () => void;
}

export interface Project {
  readonly root: string;
  readonly snapshot: Snapshot;
  readonly config: Config;
}

export function siteOf(options: ProjectOptions, progress?: Progress): Site {
  checkOptions(options);
  const { project, config } = options;
  const root = findProjectRoot(project);
  const places = config === undefined ? [] : [resolveTyped(process.cwd(), config), resolveTyped(root, config)];
  const path = places.find((place) => existsSync(place)) ?? places[0];
  return { root, configFile: path && projectFile(root, path), progress };
}

export function diskSnapshot(
  disk: DiskAssets,
  files = new ProjectFiles(diskSource(disk.root)),
  changes?: AssetChanges,
): Snapshot {
  const snapshot = loadSnapshot(files, disk.index);
  if (hasAllGroups(snapshot)) return snapshot;

  // Another writer may have created a group since the scan. Its files are in place before the settings list it.
  disk.refresh([], [snapshot.configFolder.file], changes);
  return loadSnapshot(new ProjectFiles(files.source, files.memo), disk.index);
}

export function readingProgress({ progress }: Site): ScanOptions['onProgress'] {
  return progress && ((done, total) => progress('Reading assets', done, total));
}

export function scanDisk(site: Site): DiskAssets {
  return new DiskAssets(site.root).scan(undefined, { onProgress: readingProgress(site) });
}

export function configOf({ root, configFile }: Site, snapshot: Snapshot): Config {
  return loadConfig(snapshot, configFile ?? findConfigFile(root));
}

/** The project as it is on disk. */
export function openProject(site: Site): Project {
  const snapshot = diskSnapshot(scanDisk(site));
  return { root: site.root, snapshot, config: configOf(site, snapshot) };
}
