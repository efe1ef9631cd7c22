// The group settings with which Unity refuses to build.
import { textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA, type Schema } from '../unity/schema.js';
import { activePath, pathIdsOf } from './profiles.js';
import { buildingSchema, enabledSchema, type GroupHead, type SettingsContext, storedSetting } from './read.js';
import { DIRECTORY_SCHEMA, ENABLED_FIELD } from './schema-fields.js';

export interface BuildFailure {
  readonly kind: 'mixed-paths' | 'no-build-path' | 'stripped-options' | 'two-schemas' | 'remote-directory';
  /** What is wrong. It completes the sentence 'The group "A" fails the build, because …', and has no full stop. */
  readonly cause: string;
  /** A sentence that says what to do. */
  readonly advice: string;
  readonly schema: Schema;
  /** The fields of the schema that bring it about. */
  readonly fields: readonly string[];
}

const PLAYER_BUILD_PATH = '[UnityEngine.AddressableAssets.Addressables.BuildPath]';
const PLAYER_LOAD_PATH = '{UnityEngine.AddressableAssets.Addressables.RuntimePath}';

function pathFailures({ settings }: SettingsContext, schema: Schema): BuildFailure[] {
  const { buildId, loadId } = pathIdsOf(schema, settings);
  const [buildPath, loadPath] = [activePath(buildId, settings), activePath(loadId, settings)];
  const [buildName, loadName] = [buildId, loadId].map((id) => settings.variables.get(id) ?? id);
  const about = { schema, fields: ['m_BuildPath', 'm_LoadPath'] };
  if (schema.type === DIRECTORY_SCHEMA) {
    if (!loadPath?.startsWith('http')) return [];
    const cause = `it is a content directory, and its load path (${loadName}) is a URL`;
    return [{ ...about, kind: 'remote-directory', cause, advice: 'Give it local paths, or build it as bundles.' }];
  }
  if (buildPath === '<undefined>') {
    const cause = `its build path (${buildName}) is undefined in the active profile`;
    return [{ ...about, kind: 'no-build-path', cause, advice: 'Set that path in the Addressables Profiles window.' }];
  }
  if (buildPath === undefined || loadPath === undefined) return [];
  const buildsIntoPlayer = buildPath.includes(PLAYER_BUILD_PATH);
  if (buildsIntoPlayer === loadPath.includes(PLAYER_LOAD_PATH)) return [];
  const cause = buildsIntoPlayer
    ? `its build path (${buildName}) is inside the player, and its load path (${loadName}) is not`
    : `its load path (${loadName}) is inside the player, and its build path (${buildName}) is not`;
  return [{ ...about, kind: 'mixed-paths', cause, advice: 'Make both paths local, or both remote.' }];
}

function isBuilt(context: SettingsContext, group: GroupHead, schemas: readonly Schema[]): boolean {
  return !!buildingSchema(schemas) && storedSetting(context, group, schemas, 'includeInBuild') !== false;
}

/** Why a build fails on this group. A group that is not built has no failures. */
export function buildFailures(context: SettingsContext, group: GroupHead, schemas: readonly Schema[]): BuildFailure[] {
  if (!isBuilt(context, group, schemas)) return [];
  const schema = buildingSchema(schemas) as Schema;
  const failures = pathFailures(context, schema);
  if (schema.type !== BUNDLED_SCHEMA) return failures;
  if (enabledSchema(schemas, DIRECTORY_SCHEMA)) {
    failures.push({
      kind: 'two-schemas',
      cause: 'both its bundle schema and its content directory schema are enabled',
      advice: 'Turn one of them off.',
      schema,
      fields: [ENABLED_FIELD],
    });
  }
  const strips = textAt(schema.object.body, 'm_StripDownloadOptions') === '1';
  if (strips && textAt(context.settings.body, 'm_UseUWRForLocalBundles') === '1') {
    failures.push({
      kind: 'stripped-options',
      cause:
        'it has Strip Bundle Download Options on, and the Addressables settings have Use UnityWebRequest for Local Asset Bundles on',
      advice: 'Turn one of them off.',
      schema,
      fields: ['m_StripDownloadOptions'],
    });
  }
  return failures;
}

/** The build path of a content directory that is built. A build fails unless all such groups have the same one. */
export function directoryBuildPath(
  context: SettingsContext,
  group: GroupHead,
  schemas: readonly Schema[],
): string | undefined {
  const schema = enabledSchema(schemas, DIRECTORY_SCHEMA);
  if (!schema || !isBuilt(context, group, schemas)) return undefined;
  return activePath(pathIdsOf(schema, context.settings).buildId, context.settings);
}
