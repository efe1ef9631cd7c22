import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../../pure/base/errors.js';
import { HEAD_BYTES, looseJson } from '../../pure/snapshot/project-files.js';
import { diskSource } from './disk-source.js';

export const EDITOR_NOTICE =
  'The Unity editor has this project open. Unsaved edits in its Addressables Groups window may be lost, or may overwrite these changes. Choose Assets > Refresh before you press Play or build, so that Unity loads the changes.';

export function isProcessAlive(pid: unknown): boolean {
  if (typeof pid !== 'number' || !Number.isInteger(pid) || pid <= 0) return false;
  try {
    // Signal 0 is not sent. It only tests whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** The lock file can outlive the editor, so its process must be alive as well. */
export function isEditorOpen(root: string): boolean {
  if (!existsSync(join(root, 'Temp', 'UnityLockfile'))) return false;
  try {
    const [editorInstance] = diskSource(root).readHeads(['Library/EditorInstance.json'], HEAD_BYTES);
    return isProcessAlive(looseJson(editorInstance).process_id);
  } catch {
    return false;
  }
}
