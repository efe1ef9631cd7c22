import { AddrulesError } from '../../pure/base/errors.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { textAt } from '../../pure/unity/nodes.js';
import { mainObjectOf } from '../../pure/unity/unity-file.js';

/** From the player settings, since the folder's name differs from clone to clone. '' if they give none. */
export function productName({ files }: Snapshot): string {
  try {
    const source = files.unity('ProjectSettings/ProjectSettings.asset');
    return (source && textAt(mainObjectOf(source).body, 'productName')) ?? '';
  } catch (error) {
    // A title is not worth failing for.
    if (error instanceof AddrulesError) return '';
    throw error;
  }
}
