import { diskSource } from '../../io/disk/disk-source.js';
import { isEditorOpen } from '../../io/disk/editor.js';
import { diskRoots } from '../../io/disk/scanner.js';
import { dependenciesOf } from '../../pure/snapshot/packages.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';

export const EDITOR_PACKAGE = 'com.addressable-rules.editor';

function hasEditorPackage(root: string): boolean {
  return (
    dependenciesOf(new ProjectFiles(diskSource(root))).has(EDITOR_PACKAGE) ||
    diskRoots(root).some(({ path }) => path === `Packages/${EDITOR_PACKAGE}`)
  );
}

/**
 * Gives a test of whether the editor package is at work, which says so when the answer changes. A write beneath that
 * editor would bring back the very losses that the package is there to prevent.
 */
export function editorPackageTest(root: string, notice: (message: string) => void): () => boolean {
  let before = false;
  return () => {
    const now = isEditorOpen(root) && hasEditorPackage(root);
    if (now && !before)
      notice('Unity has this project open, and its Addressable Rules package applies the rules. Standing aside.');
    if (before && !now) notice('The Addressable Rules package is no longer at work in Unity. Taking over again.');
    return (before = now);
  };
}
