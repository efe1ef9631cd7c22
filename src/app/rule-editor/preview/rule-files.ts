// The rule files that the editor shows. They are found without loading the rules, so that broken ones open too.
import { findConfigFile } from '../../../io/config/find-config.js';
import { diskSource } from '../../../io/disk/disk-source.js';
import { createHash } from '../../../pure/base/digest.js';
import { decodeLoosely, decodeText } from '../../../pure/base/encoding.js';
import { AddrulesError, splitError } from '../../../pure/base/errors.js';
import { LIMITS } from '../../../pure/base/limits.js';
import { fileNameOf } from '../../../pure/base/paths.js';
import { isMapping } from '../../../pure/base/shape.js';
import { PACKAGE_KEY } from '../../../pure/config/file-names.js';
import { filesMeantBy, isImporterAsset, type RuleFileReader } from '../../../pure/config/list-loader.js';
import { formatOf, parseRuleFile, refuseScript } from '../../../pure/config/rule-file.js';
import { DEFAULT_CONFIG } from '../../commands/first-config.js';
import type { CommandContext } from '../../engine/command-context.js';
import type { EditorFile, KeyPath, UnsavedText } from '../model.js';

/** Undefined stands for a file that does not exist. */
export function versionOf(bytes: Buffer | undefined): string {
  return bytes ? createHash('sha256').update(bytes).digest('hex') : '';
}

/** Where the rules start in a file. */
export function rootPathOf(file: string): KeyPath {
  return fileNameOf(file) === 'package.json' ? [PACKAGE_KEY] : [];
}

/** An importer's rules are shown from the preview, and Unity edits them. */
export function importerFile(path: string): EditorFile {
  const whyReadOnly =
    'These rules belong to another tool. Edit them in Unity, or convert them with "addrules migrate".';
  return { path, text: '', version: '', format: 'asset', readOnly: true, whyReadOnly, root: [] };
}

/** The result of `task`, or the error that a user can fix. */
function attempt<T>(task: () => T): T | AddrulesError {
  try {
    return task();
  } catch (error) {
    if (error instanceof AddrulesError) return error;
    throw error;
  }
}

/** The top-level keys of a rule file. There are none if it cannot be read or parsed. */
function keysIn(file: string, read: RuleFileReader): Record<string, unknown> {
  const source = attempt(() => parseRuleFile(file, read(file, LIMITS.ruleFileBytes) ?? Buffer.alloc(0)));
  return source instanceof AddrulesError || !isMapping(source.value) ? {} : source.value;
}

export class RuleFiles {
  private readonly readDisk: RuleFileReader;
  /** If the main file is deleted while a page has it open, the page's text still belongs to that name. */
  private lastMainFile = DEFAULT_CONFIG;

  constructor(private readonly context: CommandContext) {
    this.readDisk = diskSource(context.root).read;
  }

  findMain(): string {
    const found = attempt(() => this.context.configFile ?? findConfigFile(this.context.root));
    // The search fails at a rule file that is broken, which is then the one to show.
    const file = found instanceof AddrulesError ? splitError(found).location?.file : found;
    this.lastMainFile = file ?? this.lastMainFile;
    return this.lastMainFile;
  }

  /** Reads a file from these texts if they have it, and else from the disk. A missing main file is an empty one. */
  readerFor(main: string, texts: readonly UnsavedText[]): RuleFileReader {
    return (file, limit) => {
      const unsaved = texts.find(({ path }) => path === file);
      if (unsaved && !isImporterAsset(file)) return Buffer.from(unsaved.text);
      return this.readDisk(file, limit) ?? (file === main && !isImporterAsset(file) ? Buffer.alloc(0) : undefined);
    };
  }

  /** The main file and the lists that it includes, on disk or in these texts. */
  inUse(texts: readonly UnsavedText[]): EditorFile[] {
    const main = this.findMain();
    const saved = this.included(main, this.readDisk);
    // These files are sent to the page, and Save may write them. A typed path must not do that to just any file.
    const unsaved = this.included(main, this.readerFor(main, texts)).filter(
      (file) => isImporterAsset(file) || ['rules', 'lists', 'owns'].some((key) => key in keysIn(file, this.readDisk)),
    );
    return [...new Set([...saved, ...unsaved])].map((file) => this.open(file));
  }

  private included(main: string, read: RuleFileReader): string[] {
    const files = new Set([main]);
    const exists = (file: string): boolean => attempt(() => read(file, LIMITS.ruleFileBytes)) !== undefined;
    // The loop also visits the files that it adds.
    for (const file of files) {
      const { lists } = isImporterAsset(file) ? { lists: [] } : keysIn(file, read);
      for (const item of Array.isArray(lists) ? lists : []) {
        const found = typeof item === 'string' && item !== '' ? filesMeantBy(item, file).find(exists) : undefined;
        if (found !== undefined && files.size <= LIMITS.includedLists) files.add(found);
      }
    }
    return [...files];
  }

  private open(path: string): EditorFile {
    if (isImporterAsset(path)) return importerFile(path);
    const read = attempt(() => this.readDisk(path, LIMITS.ruleFileBytes));
    const bytes = read instanceof AddrulesError ? undefined : read;
    const text = bytes ? decodeLoosely(bytes) : '';
    const file = { path, text, version: versionOf(bytes), format: formatOf(path, text), root: rootPathOf(path) };
    // Saving a text that was decoded wrongly would destroy the letters in it.
    const problem = attempt((): undefined => {
      if (read instanceof AddrulesError) throw read;
      refuseScript(path);
      if (bytes) decodeText(bytes, path);
    });
    return problem ? { ...file, readOnly: true, whyReadOnly: problem.message } : { ...file, readOnly: false };
  }
}
