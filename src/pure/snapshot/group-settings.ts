import type { GroupFile } from '../unity/group-file.js';
import { type Node, textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA, type Schema, UPDATE_SCHEMA } from '../unity/schema.js';
import { type CatalogSettings, catalogSettings } from './catalog-settings.js';
import { isRemotePath } from './load-path.js';
import { schemasOf } from './schemas.js';
import type { Snapshot } from './snapshot.js';

export type Packing = 'together' | 'separately' | 'by label';

/** By m_BundleMode. */
const PACKINGS: readonly Packing[] = ['together', 'separately', 'by label'];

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
  const enabled = (type: string): Node | undefined =>
    schemas.find((own) => own.type === type && textAt(own.object.body, 'm_SchemaIsEnabled') !== '0')?.object.body;
  const bundled = enabled(BUNDLED_SCHEMA);
  const included = group.includeInBuild ?? textAt(bundled, 'm_IncludeInBuild') !== '0';
  return {
    packing: bundled && included ? (PACKINGS[Number(textAt(bundled, 'm_BundleMode'))] ?? 'together') : undefined,
    remote: isRemotePath(textAt(bundled, 'm_LoadPath', 'm_Id') ?? '', snapshot.settings),
    static: textAt(enabled(UPDATE_SCHEMA), 'm_StaticContent') === '1',
    catalog: catalogSettings(group, enabled, snapshot.dialect),
  };
}
