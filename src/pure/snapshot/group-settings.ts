import type { GroupFile } from '../unity/group.js';
import { type YamlNode, textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA, type Schema, UPDATE_SCHEMA } from '../unity/schema.js';
import { type CatalogSettings, catalogSettings } from './catalog-settings.js';
import { isRemotePath } from '../group-settings/load-path.js';
import { schemasOf } from './schemas.js';
import type { Snapshot } from './snapshot.js';

export type Packing = 'together' | 'separately' | 'by label';

/** The index is the value of m_BundleMode. */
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
  const enabledSchema = (type: string): YamlNode | undefined =>
    schemas.find((schema) => schema.type === type && textAt(schema.object.body, 'm_SchemaIsEnabled') !== '0')?.object
      .body;
  const bundled = enabledSchema(BUNDLED_SCHEMA);
  const included = group.includeInBuild ?? textAt(bundled, 'm_IncludeInBuild') !== '0';
  return {
    packing: bundled && included ? (PACKINGS[Number(textAt(bundled, 'm_BundleMode'))] ?? 'together') : undefined,
    remote: isRemotePath(textAt(bundled, 'm_LoadPath', 'm_Id') ?? '', snapshot.settings),
    static: textAt(enabledSchema(UPDATE_SCHEMA), 'm_StaticContent') === '1',
    catalog: catalogSettings(group, enabledSchema, snapshot.dialect),
  };
}
