import { readFileSync } from 'node:fs';
import { join } from 'node:path';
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

/** The package records in its queue file that it cannot run addrules. Version 0.2.0 of the package does not. */
function packageLacksEngine(root: string): boolean {
  try {
    const queue = readFileSync(join(root, 'Library', 'addrules', 'editor-queue.json'), 'utf8');
    return (JSON.parse(queue) as { engineMissing?: unknown }).engineMissing === true;
  } catch {
    return false;
  }
}

const NOTICES = {
  working:
    'Unity has this project open, and its Addressable Rules package applies the rules. Watch leaves the work to Unity.',
  withoutEngine:
    "Unity has this project open, but its Addressable Rules package cannot run addrules (see Unity's Console). Watch applies the rules instead.",
  absent: 'The Addressable Rules package is no longer running in Unity. Watch applies the rules again.',
};
type PackageState = keyof typeof NOTICES;

function packageState(root: string): PackageState {
  if (!isEditorOpen(root) || !hasEditorPackage(root)) return 'absent';
  return packageLacksEngine(root) ? 'withoutEngine' : 'working';
}

/** Whether Unity has the project open, and its Addressable Rules package can apply the rules. */
export function isEditorPackageWorking(root: string): boolean {
  return packageState(root) === 'working';
}

/**
 * Returns a function that checks whether the editor package is applying the rules, and shows a notice when that
 * changes. Watch must not write while it is: Unity could save over our changes, which the package exists to prevent.
 */
export function editorPackageTest(root: string, notice: (message: string) => void): () => boolean {
  let before: PackageState = 'absent';
  return () => {
    const state = packageState(root);
    const watchKeepsWorking = before === 'withoutEngine' && state === 'absent';
    if (state !== before && !watchKeepsWorking) notice(NOTICES[state]);
    before = state;
    return state === 'working';
  };
}
