import type { Asset } from '../../snapshot/asset.js';
import { isEditorOnly } from '../../snapshot/unbuildable.js';
import type { Check } from '../check.js';
import { entryFinding } from '../draft-findings.js';

export const editorOnly: Check = {
  id: 'editor-only',
  level: 'warning',
  description: 'An entry is of a type that builds leave out.',
  inApply: true,
  run: (context) =>
    context
      .maybeUnbuildableEntries()
      .filter(({ guid }) => isEditorOnly(context.snapshot, context.snapshot.assets.find(guid) as Asset))
      .filter(({ group }) => context.groupSettings(group).packing)
      .map((entry) =>
        entryFinding(
          context,
          entry,
          (path) =>
            `${path} is of a type that only the editor has, so a build leaves it out and loading it fails. Remove the entry, and exclude the file from any rule that claims it.`,
        ),
      ),
};
