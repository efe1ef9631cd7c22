import { nfc } from '../base/text.js';
import { fieldAt, fieldsOf, guidAt, itemsAt, textAt } from './nodes.js';
import { mainObjectOf, type UnityFile } from './unity-file.js';

export const BUILD_SETTINGS_FILE = 'ProjectSettings/EditorBuildSettings.asset';

export interface BuildSettings {
  /** The GUID of the asset registered under each key. */
  readonly configObjects: ReadonlyMap<string, string | undefined>;
  readonly enabledScenes: readonly { readonly path: string; readonly guid: string | undefined }[];
}

export function parseBuildSettings(source: UnityFile): BuildSettings {
  const { body } = mainObjectOf(source);
  const configObjects = fieldsOf(fieldAt(body, 'm_configObjects')?.value);
  return {
    configObjects: new Map(configObjects.map(({ key, value }) => [key, guidAt(value)])),
    enabledScenes: itemsAt(body, 'm_Scenes')
      .filter(({ value }) => textAt(value, 'enabled') === '1')
      .map(({ value }) => ({ path: nfc(textAt(value, 'path') ?? ''), guid: guidAt(value) })),
  };
}
