import type { Analysis } from '../../analyze/analysis.js';
import type { Check } from '../check.js';

function messageFor(
  holder: string,
  guid: string,
  target: string | undefined,
  whyNotInCatalog: string | undefined,
): string {
  if (whyNotInCatalog)
    return `${holder} has an AssetReference to ${target ?? `the GUID ${guid}`}, which is not in the catalog, so loading it fails: ${whyNotInCatalog}.`;
  if (target !== undefined)
    return `${holder} has an AssetReference to ${target}, which is not addressable, so loading it fails. Give it an entry, or clear the field.`;
  return `${holder} has an AssetReference to the GUID ${guid}, which no entry and no asset here has, so loading it fails. Assign the field again, or clear it.`;
}

export const brokenAssetReference: Check<Analysis> = {
  id: 'broken-asset-reference',
  level: 'warning',
  description: 'The target of an AssetReference field is not addressable.',
  run: (analysis) =>
    analysis.brokenReferences().map(({ holder, line, guid, target, reason }) => ({
      message: messageFor(holder.path, guid, target?.path, reason),
      paths: target ? [holder.path, target.path] : [holder.path],
      minPaths: 2,
      parts: [`${holder.path} > ${guid}`],
      file: holder.file,
      line,
    })),
};
