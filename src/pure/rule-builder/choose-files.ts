// Which of a folder's files a new rule is for.
import { AddrulesError } from '../base/errors.js';
import { parentOf } from '../base/paths.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { kindOfFile, kindOptions, someNames } from './file-kinds.js';
import type { RuleChoices, RuleOffer } from './model.js';

interface ChosenFiles extends Pick<RuleChoices, 'kinds' | 'subfolders'> {
  readonly options: Pick<RuleOffer, 'kinds' | 'fileCount' | 'subfolders'>;
  /** The files of the chosen kinds, at any depth. */
  readonly ofKinds: readonly Asset[];
  /** Those of them that are not directly in the folder. */
  readonly inSubfolders: readonly Asset[];
  /** Those of them that the rule matches. */
  readonly files: readonly Asset[];
}

export function chooseFiles(snapshot: Snapshot, folder: string, given: Partial<RuleChoices>): ChosenFiles {
  const { assets } = snapshot;
  if (!assets.at(folder)?.folder && !assets.roots.some(({ path }) => path === folder))
    throw new AddrulesError(`The project has no folder "${folder}".`);
  const all = assets.beneath(folder).filter((asset) => !asset.folder && !snapshot.whyNotAddressable(asset.path));
  const isDirect = ({ path }: Asset): boolean => parentOf(path) === folder;

  const perSubfolder = given.group?.kind === 'per-subfolder';
  const subfolders = perSubfolder || (given.subfolders ?? true);
  const isInReach = (file: Asset): boolean => (isDirect(file) ? !perSubfolder : subfolders);
  const inReach = all.filter(isInReach);
  // A kind stays on offer while another choice leaves none of its files, so that the choice is not lost.
  const reachable = kindOptions(inReach);
  const outOfReach = kindOptions(all).filter(({ value }) => !reachable.some((option) => option.value === value));
  const kindsOnOffer = [...reachable, ...outOfReach.map((option) => ({ ...option, count: 0, example: '' }))];
  const kinds = kindsOnOffer.map(({ value }) => value).filter((kind) => given.kinds?.includes(kind));

  const ofKinds = kinds.length === 0 ? all : all.filter((file) => kinds.includes(kindOfFile(file) ?? ''));
  const direct = ofKinds.filter(isDirect);
  const inSubfolders = ofKinds.filter((file) => !isDirect(file));
  const options = {
    kinds: kindsOnOffer,
    fileCount: inReach.length,
    subfolders: [
      { value: true, title: 'This folder and its subfolders', count: ofKinds.length, example: someNames(inSubfolders) },
      { value: false, title: 'Only this folder', count: direct.length, example: someNames(direct) },
    ],
  };
  return { kinds, subfolders, options, ofKinds, inSubfolders, files: ofKinds.filter(isInReach) };
}
