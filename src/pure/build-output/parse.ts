import { decodeLoosely } from '../base/encoding.js';
import { AddrulesError } from '../base/errors.js';
import { isLfsPointer, LfsPointerError } from '../unity/lfs-pointer.js';
import { binaryCatalogLocations, isBinaryCatalog } from './binary-catalog.js';
import { bundlesOfLayout, isBuildLayout } from './build-layout.js';
import type { BuildOutput } from './build-output.js';
import { ReadingAllowance } from './checked-bytes.js';
import { damaged, isRecord } from './damage.js';
import { isJsonCatalog, jsonCatalogLocations } from './json-catalog.js';
import { bundlesOfLocations } from './locations.js';

/** Names the files that lie beside the right ones, and are easy to take for them. */
function whatItIs(text: string): string {
  if (text.trim() === '') return 'the file is empty';
  if (text.startsWith('UnityFS')) return 'this is a bundle, or a catalog that Compress Local Catalog put into a bundle';
  if (/^[\da-f]{32}\s*$/.test(text)) return 'this is only the hash of a catalog';
  if (/^(?:Unity Version:|WARNING!)/.test(text)) return 'this is a build layout as text, which has no exact sizes';
  return 'this is not a catalog or a build layout';
}

function parseJson(text: string, file: string): unknown {
  if (!/^\s*\{/.test(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    throw damaged(file, 'it is not valid JSON');
  }
}

/** Reads the output of a Unity build. The content tells the format, since teams rename these files. */
export function parseBuildOutput(bytes: Buffer, file: string): BuildOutput {
  if (isLfsPointer(bytes)) throw new LfsPointerError(file);
  const allowance = new ReadingAllowance(file, bytes.length);
  if (isBinaryCatalog(bytes)) {
    return { file, format: 'catalog.bin', bundles: bundlesOfLocations(binaryCatalogLocations(bytes, allowance), file) };
  }

  const text = decodeLoosely(bytes);
  const json = parseJson(text, file);
  if (isRecord(json) && isJsonCatalog(json)) {
    return { file, format: 'catalog.json', bundles: bundlesOfLocations(jsonCatalogLocations(json, allowance), file) };
  }
  if (isRecord(json) && isBuildLayout(json)) {
    return { file, format: 'buildlayout.json', bundles: bundlesOfLayout(json, file) };
  }
  throw new AddrulesError(
    `${whatItIs(text)}. Use the catalog.json, catalog.bin or buildlayout.json of an Addressables build.`,
    { file },
  );
}
