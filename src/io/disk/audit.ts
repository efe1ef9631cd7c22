import { type Stats, statSync } from 'node:fs';

/** Asks of each folder whether it, or a .meta file in it, has changed since a time. Threads take folders in turn. */
export interface FreshnessCheck {
  /** What comes before each file of the project. */
  readonly prefix: string;
  readonly since: number;
  /** The one device whose times can be relied on. */
  readonly device: number;
  /** For each folder: its identity if it has subfolders, its file and the names of its .meta files, joined by NUL. */
  readonly texts: Uint8Array;
  readonly textEnds: readonly number[];
  /** The next folder to take, then each folder's verdict. */
  readonly memory: Int32Array;
}

const VERDICTS = [undefined, 'same', 'changed', 'replaced'] as const;
type Verdict = NonNullable<(typeof VERDICTS)[number]>;

/** It differs once another folder has taken this one's place. */
export function identityOf({ dev, ino }: { dev: number; ino: number }): string {
  return `${dev}:${ino}`;
}

/** It goes by the change time, which no copy, checkout or unpacking can set back. */
function verdictOn({ prefix, since, device, texts, textEnds }: FreshnessCheck, place: number): Verdict {
  const text = Buffer.from(texts.buffer, texts.byteOffset).toString('utf8', textEnds[place - 1] ?? 0, textEnds[place]);
  const [identity, file, ...metas] = text.split('\0');
  const folder = `${prefix}${file}/`;
  try {
    const stats = statSync(folder);
    if (identity !== '' && identity !== identityOf(stats)) return 'replaced';
    const isOld = ({ dev, ctimeMs }: Stats): boolean => dev === device && ctimeMs < since;
    return isOld(stats) && metas.every((meta) => isOld(statSync(folder + meta))) ? 'same' : 'changed';
  } catch {
    return 'changed';
  }
}

export function helpAudit(audit: FreshnessCheck): void {
  const { memory, textEnds } = audit;
  for (let place; (place = Atomics.add(memory, 0, 1)) < textEnds.length;) {
    Atomics.store(memory, 1 + place, VERDICTS.indexOf(verdictOn(audit, place)));
  }
}

/** The verdict on each folder. It waits for no other thread, so one that fails costs only time. */
export function finishAudit(audit: FreshnessCheck): Verdict[] {
  helpAudit(audit);
  return audit.textEnds.map((_, place) => VERDICTS[Atomics.load(audit.memory, 1 + place)] ?? verdictOn(audit, place));
}
