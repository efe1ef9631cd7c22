import type { StaticChange } from '../../analyze/static-changes.js';
import { quote } from '../../base/text.js';
import type { Check } from '../check.js';

export interface StaticChangesContext {
  /** The git ref of the release, as it is shown to the user. */
  readonly ref: string;
  readonly staticChanges: readonly StaticChange[];
}

function whatHappened({ asset, cause, movedFrom, sharesBundle }: StaticChange): string {
  if (!cause) return 'was added to it';
  if (sharesBundle) return `shares a bundle with the scene ${cause.path}, which has changed`;
  if (movedFrom !== undefined) return `has moved from ${movedFrom}`;
  return cause === asset ? 'has changed' : `depends on ${cause.path}, which has changed`;
}

export const staticContentChanged: Check<StaticChangesContext> = {
  id: 'static-content-changed',
  level: 'warning',
  description:
    'An asset in a group with Prevent Updates is new or has changed, or one of its dependencies has changed.',
  run: ({ ref, staticChanges }) =>
    staticChanges.map((change) => ({
      message:
        `${change.asset.path} is in ${quote(change.group.name)}, which prevents updates, and ${whatHappened(change)} since ${ref}. ` +
        'Players will not get this change from a content update. Use "Check for Content Update Restrictions" in Unity to move the asset to a content update group, or make a full release.',
      paths: [change.asset.path],
      file: change.asset.file,
    })),
};
