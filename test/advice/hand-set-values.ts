// Reads what people set by hand in a Game, without the product's own readers.
import { guidOf } from '../support/unity-text.js';
import { REFERENCED } from './game.js';

/** The lines that matter from the working folder or from git's index, as [file, line]. */
function linesOf(project, place) {
  const where = place === 'index' ? '--cached' : '--untracked';
  const { stdout } = project.tryGit('grep', where, '-z', '-E', '^guid: |m_GUID: |hand-', '--', 'Assets');
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split('\0'));
}

/** Each hand-set value in the working folder or the index, with its asset's GUID, and the path of each GUID. */
export function readHandSetValues(project, place) {
  const files = new Set(place === 'index' ? project.git('ls-files', '-z').split('\0') : project.files());
  const paths = new Map();
  const values = new Map();
  let entryGuid;
  for (const [file, line] of linesOf(project, place)) {
    if (file.endsWith('.meta')) {
      const path = file.slice(0, -'.meta'.length);
      if (files.has(path)) paths.set(line.slice('guid: '.length), path);
    } else if (file.includes('/AssetGroups/')) {
      entryGuid = /- m_GUID: (\w+)/.exec(line)?.[1] ?? entryGuid;
      const value = /hand-\d+/.exec(line)?.[0];
      if (value) values.set(value, entryGuid);
    }
  }
  return { paths, values };
}

/**
 * Whether the rules of a Game ask for the removal of an entry at this path: by the `skip` rule, or by a move out of the
 * rules. `owns` never does, since the level always uses all the images in the owned group.
 */
export function shouldLoseEntry({ onMoveOut }, guid, path, isForced) {
  if (path.includes('/WIP/')) return true;
  const hasMovedOut = path.startsWith('Assets/Loose/') && guid !== guidOf(path);
  const isReferenced = REFERENCED.some((referenced) => guidOf(referenced) === guid);
  return hasMovedOut && (isForced || (onMoveOut === 'remove' && !isReferenced));
}
