// The files that a Unity build leaves on disk.
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { AddrulesError } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { diskSource, isAbsent, tooLarge, unreadable } from './disk-source.js';
import { namesIn } from './find-root.js';
import { withRetries } from './retries.js';

const BUILD_FOLDER = 'Library/com.unity.addressables';
const REPORT_HEAD_BYTES = 4096;
const WHICH_FILE = 'the catalog.json, catalog.bin or buildlayout.json of an Addressables build';

/** `file` is what messages call it. */
export function readBuildFile(path: string, file: string): Buffer {
  try {
    const stats = statSync(path);
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) {
      const what = stats.isDirectory() ? 'a folder' : 'not a regular file';
      throw new AddrulesError(`this is ${what}. Name ${WHICH_FILE}.`, { file });
    }
    if (stats.size > LIMITS.unityFileBytes) throw tooLarge(file, stats.size, LIMITS.unityFileBytes);
    return withRetries(() => readFileSync(path));
  } catch (error) {
    if (error instanceof AddrulesError) throw error;
    if (!isAbsent(error)) throw unreadable(file, error);
    throw new AddrulesError(`the build file does not exist. Name ${WHICH_FILE}.`, { file });
  }
}

function modifiedTime(path: string): number | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.mtimeMs : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The newest catalog in Library, relative to the root. The build layout comes only after the catalogs, since a failed
 * build leaves one too.
 */
export function findBuildInLibrary(root: string): string | undefined {
  const catalogs = namesIn(resolve(root, BUILD_FOLDER, 'aa'))
    .flatMap((platform) => ['json', 'bin'].map((extension) => `${BUILD_FOLDER}/aa/${platform}/catalog.${extension}`))
    .flatMap((file) => {
      const time = modifiedTime(resolve(root, file));
      return time === undefined ? [] : [{ file, time }];
    });
  const newest = catalogs.sort((a, b) => b.time - a.time)[0];
  if (newest) return newest.file;
  const layout = `${BUILD_FOLDER}/buildlayout.json`;
  return isReportOfFinishedBuild(root, layout) ? layout : undefined;
}

/** A report can be very large, but it has the build's error near its start. */
function isReportOfFinishedBuild(root: string, file: string): boolean {
  if (modifiedTime(resolve(root, file)) === undefined) return false;
  try {
    const [head] = diskSource(root).readHeads([file], REPORT_HEAD_BYTES);
    return !!head && !/"BuildError":\s*"[^"]/.test(head.toString('latin1'));
  } catch {
    // Nobody asked for this file, so it must not stop the run.
    return false;
  }
}
