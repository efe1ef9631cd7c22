// The output of a Unity build, which gives the built sizes. It is never used unless the user names it.
import { existsSync } from 'node:fs';
import { findBuildInLibrary, readBuildFile } from '../../io/disk/build-files.js';
import { resolveUserPath } from '../../io/disk/find-root.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { shellArgument } from '../../pure/base/shell-argument.js';
import type { BuildOutput } from '../../pure/build-output/build-output.js';
import { parseBuildOutput } from '../../pure/build-output/parse.js';

/** As for --config, the path is read from the working folder, unless the file exists only from the project's root. */
function resolveTypedFile(root: string, typed: string): string {
  if (typed === '') throw new AddrulesError('--build is empty. Give it the catalog or the build layout of a build.');
  const candidates = [process.cwd(), root].map((from) => resolveUserPath(from, typed));
  return candidates.find((path) => existsSync(path)) ?? candidates[0]!;
}

function readBuild(path: string, file: string): BuildOutput {
  return parseBuildOutput(readBuildFile(path, file), file);
}

/**
 * Loads the build that the user names. `typed` is the value of --build, and wins. `configured` is the rule file's
 * `build`, relative to the project's root.
 */
export function loadBuild(
  root: string,
  typed: string | undefined,
  configured: string | undefined,
): BuildOutput | undefined {
  if (typed === undefined) {
    return configured === undefined ? undefined : readBuild(resolveUserPath(root, configured), configured);
  }
  return readBuild(resolveTypedFile(root, typed), typed);
}

/** For a run that names no build: a notice if Library has one. */
export function unusedBuildNotice(root: string): string | undefined {
  const file = findBuildInLibrary(root);
  if (file === undefined) return undefined;
  return `These are the sizes of the source files. For the sizes in your last build, add --build ${shellArgument(file)}`;
}
