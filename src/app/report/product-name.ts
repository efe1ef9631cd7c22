import { AddrulesError } from '../../pure/base/errors.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { textAt } from '../../pure/unity/nodes.js';
import { mainObjectOf } from '../../pure/unity/unity-file.js';

/** The name in the player settings, or '' if there is none. The folder's name would differ from clone to clone. */
export function productName({ files }: Snapshot): string {
  try {
    const source = files.unity('ProjectSettings/ProjectSettings.asset');
    return (source && textAt(mainObjectOf(source).body, 'productName')) ?? '';
  } catch (error) {
    // The report is still useful without a title.
    if (error instanceof AddrulesError) return '';
    throw error;
  }
}
