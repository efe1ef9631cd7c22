import type { Asset } from '../../snapshot/asset.js';
import { isEditorOnly } from '../../snapshot/unbuildable.js';
import type { Check } from '../check.js';
import { entryFinding } from '../draft-findings.js';

export const editorOnly: Check = {
  id: 'editor-only',
  level: 'warning',
  description: 'An addressable asset has a type that exists only in the Unity editor.',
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
            `${path} has a type that exists only in the Unity editor. A build leaves it out, so loading it fails. Remove the entry, and exclude the file from any rule that matches it.`,
        ),
      ),
};
