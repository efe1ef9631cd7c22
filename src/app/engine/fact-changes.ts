// What a change in git means for the rules that know more than the path.
import type { ChangedFiles } from '../../io/git/changed-files.js';
import { decodeLoosely } from '../../pure/base/encoding.js';
import { outlineOf } from '../../pure/csharp/declarations.js';
import { importedExtensions } from '../../pure/csharp/scripted-importers.js';
import { problemOfText } from '../../pure/facts/damage.js';
import { parseFiles } from '../../pure/facts/reading.js';
import type { EarlierProject } from './git-projects.js';
import type { Project } from './project.js';

/** Whether the change can alter what is known of assets that it does not touch. */
export function changesOtherFacts(project: Project, earlier: EarlierProject, changed: ChangedFiles): boolean {
  const { facts, snapshot } = project;
  const files = [...changed.keys()];
  const scripts = files.filter((file) => file.endsWith('.cs'));
  // Most edits to a script leave its classes and its importers as they were.
  const outlinesIn = ({ snapshot: { files } }: Project): { importers: string; classes: string }[] =>
    parseFiles(files.source, scripts, (bytes, whole) => (whole ? decodeLoosely(bytes) : undefined)).map(
      (text = '') => ({
        importers: importedExtensions(text).join(),
        classes: facts.asksForClass ? JSON.stringify([outlineOf(text), problemOfText(text)]) : '',
      }),
    );
  const [now, before] = [outlinesIn(project), outlinesIn(earlier)];
  if (now.some(({ importers }, i) => importers !== before[i]?.importers)) return true;

  const alike = new Set(scripts.filter((_, i) => now[i]?.classes === before[i]?.classes));
  const paths = files.flatMap((file) => (alike.has(file) ? [] : snapshot.assets.pathOf(file)));
  return facts.reachesOthers(paths, earlier.changes.removed);
}
