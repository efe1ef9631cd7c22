/** How this project's editor and Addressables package write their files. */
export interface Dialect {
  /** Entries, their labels, groups and schemas are kept in order. Otherwise new ones go last. */
  readonly sorted: boolean;
  readonly folds: boolean;
  /** The fields that follow m_SerializedLabels in a new entry. */
  readonly entryTail: readonly string[];
  /** Entries were sorted in early versions too, when nothing else was. */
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

export function versionTest(version: string): (least: string) => boolean {
  const parts = (text: string): number[] => text.split(/\D+/).map(Number);
  const own = parts(version);
  return (least) =>
    (parts(least)
      .map((part, i) => (own[i] ?? 0) - part)
      .find((gap) => gap !== 0) ?? 0) >= 0;
}

export function dialectOf(packageVersion: string, editorVersion = '0'): Dialect {
  const from = versionTest(packageVersion);
  const editorFrom = versionTest(editorVersion);
  const sorted = from('2.1') || (from('1.22.2') && !from('2'));
  return {
    sorted,
    sortedEntries: sorted || !from('1.15.2'),
    folds: !editorFrom('7000'),
    entryTail: from('1.20.3')
      ? ['FlaggedDuringContentUpdateRestriction: 0']
      : from('1.7.4') && !from('1.17.16')
        ? ['m_MainAsset: {fileID: 0}', 'm_TargetAsset: {fileID: 0}']
        : [],
    groupData: !from('2'),
    groupIncludeInBuild: from('4'),
    schemaNamesByGuid: !from('1.8.3'),
    classIdentifiers: editorFrom('6000.2'),
    editorFolderIgnoresCase: from('1.21.2'),
    refusesPresets: from('1.19.6'),
  };
}

/** A version that writes files like these, for projects that state none. */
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
