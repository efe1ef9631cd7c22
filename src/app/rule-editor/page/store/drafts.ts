// Unsaved text is also kept in the browser, so that it outlives a reload, a crash or the server.
import { effect, signal } from '@preact/signals';
import { connected, pageId } from '../api.js';
import { readDisk } from './disk.js';
import { fileAt, files, type OpenFile, unsaved, unsavedFiles, updateFile } from './files.js';

/** Whether the unsaved text came from an earlier page. */
export const draftRestored = signal(false);

/** A page holds the lock named by its draft's key while it can still save. No other page takes the draft meanwhile. */
function holdLockWhileConnected(key: string): void {
  effect(() => {
    if (!connected.value) return undefined;
    let release = (): void => undefined;
    const released = new Promise<void>((resolve) => (release = resolve));
    void navigator.locks.request(key, () => released);
    return release;
  });
}

async function findAbandonedDraft(prefix: string): Promise<string | undefined> {
  const { held = [] } = await navigator.locks.query();
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  // A page's id starts with the time, so the last key is the newest.
  return keys.sort().findLast((key) => !held.some(({ name }) => name === key));
}

function restore(draft: readonly OpenFile[]): void {
  for (const file of draft) {
    const { path, text, savedText, version } = file;
    if (fileAt(path)) updateFile(path, { text, savedText, version });
    else files.value = [...files.peek(), file];
  }
}

function store(key: string, draft: readonly OpenFile[]): boolean {
  try {
    if (draft.length > 0) localStorage.setItem(key, JSON.stringify(draft));
    else localStorage.removeItem(key);
    return true;
  } catch {
    // The storage is full or switched off. The warning on leaving the page still protects the text.
    return false;
  }
}

/** Takes over the unsaved text that an earlier page left, and keeps this page's own from now on. */
export async function keepDrafts(projectName: string): Promise<void> {
  const prefix = `addrules-draft/${projectName}/`;
  const ownKey = prefix + pageId;
  try {
    holdLockWhileConnected(ownKey);
    const abandoned = await findAbandonedDraft(prefix);
    if (abandoned) {
      restore(JSON.parse(localStorage.getItem(abandoned) ?? '[]') as OpenFile[]);
      if (store(ownKey, unsavedFiles.peek())) localStorage.removeItem(abandoned);
      // This finds out whether the files have changed since the draft was made.
      await readDisk();
      draftRestored.value = true;
    }
  } catch {
    // The editor works without the browser's storage.
  }
  effect(() => {
    store(ownKey, unsavedFiles.value);
    if (!unsaved.value) draftRestored.value = false;
  });
}
