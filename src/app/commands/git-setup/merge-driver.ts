// Tells git to merge the Addressables files with "addrules merge".
import { existsSync, readFileSync } from 'node:fs';
import type { Repository } from '../../../io/git/repository.js';
import { attributeLine, DRIVER, DRIVER_COMMAND, withBlock } from '../../../io/git/setup-text.js';
import { parentOf } from '../../../pure/base/paths.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';
import { SORT_SETTINGS_NAME } from '../../../pure/unity/sort-settings.js';
import type { SetupFile } from './setup-file.js';

function attributeLines({ settings, configFolder, groups }: Snapshot, prefix: string): string {
  const groupFolder = `${configFolder.file}/AssetGroups`;
  const files = [
    settings.file,
    ...[configFolder.file, 'Assets/AddressableAssetsData'].map((folder) => `${folder}/${SORT_SETTINGS_NAME}`),
    ...groups.map(({ file }) => file).filter((file) => parentOf(file) !== groupFolder),
  ];
  return (
    attributeLine(`${prefix}${groupFolder}/`, '*.asset') +
    [...new Set(files)].map((file) => attributeLine(prefix + file)).join('')
  );
}

export function attributesFile(repository: Repository, project: string, snapshot: Snapshot): SetupFile {
  const path = repository.gitPath('info/attributes');
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return {
    path,
    text: withBlock(text, project, attributeLines(snapshot, repository.prefix), text.length),
    mode: 0o644,
  };
}

/** Returns the files that it changed: git's config file, or none. */
export function defineDriver(repository: Repository): string[] {
  if (repository.ask('config', '--local', `merge.${DRIVER}.driver`) === DRIVER_COMMAND) return [];
  repository.run(['config', '--local', `merge.${DRIVER}.name`, 'Addressables files, by entry']);
  repository.run(['config', '--local', `merge.${DRIVER}.driver`, DRIVER_COMMAND]);
  return [repository.gitPath('config')];
}
