// What a change in git means for the rules that ask for facts.
import type { ChangedFiles } from '../../../io/git/changed-files.js';
import { decodeLoosely } from '../../../pure/base/encoding.js';
import { outlineOf } from '../../../pure/csharp/outline.js';
import { importedExtensions } from '../../../pure/csharp/scripted-importers.js';
import { problemOfText } from '../../../pure/facts/damage.js';
import { parseFiles } from '../../../pure/facts/reading.js';
import type { EarlierProject } from '../earlier-project.js';
import type { Project } from '../project.js';

function readScripts({ snapshot }: Project, scripts: readonly string[]): string[] {
  const texts = parseFiles(snapshot.files.source, scripts, (bytes, isWhole) =>
    isWhole ? decodeLoosely(bytes) : undefined,
  );
  return texts.map((text) => text ?? '');
}

function importersIn(script: string): string {
  return importedExtensions(script).join();
}

/** All that the facts take from a script, as text that can be compared. */
function classesIn(script: string): string {
  const { declarations, globalUsings } = outlineOf(script);
  return JSON.stringify([declarations, globalUsings, problemOfText(script)]);
}

/** Whether the change can alter what is known of assets that it does not touch. */
export function changesOtherFacts(project: Project, earlier: EarlierProject, changed: ChangedFiles): boolean {
  const { facts, snapshot } = project;
  const files = [...changed.keys()];
  const scripts = files.filter((file) => file.endsWith('.cs'));
  const texts = readScripts(project, scripts);
  const earlierTexts = readScripts(earlier, scripts);
  const scriptsThatDiffer = (summarize: (script: string) => string): string[] =>
    scripts.filter((_, i) => summarize(texts[i] as string) !== summarize(earlierTexts[i] as string));

  if (scriptsThatDiffer(importersIn).length > 0) return true;
  // Most edits to a script leave its classes as they were, and so change no fact.
  const scriptsThatMatter = facts.readsScripts ? scriptsThatDiffer(classesIn) : [];
  const filesThatMatter = [...files.filter((file) => !file.endsWith('.cs')), ...scriptsThatMatter];
  const paths = filesThatMatter.map((file) => snapshot.assets.pathOf(file));
  return facts.affectsOtherAssets(paths, earlier.changes.removed);
}
