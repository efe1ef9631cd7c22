import { AddrulesError } from '../../pure/base/errors.js';
import type { Repository } from './repository.js';
import { compareVersionTags } from './version-order.js';

export interface Release {
  /** The ref, or the tag that a wildcard stands for. */
  readonly ref: string;
  readonly commit: string;
}

const isWildcard = (name: string): boolean => /[*?[]/.test(name) && !/[:^]\{|:\//.test(name);

/**
 * The matching tag with the highest version. "v*" also matches "vertical-slice". So we prefer a tag that has a number
 * where the wildcard starts, and then a tag that has a number anywhere after that.
 */
function highestTag(repository: Repository, wildcard: string): string | undefined {
  const pattern = wildcard.replace(/^refs\/tags\//, '');
  const listed = repository.run(['tag', '--list', '--no-column', '--', pattern]).toString();
  const tags = listed.split('\n').filter(Boolean).sort(compareVersionTags).reverse();
  const firstWith = (rest: RegExp): string | undefined =>
    tags.find((tag) => rest.test(tag.slice(pattern.search(/[*?[]/))));
  return firstWith(/^[\W_]*v?\d/i) ?? firstWith(/\d/) ?? tags[0];
}

function notFound(repository: Repository, name: string): AddrulesError {
  const problem = isWildcard(name)
    ? `No tag in this clone matches "${name}".`
    : `This clone has no tag, branch or commit "${name}".`;
  return new AddrulesError(
    repository.isShallow()
      ? `${problem} It is a shallow clone, so older commits and tags are missing. To get them, run "git fetch --unshallow --tags" (in GitHub Actions, set fetch-depth: 0).`
      : `${problem} Check the name, or run "git fetch --tags". For a branch that you have not checked out, put "origin/" before its name.`,
  );
}

/** The last commit that the release shares with `other`. It keeps the name of the release. */
export function mergeBaseOf(repository: Repository, { ref, commit }: Release, other: Release): Release {
  const base = repository.ask('merge-base', commit, other.commit);
  if (base) return { ref, commit: base };
  throw new AddrulesError(
    `"${ref}" and "${other.ref}" have no commit in common in this clone. ` +
      (repository.isShallow()
        ? 'It is a shallow clone. To get the older commits, run "git fetch --unshallow" (in GitHub Actions, set fetch-depth: 0).'
        : 'Compare them without --merge-base.'),
  );
}

/** `name` is any git ref, or a wildcard of tags, of which the highest version counts. */
export function findRelease(repository: Repository, name: string): Release {
  const tag = isWildcard(name) ? highestTag(repository, name) : undefined;
  const fullRef = tag === undefined ? name : `refs/tags/${tag}`;
  const commit = repository.commitOf(fullRef);
  if (!commit) throw notFound(repository, name);
  return { ref: tag ?? name, commit };
}
