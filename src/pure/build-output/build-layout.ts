// buildlayout.json is the report of a build. Its objects are not nested: they lie in `references`, each under an id.
import { AddrulesError } from '../base/errors.js';
import { printable } from '../base/text.js';
import type { BuiltAsset, BuiltBundle } from './build-output.js';
import { damaged, hashIfSet, isRecord, numberIfSet, textIfSet } from './damage.js';

type Fields = Record<string, unknown>;

const MOST_ERROR_CHARACTERS = 200;

export function isBuildLayout(json: Fields): boolean {
  return 'BuildError' in json || ('Groups' in json && 'BuiltInBundles' in json);
}

/** Version 2 of `references` is a list of objects with a `rid`. Version 1 has each id as a key of eight hex digits. */
function objectsById(references: unknown): Map<unknown, unknown> {
  if (!isRecord(references)) return new Map();
  if (Array.isArray(references.RefIds)) {
    return new Map(references.RefIds.filter(isRecord).map(({ rid, data }) => [rid, data]));
  }
  const objects = Object.entries(references).filter(([key]) => /^[\da-f]{8}$/i.test(key));
  // An object without data stands for null.
  return new Map(objects.map(([key, object]) => [parseInt(key, 16), isRecord(object) ? (object.data ?? {}) : object]));
}

/** Gives a function that follows a list of references. It gives each object only once, so circles do no harm. */
function referenceFollower(layout: Fields, file: string): (owner: Fields, field: string) => Fields[] {
  const objects = objectsById(layout.references);
  const seen = new Set<Fields>();
  return (owner, field) => {
    const references = owner[field];
    if (!Array.isArray(references)) throw damaged(file, `${field} is not a list`);
    return references.flatMap((reference: unknown) => {
      const id = isRecord(reference) ? (reference.rid ?? reference.id) : undefined;
      if (typeof id === 'number' && id < 0) return [];
      const object = id === undefined ? undefined : objects.get(id);
      if (!isRecord(object)) throw damaged(file, `${field} refers to an object that the file does not have`);
      if (seen.has(object) || Object.keys(object).length === 0) return [];
      seen.add(object);
      return [object];
    });
  };
}

function requiredText(object: Fields, field: string, file: string): string {
  const text = textIfSet(object[field]);
  if (text === undefined) throw damaged(file, `an object has no ${field}`);
  return text;
}

function assetOf(asset: Fields, file: string): BuiltAsset {
  const labels: unknown[] = Array.isArray(asset.Labels) ? asset.Labels : [];
  const keys = [asset.AddressableName, asset.Guid, ...labels].flatMap((key) => textIfSet(key) ?? []);
  return { guid: textIfSet(asset.Guid), internalId: requiredText(asset, 'AssetPath', file), keys: [...new Set(keys)] };
}

export function bundlesOfLayout(layout: Fields, file: string): BuiltBundle[] {
  const error = textIfSet(layout.BuildError);
  if (error !== undefined) {
    const start = printable(
      error
        .trim()
        .split(/[\r\n]/, 1)[0]!
        .slice(0, MOST_ERROR_CHARACTERS),
    );
    throw new AddrulesError(
      `this is the report of a build that failed, so it has no built sizes. Use the file of a build that succeeded. Unity's error was: ${start}`,
      { file },
    );
  }

  const follow = referenceFollower(layout, file);
  const ofGroups = follow(layout, 'Groups').flatMap((group) => follow(group, 'Bundles'));
  return [...ofGroups, ...follow(layout, 'BuiltInBundles')].map((bundle) => ({
    name: requiredText(bundle, 'Name', file),
    bytes: numberIfSet(bundle.FileSize, 'FileSize', file),
    hash: hashIfSet(isRecord(bundle.Hash) ? bundle.Hash.Hash : undefined),
    crc: numberIfSet(bundle.CRC, 'CRC', file),
    assets: follow(bundle, 'Files')
      .flatMap((innerFile) => follow(innerFile, 'Assets'))
      .map((asset) => assetOf(asset, file)),
  }));
}
