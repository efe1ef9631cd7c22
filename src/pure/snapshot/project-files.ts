import { decodeLoosely } from '../base/encoding.js';
import { LIMITS } from '../base/limits.js';
import { isMapping } from '../base/shape.js';
import { openUnityFile, type UnityFile } from '../unity/unity-file.js';

/** Enough of a Unity file's start to hold its GUID, importer, class and first keys. */
export const HEAD_BYTES = 4096;

/** Where a snapshot's bytes come from: the disk, git, or a test's memory. Files are relative to the project. */
export interface FileSource {
  /** Undefined if there is no such file. Throws an AddrulesError if it is larger than `limit`. */
  read(file: string, limit: number): Buffer | undefined;
  /** At most `length` bytes of each file, where they can be had cheaply. */
  readHeads(files: readonly string[], length: number): (Buffer | undefined)[];
  /** A text that changes whenever the file's content does, if the source can give one without reading the file. */
  stamp?(file: string): string | undefined;
  /** A hint that these files are about to be read. */
  prefetch?(files: readonly string[]): void;
  /** A hint that any number of these files may be read. */
  mayRead?(files: readonly string[]): void;
}

/** Parsed files by name. A later snapshot reuses those whose bytes have not changed. */
export type ParseMemo = Map<string, { bytes: Buffer; parse: unknown; value: unknown }>;

/** Reads each file once and remembers its bytes, so that a write can check that the file has not changed since. */
export class ProjectFiles {
  readonly seen = new Map<string, Buffer | undefined>();

  constructor(
    readonly source: FileSource,
    readonly memo: ParseMemo = new Map(),
  ) {}

  bytes(file: string, limit: number = LIMITS.unityFileBytes): Buffer | undefined {
    if (!this.seen.has(file)) this.seen.set(file, this.source.read(file, limit));
    return this.seen.get(file);
  }

  unity(file: string): UnityFile | undefined {
    const bytes = this.bytes(file);
    return bytes && openUnityFile(file, bytes);
  }

  parsed<T>(file: string, parse: (source: UnityFile) => T): T | undefined {
    const bytes = this.bytes(file);
    if (!bytes) return undefined;
    let known = this.memo.get(file);
    if (known?.parse !== parse || !known.bytes.equals(bytes)) {
      known = { bytes, parse, value: parse(openUnityFile(file, bytes)) };
      this.memo.set(file, known);
    }
    this.seen.set(file, known.bytes);
    return known.value as T;
  }

  /** Reads one of Unity's JSON files. A missing or broken file gives an empty object. */
  json(file: string): Record<string, unknown> {
    return looseJson(this.bytes(file));
  }
}

export function looseJson(bytes: Buffer | undefined): Record<string, unknown> {
  try {
    const value: unknown = bytes && JSON.parse(decodeLoosely(bytes));
    return isMapping(value) ? value : {};
  } catch {
    return {};
  }
}
