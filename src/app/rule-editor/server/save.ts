import { diskSource, tooLarge } from '../../../io/disk/disk-source.js';
import { makeWritable } from '../../../io/write/checkout.js';
import { ReadOnlyError } from '../../../io/write/failures.js';
import { acquireWriteLock } from '../../../io/write/lock.js';
import { writeFiles } from '../../../io/write/write-files.js';
import { decodeText, detectEncoding, encodeText } from '../../../pure/base/encoding.js';
import { StaleError } from '../../../pure/base/errors.js';
import { LIMITS } from '../../../pure/base/limits.js';
import { listSome } from '../../../pure/base/text.js';
import type { FileWrite } from '../../../pure/plan/result/file-writes.js';
import { ProjectFiles } from '../../../pure/snapshot/project-files.js';
import { SCHEMA_LINE, schemaCopyFor } from '../../commands/schema-copy.js';
import type { CommandContext } from '../../engine/command-context.js';
import { versionOf } from '../preview/rule-files.js';
import type { PreviewSession } from '../preview/session.js';
import type { FileToSave, SaveAnswer } from './model.js';
import { Refusal, type RequestBody } from './requests.js';

function isFileToSave(value: unknown): value is FileToSave {
  const { path, text, version } = (value ?? {}) as RequestBody;
  return [path, text, version].every((field) => typeof field === 'string');
}

function filesIn({ files }: RequestBody): FileToSave[] {
  if (!Array.isArray(files) || !files.every(isFileToSave))
    throw new Refusal(400, '"files" must be a list, and each item needs "path", "text" and "version".');
  if (new Set(files.map(({ path }) => path)).size < files.length)
    throw new Refusal(400, '"files" names the same file twice.');
  return files;
}

/** A file that only lacks write permission passes, because a checkout may fix that. */
function expectEditable(session: PreviewSession, files: FileToSave[]): void {
  const inUse = session.ruleFiles(files);
  for (const { path } of files) {
    const file = inUse.find((ruleFile) => ruleFile.path === path);
    if (!file) throw new Refusal(403, `${path} is not a rule file that this project uses now, so nothing was saved.`);
    if (file.readOnly) throw new Refusal(403, `Nothing was saved. ${file.whyReadOnly}`);
  }
}

/** Gives new lines the line end that the file has. In a file that mixes both kinds, each line stays as it is. */
function withLineEndsOf(original: string, text: string): string {
  const [lineEnd, otherLineEnd] = new Set(original.match(/\r?\n/g));
  return lineEnd && !otherLineEnd ? text.replace(/\r?\n/g, lineEnd) : text;
}

function bytesToSave({ path, text }: FileToSave, current: Buffer | undefined): Buffer {
  const bytes = current
    ? encodeText(withLineEndsOf(decodeText(current, path), text), detectEncoding(current))
    : Buffer.from(text);
  // No command could read a larger file.
  if (bytes.length > LIMITS.ruleFileBytes) throw tooLarge(path, bytes.length, LIMITS.ruleFileBytes);
  return bytes;
}

function writesFor(file: FileToSave, disk: ProjectFiles): FileWrite[] {
  const current = disk.bytes(file.path, LIMITS.ruleFileBytes);
  const bytes = bytesToSave(file, current);
  if (current?.equals(bytes)) return [];
  const writes = [{ file: file.path, bytes }];
  if (!current && file.text.startsWith(SCHEMA_LINE)) {
    const schema = schemaCopyFor(file.path, disk);
    if (schema.state === 'pending') writes.push({ file: schema.file, bytes: Buffer.from(schema.text) });
  }
  return writes;
}

function changedOnDisk(files: FileToSave[], disk: ProjectFiles): SaveAnswer | undefined {
  const paths = files
    .filter(({ path, version }) => versionOf(disk.bytes(path, LIMITS.ruleFileBytes)) !== version)
    .map(({ path }) => path);
  if (paths.length === 0) return undefined;
  const message = `${listSome(paths)} changed on disk while you were editing. Nothing was saved.`;
  return { ok: false, reason: 'changed', paths, message };
}

async function write(context: CommandContext, writes: FileWrite[], disk: ProjectFiles): Promise<void> {
  if (writes.length === 0) return;
  const paths = writes.map(({ file }) => file);
  await makeWritable(context, paths);
  const releaseLock = await acquireWriteLock(context.root);
  try {
    writeFiles(context.root, writes, disk.seen);
  } finally {
    releaseLock();
  }
}

/** Writes the texts of rule files, each in the encoding that its file has. */
export async function save(context: CommandContext, session: PreviewSession, body: RequestBody): Promise<SaveAnswer> {
  const files = filesIn(body);
  expectEditable(session, files);
  const disk = new ProjectFiles(diskSource(context.root));
  const conflict = changedOnDisk(files, disk);
  if (conflict) return conflict;

  try {
    const writes = files.flatMap((file) => writesFor(file, disk));
    await write(context, writes, disk);
  } catch (error) {
    if (error instanceof ReadOnlyError)
      return { ok: false, reason: 'read-only', paths: [...error.paths], message: error.message };
    // A checkout can bring a newer version of the file.
    const lateConflict =
      error instanceof StaleError && changedOnDisk(files, new ProjectFiles(diskSource(context.root)));
    if (lateConflict) return lateConflict;
    throw error;
  }
  return { ok: true, files: session.ruleFiles() };
}
