// The group settings with which Unity refuses to build.
import { type Dialect, packageIsAtLeast } from '../unity/dialect.js';
import { textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA, PATH_FIELDS, type Schema } from '../unity/schema.js';
import { activePath, expandedPath, pathIdsOf } from './profiles.js';
import { enabledSchema, type GroupHead, type SettingsContext, storedSetting, usesDefaults } from './read.js';
import { DIRECTORY_SCHEMA, ENABLED_FIELD } from './schema-fields.js';

interface BuildFailure {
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

function nameOfPath(id: string, { settings }: SettingsContext): string {
  return settings.variables.get(id) ?? id;
}

/** Unity compares the paths as they are written, and does not replace the variables in them. */
function mixedPaths(context: SettingsContext, schema: Schema): BuildFailure | undefined {
  const { buildId, loadId } = pathIdsOf(schema, context.settings);
  const buildsIntoPlayer = activePath(buildId, context.settings)?.includes(PLAYER_BUILD_PATH);
  const loadsFromPlayer = activePath(loadId, context.settings)?.includes(PLAYER_LOAD_PATH);
  if (buildsIntoPlayer === undefined || loadsFromPlayer === undefined || buildsIntoPlayer === loadsFromPlayer) {
    return undefined;
  }
  const [build, load] = [`build path (${nameOfPath(buildId, context)})`, `load path (${nameOfPath(loadId, context)})`];
  const [inside, outside] = buildsIntoPlayer ? [build, load] : [load, build];
  return {
    kind: 'mixed-paths',
    cause: `its ${inside} is inside the player, and its ${outside} is not`,
    advice: 'Make both paths local, or both remote.',
    schema,
    fields: PATH_FIELDS,
  };
}

function noBuildPath(context: SettingsContext, schema: Schema): BuildFailure | undefined {
  const { buildId } = pathIdsOf(schema, context.settings);
  if (!packageIsAtLeast(context.dialect, '2') || expandedPath(buildId, context.settings) !== '<undefined>') {
    return undefined;
  }
  return {
    kind: 'no-build-path',
    cause: `its build path (${nameOfPath(buildId, context)}) is undefined in the active profile`,
    advice: 'Set that path in the Addressables Profiles window.',
    schema,
    fields: PATH_FIELDS,
  };
}

function strippedOptions({ settings }: SettingsContext, schema: Schema): BuildFailure | undefined {
  // With Use Defaults on, the value depends on the platform of the build, which we do not know.
  const strips = textAt(schema.object.body, 'm_StripDownloadOptions') === '1' && !usesDefaults(schema);
  if (!strips || textAt(settings.body, 'm_UseUWRForLocalBundles') !== '1') return undefined;
  return {
    kind: 'stripped-options',
    cause:
      'it has Strip Bundle Download Options on, and the Addressables settings have Use UnityWebRequest for Local Asset Bundles on',
    advice: 'Turn one of them off.',
    schema,
    fields: ['m_StripDownloadOptions'],
  };
}

function twoSchemas(schema: Schema): BuildFailure {
  return {
    kind: 'two-schemas',
    cause: 'both its bundle schema and its content directory schema are enabled',
    advice: 'Turn one of them off.',
    schema,
    fields: [ENABLED_FIELD],
  };
}

function remoteDirectory(context: SettingsContext, schema: Schema): BuildFailure | undefined {
  const { loadId } = pathIdsOf(schema, context.settings);
  if (!packageIsAtLeast(context.dialect, '4') || !expandedPath(loadId, context.settings)?.startsWith('http')) {
    return undefined;
  }
  return {
    kind: 'remote-directory',
    cause: `it is a content directory, and its load path (${nameOfPath(loadId, context)}) is a URL`,
    advice: 'Give it local paths, or build it as bundles.',
    schema,
    fields: PATH_FIELDS,
  };
}

/** Whether a build checks the paths of a group that has no entries. Before 4.0, it then checks excluded groups too. */
function checksEmptyGroups(dialect: Dialect): boolean {
  return packageIsAtLeast(dialect, '2.2') || (packageIsAtLeast(dialect, '1.22.2') && !packageIsAtLeast(dialect, '2'));
}

/** Why a build with the active profile fails on this group. A path whose value is not known causes no failure. */
export function buildFailures(
  context: SettingsContext,
  group: GroupHead,
  schemas: readonly Schema[],
  hasEntries = true,
): BuildFailure[] {
  const included = storedSetting(context, group, schemas, 'includeInBuild') !== false;
  if (!included && packageIsAtLeast(context.dialect, '4')) return [];
  const bundles = enabledSchema(schemas, BUNDLED_SCHEMA);
  const directory = enabledSchema(schemas, DIRECTORY_SCHEMA);
  const makesBundles = included && hasEntries;
  const failures = [];
  if (bundles && (makesBundles || checksEmptyGroups(context.dialect))) {
    failures.push(mixedPaths(context, bundles), strippedOptions(context, bundles));
  }
  if (bundles && makesBundles) failures.push(noBuildPath(context, bundles));
  if (bundles && directory && included) failures.push(twoSchemas(bundles));
  if (directory) failures.push(remoteDirectory(context, directory));
  return failures.filter((failure) => failure !== undefined);
}

/** The build path of a content directory that a build checks. It fails unless all such groups have the same one. */
export function directoryBuildPath(
  context: SettingsContext,
  group: GroupHead,
  schemas: readonly Schema[],
): string | undefined {
  const schema = enabledSchema(schemas, DIRECTORY_SCHEMA);
  if (!schema) return undefined;
  const isSkipped =
    packageIsAtLeast(context.dialect, '4') && storedSetting(context, group, schemas, 'includeInBuild') === false;
  return isSkipped ? undefined : expandedPath(pathIdsOf(schema, context.settings).buildId, context.settings);
}
