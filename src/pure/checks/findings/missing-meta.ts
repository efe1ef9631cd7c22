import type { Asset } from '../../snapshot/asset.js';
import type { Check } from '../check.js';

/** `add` is the git command that stages the .meta file, if one is known. */
function unstagedMetaMessage({ path }: Asset, add: string | undefined): string {
  const howToFix = add ? `Run "${add}".` : 'Stage it with the asset.';
  return `${path}: its .meta file is not staged, so the asset would get a different GUID in each clone. ${howToFix}`;
}

/** `orphan` is a .meta file without an asset, which may belong to this asset. */
function missingMetaMessage({ path, hasMeta, guid }: Asset, orphan: Asset | undefined): string {
  if (hasMeta)
    return `${path}: no valid GUID can be read from its .meta file, so it cannot have an entry. The file may be incomplete or have a merge conflict. Or its GUID may be all zeros, or in the format of the Tuanjie engine. Restore the file, or let Unity import the asset. If the file is a Git LFS pointer, run "git lfs pull".`;
  if (orphan)
    return `${path} has no .meta file, and ${orphan.file}.meta has no asset. If you moved the asset, move that .meta file too, so that references to the asset keep working. If not, delete that .meta file.`;
  // An asset without a .meta file has a GUID only if --create-meta gave it one.
  if (guid !== undefined)
    return `${path} has no .meta file, and addrules cannot create one, because it knows no importer for this kind of file. An entry without an importer would fail the build. Let Unity import the file, or exclude it from the rule.`;
  return `${path} has no .meta file, so it has no GUID and cannot have an entry yet. If it had a .meta file before, restore that file, because a new GUID breaks the references to the asset. If it is a new asset, let Unity import it and commit the .meta file with it, or run "addrules apply --create-meta".`;
}

export const missingMeta: Check = {
  id: 'missing-meta',
  level: 'warning',
  description: 'A rule matches an asset that has no .meta file, and so has no GUID.',
  inApply: true,
  run: ({ concerns, isUnstaged, untracked }) =>
    concerns('missing-meta').map(({ asset, orphan }) => {
      const message = isUnstaged(`${asset.file}.meta`)
        ? unstagedMetaMessage(asset, untracked(asset.file)?.add)
        : missingMetaMessage(asset, orphan);
      return { message, paths: [asset.path], file: asset.file };
    }),
};
