import { statSync } from 'node:fs';

/** Asks of each folder whether it, or a .meta file in it, has changed since a time. Threads take folders in turn. */
export interface Audit {
  readonly root: string;
  readonly since: number;
  /** For each folder: its identity, its file and the names of its .meta files, joined by NUL. */
  readonly texts: Uint8Array;
  readonly textEnds: readonly number[];
  /** The next folder to take, then each folder's verdict. */
  readonly memory: Int32Array;
}

const [OPEN, SAME, CHANGED] = [0, 1, 2];

/** It differs once another folder has taken this one's place. */
export function identityOf({ dev, ino }: { dev: number; ino: number }): string {
  return `${dev}:${ino}`;
}

/** It goes by the change time, which no copy, checkout or unpacking can set back. */
function isSame({ root, since, texts, textEnds }: Audit, place: number): boolean {
  const text = Buffer.from(texts.buffer, texts.byteOffset).toString('utf8', textEnds[place - 1] ?? 0, textEnds[place]);
  const [identity, file, ...metas] = text.split('\0');
  const folder = `${root}/${file}/`;
  try {
    const stats = statSync(folder);
    return (
      stats.ctimeMs < since &&
      identityOf(stats) === identity &&
      metas.every((meta) => statSync(folder + meta).ctimeMs < since)
    );
  } catch {
    return false;
  }
}

export function helpAudit(audit: Audit): void {
  const { memory, textEnds } = audit;
  for (let place; (place = Atomics.add(memory, 0, 1)) < textEnds.length;) {
    Atomics.store(memory, 1 + place, isSame(audit, place) ? SAME : CHANGED);
  }
}

/** Whether each folder has changed. It waits for no other thread, so one that fails costs only time. */
export function finishAudit(audit: Audit): boolean[] {
  helpAudit(audit);
  return audit.textEnds.map((_, place) => {
    const verdict = Atomics.load(audit.memory, 1 + place);
    return verdict === OPEN ? !isSame(audit, place) : verdict === CHANGED;
  });
}
