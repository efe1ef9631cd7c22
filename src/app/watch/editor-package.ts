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

/** The package notes in its queue file when it finds no addrules that it can run. Version 0.2.0 does not. */
function packageLacksEngine(root: string): boolean {
  try {
    const queue = readFileSync(join(root, 'Library', 'addrules', 'editor-queue.json'), 'utf8');
    return (JSON.parse(queue) as { engineMissing?: unknown }).engineMissing === true;
  } catch {
    return false;
  }
}

const NOTICES = {
  working: 'Unity has this project open, and its Addressable Rules package applies the rules. Standing aside.',
  withoutEngine:
    "Unity has this project open, but its Addressable Rules package cannot run addrules (see Unity's Console). Applying the rules from here.",
  absent: 'The Addressable Rules package is no longer at work in Unity. Taking over again.',
};
type PackageState = keyof typeof NOTICES;

function packageState(root: string): PackageState {
  if (!isEditorOpen(root) || !hasEditorPackage(root)) return 'absent';
  return packageLacksEngine(root) ? 'withoutEngine' : 'working';
}

/**
 * Gives a test of whether the editor package is at work, which says so when the answer changes. A write beneath that
 * editor would bring back the very losses that the package is there to prevent.
 */
export function editorPackageTest(root: string, notice: (message: string) => void): () => boolean {
  let before: PackageState = 'absent';
  return () => {
    const now = packageState(root);
    const goesOnWorking = before === 'withoutEngine' && now === 'absent';
    if (now !== before && !goesOnWorking) notice(NOTICES[now]);
    before = now;
    return now === 'working';
  };
}
