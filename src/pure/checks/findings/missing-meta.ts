import type { Asset } from '../../snapshot/asset.js';
import type { Check } from '../check.js';

/** `add` is the git command that stages the .meta file, if one is known. */
function unstagedMetaMessage({ path }: Asset, add: string | undefined): string {
  const howToFix = add ? `Run "${add}".` : 'Stage it with the asset.';
  return `${path}: its .meta file is not staged, so each clone would give the asset another GUID. ${howToFix}`;
}

/** `orphan` is a .meta file without an asset, which may belong to this asset. */
function missingMetaMessage({ path, hasMeta, guid }: Asset, orphan: Asset | undefined): string {
  if (hasMeta)
    return `${path}: its .meta file holds no single GUID. It may be half written or in conflict, or have zeros or the Tuanjie engine's spelling: restore it, or let Unity import the asset. If it is a Git LFS pointer, run "git lfs pull".`;
  if (orphan)
    return `${path}: it has no .meta file, and ${orphan.file}.meta has no asset. If the asset was moved, move that file along, so that references to it survive. If not, delete that file.`;
  // An asset without a .meta file has a GUID only if --create-meta gave it one.
  if (guid !== undefined)
    return `${path}: it has no .meta file, and gets none: no importer is known for this kind of file, and without one its entry would fail the build. Let Unity import it, or exclude it.`;
  return `${path}: it has no .meta file, so it has no GUID yet. If it had one, get that file back, since a new GUID breaks the references to it. If it is a new asset, let Unity import it and commit the .meta file with it, or run "addrules apply --create-meta".`;
}

export const missingMeta: Check = {
  id: 'missing-meta',
  level: 'warning',
  description: 'A claimed asset has no .meta file, and so no GUID.',
  inApply: true,
  run: ({ concerns, isUnstaged, untracked }) =>
    concerns('missing-meta').map(({ asset, orphan }) => {
      const message = isUnstaged(`${asset.file}.meta`)
        ? unstagedMetaMessage(asset, untracked(asset.file)?.add)
        : missingMetaMessage(asset, orphan);
      return { message, paths: [asset.path], file: asset.file };
    }),
};
