import { posix } from 'node:path';
import { decodeLoosely } from '../../pure/base/encoding.js';
import { fileNameOf } from '../../pure/base/paths.js';
import { foldCase } from '../../pure/base/text.js';
import type { PassedOver } from '../../pure/checks/check.js';
import type { Asset } from '../../pure/snapshot/asset-index.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { namesIn } from '../disk/find-root.js';
import { SEARCH_PLACES } from './find-config.js';

/** Our names, with the endings that editors append and the spellings that other tools have taught people. */
const LOOKALIKE =
  /(?:^|\/)\.?ad(?:d|dressables?)?[-_]?rules?(?:rc|(?:rc|\.config)\.[cm]?[jt]s|(?:rc|\.config)?(?:\.(?:ya?ml|json[c5]?|toml|txt))+)$/i;
/** While no rule file is in use, a download's or a copy's name counts too, and a mistyped ending or none. */
const STRAY = /(?:^|\/)addrules(?: ?(?:\(\d+\)|(?:- )?copy)? ?\d*)(?:\.(?:y[aml]{1,4}|json|txt|rtf))*$/i;
const OUR_KEY = /\b(?:rules|lists|owns|checks|keys|examples)["']?\s*[:=\]]/;
const PACKAGE_KEY = /"addrules"\s*:\s*\{/;
const HEAD_BYTES = 64 * 1024;

/** Beside the assets, where people put a rule file. */
const FOLDERS = ['.', '.config', 'ProjectSettings', 'UserSettings', 'Packages', 'Assets'];

const isTeamFolder = (name: string): boolean => /^(?:config|settings|tools|ci)s?$/i.test(name);

function adviceOn(file: string, main: string | undefined): string {
  const name = fileNameOf(file);
  if (main !== undefined)
    return `${main} is the rule file, and only one is read. Move its content there, name it under "lists", or delete it`;
  if (/\.(?:[cm]?[jt]s|toml)$/i.test(name)) return 'rules are written in YAML or JSON. Put them in addrules.yaml';
  const place = SEARCH_PLACES.includes(foldCase(name))
    ? name
    : /\.json/i.test(name)
      ? 'addrules.json'
      : 'addrules.yaml';
  return name === file
    ? `that is not a rule file's name. Rename it to ${place}`
    : `the rule file must lie in the project's root, beside Assets. Move it there as ${place}, or give --config`;
}

/** The files that look meant as the rule file, and are not among those `used`. `scope` narrows the assets to look at. */
export function passedOverFiles(
  root: string,
  { files, assets }: Snapshot,
  used: readonly string[],
  scope?: readonly Asset[],
): PassedOver[] {
  const main = used.find((file) => !file.endsWith('.asset'));
  // The folder above may hold the rules of other projects.
  const folders = main === undefined ? [...FOLDERS, '..', ...namesIn(root).filter(isTeamFolder)] : FOLDERS;
  const looksAlike = (file: string): boolean => LOOKALIKE.test(file) || (main === undefined && STRAY.test(file));
  // Going through every asset is worth its time only while the rule file is still to be found.
  const among =
    scope ??
    (main === undefined ? assets.all() : assets.childrenOf('Assets').flatMap(({ path }) => assets.childrenOf(path)));
  const nearby = folders.flatMap((folder) => namesIn(`${root}/${folder}`).map((name) => posix.join(folder, name)));
  // Under "lists", Windows and macOS find a file in any letter case.
  const included = new Set(used.slice(1).map(foldCase));
  const suspects = [
    ...nearby.filter((file) => file === 'package.json' || looksAlike(file)),
    ...among.filter(({ file }) => LOOKALIKE.test(file)).map(({ file }) => file),
  ].filter((file) => file !== main && !included.has(foldCase(file)));
  const candidates = [...new Set(suspects)].sort();
  const heads = files.source.readHeads(candidates, HEAD_BYTES);
  return candidates.flatMap((file, i) => {
    const looksMeant = (file === 'package.json' ? PACKAGE_KEY : OUR_KEY).test(
      decodeLoosely(heads[i] ?? Buffer.alloc(0)),
    );
    return looksMeant ? { file, message: `${file} is not read: ${adviceOn(file, main)}.` } : [];
  });
}
