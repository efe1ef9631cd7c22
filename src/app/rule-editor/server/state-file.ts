import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withRetries } from '../../../io/disk/retries.js';
import { stateFolder } from '../../../io/disk/state-folder.js';
import { unwritable } from '../../../io/write/failures.js';
import { makeFolders } from '../../../io/write/folders.js';
import { discard, temporaryFor } from '../../../io/write/replace-file.js';
import { looseJson } from '../../../pure/snapshot/project-files.js';

const OWNER_ONLY = 0o600;

/** A small JSON file in Library/addrules, through which the server talks to other programs of the same user. */
export class StateFile {
  readonly path: string;

  constructor(
    private readonly root: string,
    private readonly name: string,
  ) {
    this.path = join(stateFolder(root), name);
  }

  /** It has no keys if the file is missing or damaged. */
  read(): Record<string, unknown> {
    try {
      return looseJson(withRetries(() => readFileSync(this.path)));
    } catch {
      return {};
    }
  }

  /** Other users can never read it, not even while it is written, and nobody sees half of it. */
  write(value: object): void {
    const temporary = temporaryFor(this.path);
    try {
      makeFolders(stateFolder(this.root));
      discard(temporary);
      writeFileSync(temporary, `${JSON.stringify(value)}\n`, { mode: OWNER_ONLY, flag: 'wx' });
      withRetries(() => renameSync(temporary, this.path));
    } catch (error) {
      discard(temporary);
      throw unwritable([`Library/addrules/${this.name}`], error);
    }
  }

  remove(): void {
    discard(this.path);
  }
}
