import { isRemotePath } from '../group-settings/load-path.js';
import { enabledSchema, storedSetting } from '../group-settings/read.js';
import type { GroupFile } from '../unity/group.js';
import { textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA, type Schema } from '../unity/schema.js';
import { type CatalogSettings, catalogSettings } from './catalog-settings.js';
import { schemasOf } from './schemas.js';
import type { Snapshot } from './snapshot.js';

export type Packing = 'together' | 'separately' | 'by label';

/** What a group's schemas tell a build. */
export interface GroupSettings {
  /** Undefined if a build makes no bundles of the group. */
  readonly packing: Packing | undefined;
  /** Players download its bundles. */
  readonly remote: boolean;
  /** Prevent Updates is on. */
  readonly static: boolean;
  readonly catalog: CatalogSettings;
}

export function groupSettings(
  snapshot: Snapshot,
  group: GroupFile,
  schemas: readonly Schema[] = schemasOf(snapshot, group),
): GroupSettings {
  const bundled = enabledSchema(schemas, BUNDLED_SCHEMA);
  const catalog = catalogSettings(snapshot, group, schemas);
  const packing =
    bundled && catalog.built ? (storedSetting(snapshot, group, schemas, 'packing') ?? 'together') : undefined;
  return {
    packing: packing === 'by-label' ? 'by label' : packing,
    remote: isRemotePath(textAt(bundled?.object.body, 'm_LoadPath', 'm_Id') ?? '', snapshot.settings),
    static: storedSetting(snapshot, group, schemas, 'preventUpdates') === true,
    catalog,
  };
}
