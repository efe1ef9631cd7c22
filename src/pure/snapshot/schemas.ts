import { stemOf } from '../base/paths.js';
import { nfc } from '../base/text.js';
import type { GroupFile } from '../unity/group.js';
import { parseSchemaFile, parseGroupTemplateFile, type Schema, type GroupTemplate } from '../unity/schema.js';
import type { Asset } from './asset.js';
import { referencedAsset } from './find-settings.js';
import type { Snapshot } from './snapshot.js';

export function schemaAssetsOf({ assets, configFolder }: Snapshot, group: GroupFile): Asset[] {
  return group.schemaGuids.flatMap((guid) => referencedAsset(assets, guid, configFolder.path) ?? []);
}

/** The group's schemas that exist. */
export function schemasOf(snapshot: Snapshot, group: GroupFile): Schema[] {
  return schemaAssetsOf(snapshot, group).flatMap(({ file }) => snapshot.files.parsed(file, parseSchemaFile) ?? []);
}

function groupTemplateAt({ files }: Snapshot, asset: Asset | undefined): GroupTemplate | undefined {
  return asset?.path.endsWith('.asset') && !asset.folder ? files.parsed(asset.file, parseGroupTemplateFile) : undefined;
}

export function listedGroupTemplates(snapshot: Snapshot): GroupTemplate[] {
  const { assets, settings, configFolder } = snapshot;
  return settings.templateGuids.flatMap(
    (guid) => groupTemplateAt(snapshot, referencedAsset(assets, guid, configFolder.path)) ?? [],
  );
}

/** `reference` is the path of a group template, or the name of one that the settings list. */
export function findGroupTemplate(snapshot: Snapshot, reference: string): GroupTemplate | undefined {
  const wanted = nfc(reference.trim());
  const { assets } = snapshot;
  const byPath = groupTemplateAt(snapshot, assets.at(assets.pathOf(wanted.replaceAll('\\', '/'))));
  if (byPath) return byPath;
  const listed = listedGroupTemplates(snapshot);
  return listed.find(({ name }) => nfc(name) === wanted) ?? listed.find(({ file }) => nfc(stemOf(file)) === wanted);
}
