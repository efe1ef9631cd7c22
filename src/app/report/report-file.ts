import { mkdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { diskSource, isAbsent, unreadable } from '../../io/disk/disk-source.js';
import { projectFile } from '../../io/disk/find-root.js';
import { makeWritable, type Workspace } from '../../io/write/checkout.js';
import { unwritable } from '../../io/write/failures.js';
import { replaceFile } from '../../io/write/replace-file.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { REPORT_MARK } from './html.js';

const HEAD_BYTES = 1024;

/** Throws unless the path is free, an empty file or an earlier report. Returns the size and mode of what is there. */
export function expectReplaceable(path: string): { size: number; mode: number } | undefined {
  let stats;
  try {
    stats = statSync(path);
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw unreadable(path, error);
  }
  const place = { file: path };
  if (!stats.isFile())
    throw new AddrulesError('this is not a file. Set --out to a file name, such as report.html.', place);
  const [head] = diskSource(dirname(path)).readHeads([path], HEAD_BYTES);
  if (head?.length && !head.includes(REPORT_MARK)) {
    throw new AddrulesError(
      'this file is not an addrules report, so addrules will not overwrite it. Set --out to another name, or delete the file.',
      place,
    );
  }
  return stats;
}

/** Writes atomically, and returns whether the file changed. It takes no lock, since the project may be read-only. */
export async function writeReport(workspace: Workspace, path: string, html: string): Promise<boolean> {
  const bytes = Buffer.from(html);
  const existing = expectReplaceable(path);
  try {
    if (existing?.size === bytes.length && readFileSync(path).equals(bytes)) return false;
    await makeWritable(workspace, [projectFile(workspace.root, path)]);
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(existing ? realpathSync(path) : path, bytes, existing && statSync(path).mode);
    return true;
  } catch (error) {
    throw error instanceof AddrulesError ? error : unwritable([path], error);
  }
}
