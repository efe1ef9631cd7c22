import { RULE_FILE_NAMES } from '../../../pure/config/file-names.js';
import { type Config, requireRules } from '../../../pure/config/load-config.js';
import { AddrulesError } from '../../../pure/base/errors.js';
import { sameGroupItems } from '../../../pure/group-settings/declared.js';
import { sameRules } from '../../../pure/rules/rule-list.js';
import { ProjectFiles } from '../../../pure/snapshot/project-files.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';
import { configOf } from '../../engine/project.js';
import type { CommandContext } from '../../engine/command-context.js';

const isAssetFile = (file: string): boolean => file.endsWith('.asset');

export interface CurrentRules {
  readonly config: Config;
  /** Whether they differ from the rules that the last call returned. */
  readonly rulesChanged: boolean;
}

/** The rules, read again when their files change. While a rule file is invalid, the last valid rules stay in use. */
export class LiveRules {
  private config: Config | undefined;
  private stale = true;
  private lastError: string | undefined;
  /** Every file that we tried to read the rules from, including those that did not exist. */
  files: readonly string[];

  constructor(private readonly context: CommandContext) {
    this.files = context.configFile === undefined ? RULE_FILE_NAMES : [context.configFile];
  }

  invalidate(): void {
    this.stale = true;
  }

  /** The importer's rule assets refer to each other and to group templates by GUID, so any .asset file can matter. */
  get areInAssetFiles(): boolean {
    return this.config?.files.some(isAssetFile) ?? true;
  }

  /**
   * SmartAddresser's rules also refer to folders and groups by GUID, so any move or rename can change them. We
   * recognise them by their standalone lists.
   */
  get dependOnAssetPaths(): boolean {
    return this.areInAssetFiles && !!this.config?.lists.some(({ standalone }) => standalone);
  }

  /** Reads the rules again if needed. It throws for invalid rules only if there are no earlier valid ones. */
  current(snapshot: Snapshot, onError: (message: string) => void): CurrentRules {
    const last = this.config;
    if (last && !this.stale) return { config: last, rulesChanged: false };
    const files = new ProjectFiles(snapshot.files.source);
    try {
      const config = configOf(this.context, { ...snapshot, files });
      const mainFile = config.files[0];
      const lastMainFile = last?.files[0];
      // If the rule file is deleted, we must not silently fall back to no rules, or to those of an importer plug-in.
      if (lastMainFile && !isAssetFile(lastMainFile) && (mainFile === undefined || isAssetFile(mainFile))) {
        throw new AddrulesError('the rule file is missing or empty. Restore it, or restart watch.', {
          file: lastMainFile,
        });
      }
      requireRules(config);
      this.config = config;
      this.lastError = undefined;
    } catch (error) {
      if (!last || !(error instanceof AddrulesError)) throw error;
      if (error.message !== this.lastError) onError(`${error.message} Watch keeps using the last valid rules.`);
      this.lastError = error.message;
    } finally {
      const searchedFiles = this.context.configFile === undefined ? RULE_FILE_NAMES : [];
      this.files = [...new Set([...searchedFiles, ...files.seen.keys()])];
    }
    this.stale = false;
    const config = this.config as Config;
    return { config, rulesChanged: !last || !sameRules(last, config) || !sameGroupItems(last.groups, config.groups) };
  }
}
