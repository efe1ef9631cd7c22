import { SEARCH_PLACES } from '../../io/config/find-config.js';
import { type Config, requireRules } from '../../io/config/load-config.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { sameRules } from '../../pure/rules/rule-list.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { configOf } from '../engine/project.js';
import type { CommandContext } from '../engine/command-context.js';

const isAssetFile = (file: string): boolean => file.endsWith('.asset');

/** The last good rules. */
export class LiveRules {
  private config: Config | undefined;
  private stale = true;
  private complaint: string | undefined;
  /** Every file that the last reading tried, whether it was there or not. */
  files: readonly string[];

  constructor(private readonly context: CommandContext) {
    this.files = context.configFile === undefined ? SEARCH_PLACES : [context.configFile];
  }

  invalidate(): void {
    this.stale = true;
  }

  /** The importer's assets name each other and their templates by GUID, so any .asset file may matter. */
  get readsAssets(): boolean {
    return this.config?.files.some(isAssetFile) ?? true;
  }

  /** SmartAddresser's, whose lists all stand alone, name folders and groups by GUID too. Any move or rename may matter. */
  get namesAssets(): boolean {
    return this.readsAssets && !!this.config?.lists.some(({ standalone }) => standalone);
  }

  /** Reads the rules again if need be. A fault is thrown only if there are no good rules to keep. */
  current(snapshot: Snapshot, complain: (message: string) => void): { config: Config; changed: boolean } {
    const last = this.config;
    if (last && !this.stale) return { config: last, changed: false };
    const files = new ProjectFiles(snapshot.files.source);
    try {
      const config = configOf(this.context, { ...snapshot, files });
      const [main, lastMain] = [config.files[0], last?.files[0]];
      if (lastMain && !isAssetFile(lastMain) && (main === undefined || isAssetFile(main))) {
        throw new AddrulesError('the file is gone or empty. Restore it, or start watch again.', { file: lastMain });
      }
      requireRules(config);
      [this.config, this.complaint] = [config, undefined];
    } catch (error) {
      if (!last || !(error instanceof AddrulesError)) throw error;
      if (error.message !== this.complaint) complain(`${error.message} The last good rules stay in use.`);
      this.complaint = error.message;
    } finally {
      this.files = [
        ...new Set([...(this.context.configFile === undefined ? SEARCH_PLACES : []), ...files.seen.keys()]),
      ];
    }
    this.stale = false;
    const config = this.config as Config;
    return { config, changed: !last || !sameRules(last, config) };
  }
}
