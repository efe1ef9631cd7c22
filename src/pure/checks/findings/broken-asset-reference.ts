import type { Analysis } from '../../analyze/analysis.js';
import type { Check } from '../check.js';

function messageFor(
  holder: string,
  guid: string,
  target: string | undefined,
  whyNotInCatalog: string | undefined,
): string {
  if (whyNotInCatalog)
    return `${holder} has an AssetReference to ${target ?? `the GUID ${guid}`}, but loading it fails. It is not in the catalog, because ${whyNotInCatalog}.`;
  if (target !== undefined)
    return `${holder} has an AssetReference to ${target}, which is not addressable, so loading it fails. Make it addressable, or clear the field.`;
  return `${holder} has an AssetReference to the GUID ${guid}, but no asset or entry has this GUID, so loading it fails. Assign the field again, or clear it.`;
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
