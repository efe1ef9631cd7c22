import { lowerExtension, stemOf } from '../../../pure/base/paths.js';
import { assetHeads } from '../../../pure/config/asset-heads.js';
import { pathPairs } from '../../../pure/group-settings/profiles.js';
import { GroupNames } from '../../../pure/plan/shared/group-names.js';
import { listedGroupTemplates } from '../../../pure/snapshot/schemas.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';
import { classWithId, FIXED_CLASSES, USUAL_CLASSES } from '../../../pure/unity/engine-classes.js';
import { findMainObject } from '../../../pure/unity/main-object.js';
import type { ProjectChoices } from '../model.js';
import type { AssetTable } from './asset-table.js';

export const NO_CHOICES: ProjectChoices = {
  groups: [],
  defaultGroup: '',
  labels: [],
  pathPairs: [],
  groupTemplates: [],
  classes: [],
  extensions: [],
};

function extensionsIn(table: AssetTable): string[] {
  const counts = new Map<string, number>();
  table.assets.forEach(({ path }, position) => {
    const extension = table.isAddressableFile(position) ? lowerExtension(path) : '';
    if (extension !== '') counts.set(extension, (counts.get(extension) ?? 0) + 1);
  });
  return [...counts].sort(([, a], [, b]) => b - a).map(([extension]) => extension);
}

/** These are only suggestions, so the extensions and the starts of the .asset files are enough to go by. */
function classesIn(snapshot: Snapshot, extensions: readonly string[]): string[] {
  const { assets } = snapshot;
  const ofExtensions = extensions.map((extension) => FIXED_CLASSES.get(extension) ?? USUAL_CLASSES.get(extension));
  const ofAssetFiles = assetHeads(snapshot).map(({ file, head }) => {
    const object = snapshot.whyNotAddressable(assets.pathOf(file)) ? undefined : findMainObject(head);
    if (!object?.script) return object && classWithId(object.classId);
    const script = assets.find(object.script.guid)?.path;
    return script?.endsWith('.cs') ? stemOf(script) : object.script.className;
  });
  return [...new Set([...ofExtensions, ...ofAssetFiles].flatMap((name) => name || []))].sort();
}

export function choicesOf(table: AssetTable): ProjectChoices {
  const { snapshot } = table;
  const extensions = extensionsIn(table);
  return {
    groups: [...new Set(snapshot.groups.filter(({ readOnly }) => !readOnly).map(({ name }) => name))],
    defaultGroup: GroupNames.of(snapshot).canonical(''),
    labels: [...snapshot.settings.labels],
    pathPairs: [...new Set(pathPairs(snapshot.settings).map(({ name }) => name))],
    groupTemplates: listedGroupTemplates(snapshot).map(({ name }) => name),
    classes: classesIn(snapshot, extensions),
    extensions,
  };
}
