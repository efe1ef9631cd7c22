import { findConfigFile } from '../../io/config/find-config.js';
import { type Config, loadConfig } from '../../io/config/load-config.js';
import { diskSource } from '../../io/disk/disk-source.js';
import { DiskAssets, type ScanOptions } from '../../io/disk/scanner.js';
import type { AssetChanges } from '../../pure/snapshot/asset-index.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import { hasAllGroups, loadSnapshot, type Snapshot } from '../../pure/snapshot/snapshot.js';
import type { Site } from './site.js';

export interface Project {
  readonly root: string;
  readonly snapshot: Snapshot;
  readonly config: Config;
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
