import type { Analysis } from '../../analyze/analysis.js';
import type { Check } from '../check.js';

export const brokenAssetReference: Check<Analysis> = {
  id: 'broken-asset-reference',
  level: 'warning',
  description: 'The target of an AssetReference field is not addressable.',
  run: (analysis) =>
    analysis.brokenReferences().map(({ holder, line, guid, target, reason }) => ({
      message: reason
        ? `${holder.path} has an AssetReference to ${target?.path ?? `the GUID ${guid}`}, which is not in the catalog, so loading it fails: ${reason}.`
        : target
          ? `${holder.path} has an AssetReference to ${target.path}, which is not addressable, so loading it fails. Give it an entry, or clear the field.`
          : `${holder.path} has an AssetReference to the GUID ${guid}, which no entry and no asset here has, so loading it fails. Assign the field again, or clear it.`,
      paths: target ? [holder.path, target.path] : [holder.path],
      needs: 2,
      parts: [`${holder.path} > ${guid}`],
      file: holder.file,
      line,
    })),
};
