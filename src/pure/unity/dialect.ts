import { getOrCreate } from '../base/collections.js';

/** How this project's editor and Addressables package write their files. */
export interface Dialect {
  /** The version of Addressables. If the project does not state it, this is one that writes files like the project's. */
  readonly packageVersion: string;
  /** Entries, their labels, groups and schemas are kept in order. Otherwise new ones go last. */
  readonly sorted: boolean;
  /** The editor breaks long values across lines. */
  readonly folds: boolean;
  /** The fields that follow m_SerializedLabels in a new entry. */
  readonly entryTail: readonly string[];
  /** Entries are kept in order. This is true when `sorted` is, and also before Addressables 1.15.2. */
  readonly sortedEntries: boolean;
  /** Groups have the legacy m_Data field (1.x). */
  readonly groupData: boolean;
  /** Groups have m_SchemaDisplayOrder and m_IncludeInBuild (4.0 and up). */
  readonly groupIncludeInBuild: boolean;
  /** Schema files are named after the group's m_GUID, not its name (before 1.8.3). */
  readonly schemaNamesByGuid: boolean;
  /** m_EditorClassIdentifier is filled in (Unity 6000.2 and up). */
  readonly classIdentifiers: boolean;
  readonly editorFolderIgnoresCase: boolean;
  readonly refusesPresets: boolean;
}

/** Returns a function that tells whether `version` is at least a given version. */
export function versionTest(version: string): (least: string) => boolean {
  const numbersIn = (text: string): number[] => text.split(/\D+/).map(Number);
  const actual = numbersIn(version);
  return (least) => {
    const differences = numbersIn(least).map((number, i) => (actual[i] ?? 0) - number);
    const firstDifference = differences.find((difference) => difference !== 0) ?? 0;
    return firstDifference >= 0;
  };
}

const versionAnswers = new WeakMap<Dialect, Map<string, boolean>>();

/** The answers are kept, because callers ask the same for every group. */
export function packageIsAtLeast(dialect: Dialect, least: string): boolean {
  const answers = getOrCreate(versionAnswers, dialect, () => new Map<string, boolean>());
  return getOrCreate(answers, least, () => versionTest(dialect.packageVersion)(least));
}

function entryTailOf(isAtLeast: (version: string) => boolean): string[] {
  if (isAtLeast('1.20.3')) return ['FlaggedDuringContentUpdateRestriction: 0'];
  if (isAtLeast('1.7.4') && !isAtLeast('1.17.16')) return ['m_MainAsset: {fileID: 0}', 'm_TargetAsset: {fileID: 0}'];
  return [];
}

export function dialectOf(packageVersion: string, editorVersion = '0'): Dialect {
  const isAtLeast = versionTest(packageVersion);
  const editorIsAtLeast = versionTest(editorVersion);
  const sorted = isAtLeast('2.1') || (isAtLeast('1.22.2') && !isAtLeast('2'));
  return {
    packageVersion,
    sorted,
    sortedEntries: sorted || !isAtLeast('1.15.2'),
    folds: !editorIsAtLeast('7000'),
    entryTail: entryTailOf(isAtLeast),
    groupData: !isAtLeast('2'),
    groupIncludeInBuild: isAtLeast('4'),
    schemaNamesByGuid: !isAtLeast('1.8.3'),
    classIdentifiers: editorIsAtLeast('6000.2'),
    editorFolderIgnoresCase: isAtLeast('1.21.2'),
    refusesPresets: isAtLeast('1.19.6'),
  };
}

/** For a project that does not state its version of Addressables: a version that writes files like these. */
export function inferPackageVersion(settingsText: string, groupTexts: readonly string[], inOrder: boolean): string {
  const inGroups = (field: string): boolean => groupTexts.some((text) => text.includes(`  ${field}:`));
  if (inGroups('m_serializeEntries')) return '1.15.1';
  if (inGroups('m_IncludeInBuildMigrated')) return '4.0.0';
  if (settingsText.includes('  m_SharedBundleSettings:') || (groupTexts.length > 0 && !inGroups('m_Data'))) {
    return inOrder ? '2.1.0' : '2.0.3';
  }
  if (settingsText.includes('  m_currentHash:')) return inOrder ? '1.22.2' : '1.21.2';
  if (inGroups('FlaggedDuringContentUpdateRestriction')) return '1.20.3';
  return inGroups('m_MainAsset') ? '1.16.0' : '1.19.6';
}
