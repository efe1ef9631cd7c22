import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { isFolder, resolveUserPath } from '../../io/disk/find-root.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { listSome, ordinal, quote } from '../../pure/base/text.js';
import { Catalog } from '../../pure/catalog/catalog.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { isGuid } from '../../pure/unity/meta.js';
import { unityPathOf } from './path-arguments.js';
import type { Project } from './project.js';

/** The asset that a command was asked about. If the project has none at the path, it is the one that would be there. */
export interface Target {
  readonly asset: Asset;
  readonly isInProject: boolean;
}

/** Letter case counts, because "assets/coin" is more likely an address. */
const STARTS_AT_ROOT = /^(?:Assets|Packages)[/\\]/;
const MOST_PATHS_IN_ERROR = 20;

function onlyOne(assets: readonly Asset[], key: string): Asset | undefined {
  if (assets.length < 2) return assets[0];
  const paths = listSome(assets.map(({ path }) => path).sort(ordinal), MOST_PATHS_IN_ERROR);
  throw new AddrulesError(`${assets.length} assets have ${key}: ${paths}. Give the path of one of them.`);
}

function assetWithAddress(snapshot: Snapshot, address: string): Asset | undefined {
  const items = Catalog.of(snapshot).itemsAt(new Set([address]));
  const assets = new Set(items.flatMap(({ asset }) => asset ?? []));
  if (items[0] && assets.size === 0) {
    throw new AddrulesError(
      `The address ${quote(address)} has an entry in ${quote(items[0].entry.group.name)}, but its asset (GUID ${items[0].guid}) was not found. It may be deleted, not checked out, or in a package that addrules does not read.`,
    );
  }
  return onlyOne([...assets], `the address ${quote(address)}`);
}

function assetWithGuid({ assets }: Snapshot, text: string): Asset | undefined {
  return isGuid(text) ? onlyOne(assets.withGuid(text.toLowerCase()), `the GUID ${text}`) : undefined;
}

function targetAtPath({ root, snapshot }: Project, typed: string): Target {
  const { path, file } = unityPathOf(root, snapshot.assets, typed);
  if (path === '')
    throw new AddrulesError(
      'That path is the project folder, not an asset. Give the path of an asset, such as Assets/UI/coin.png.',
    );
  const found = snapshot.assets.at(path);
  if (found) return { asset: found, isInProject: true };
  const folder = /[/\\]$/.test(typed) || isFolder(resolve(root, file));
  return { asset: { path, file, folder, guid: undefined, hasMeta: false }, isInProject: false };
}

/**
 * Looks up the path, address or GUID that the user typed. Text that exists on disk, or that starts with Assets/ or
 * Packages/, is a path. So is text that is neither an address nor a GUID. Throws if several assets fit.
 */
export function findTarget(project: Project, typed: string): Target {
  const { root, snapshot } = project;
  const isPath =
    STARTS_AT_ROOT.test(typed) || [process.cwd(), root].some((from) => existsSync(resolveUserPath(from, typed)));
  const asset = isPath ? undefined : (assetWithAddress(snapshot, typed) ?? assetWithGuid(snapshot, typed));
  return asset ? { asset, isInProject: true } : targetAtPath(project, typed);
}
