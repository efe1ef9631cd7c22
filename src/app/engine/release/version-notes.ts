import { listSome } from '../../../pure/base/text.js';
import { dependenciesOf, editorVersion } from '../../../pure/snapshot/packages.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';

const CONSEQUENCE = 'This can change bundles that are not listed here.';

/** A sentence for Unity and one for the packages, if they have another version now. */
export function versionNotes(before: Snapshot, after: Snapshot): string[] {
  const notes: string[] = [];
  const [earlierEditor, editor] = [before, after].map(({ files }) => editorVersion(files));
  if (earlierEditor && editor && earlierEditor !== editor)
    notes.push(`Unity's version changed from ${earlierEditor} to ${editor}. ${CONSEQUENCE}`);
  const earlierVersions = dependenciesOf(before.files);
  const packages = [...dependenciesOf(after.files)].flatMap(([name, version]) => {
    const earlier = earlierVersions.get(name) ?? version;
    return earlier === version ? [] : `${name} (${earlier} to ${version})`;
  });
  if (packages.length > 0) notes.push(`The version of ${listSome(packages.sort())} changed. ${CONSEQUENCE}`);
  return notes;
}
