import type { Analysis } from '../../analyze/analysis.js';
import type { Check } from '../check.js';

export const brokenAssetReference: Check<Analysis> = {
  id: 'broken-asset-reference',
  level: 'warning',
  description: 'The target of an AssetReference field is not addressable.',
  run: (analysis) =>
    analysis.brokenReferences().map(({ holder, line, guid, target }) => ({
      message: target
        ? `${holder.path} has an AssetReference to ${target.path}, which is not addressable, so loading it fails. Give it an entry, or clear the field.`
        : `${holder.path} has an AssetReference to the GUID ${guid}, which no entry and no asset here has, so loading it fails. Assign the field again, or clear it.`,
      paths: target ? [holder.path, target.path] : [holder.path],
      needs: 2,
      file: holder.file,
      line,
    })),
};
