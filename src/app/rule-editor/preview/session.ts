import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { getOrCreate } from '../../../pure/base/collections.js';
import { decodeLoosely } from '../../../pure/base/encoding.js';
import { AddrulesError } from '../../../pure/base/errors.js';
import { LIMITS } from '../../../pure/base/limits.js';
import { configJsonSchema } from '../../../pure/config/config-shape.js';
import { RULE_FILE_NAMES } from '../../../pure/config/file-names.js';
import { isImporterAsset } from '../../../pure/config/list-loader.js';
import { type Config, loadConfig } from '../../../pure/config/load-config.js';
import type { CommandContext } from '../../engine/command-context.js';
import { planProject } from '../../engine/evaluation.js';
import type { Project } from '../../engine/project.js';
import { FileStamps } from '../../watch/project/file-stamps.js';
import { chooseSources, type WatchBackend } from '../../watch/sources/choose.js';
import type {
  AssetExplanation,
  EditorFile,
  EditorState,
  FolderAnswer,
  PreviewAnswer,
  PreviewTotals,
  ProjectChoices,
  ProjectEvent,
  RowsAnswer,
  RuleFileOffer,
  UnsavedText,
} from '../model.js';
import type { AssetTable } from './asset-table.js';
import { choicesOf, NO_CHOICES } from './choices.js';
import { explanationOf } from './explain-steps.js';
import { folderOf } from './folders.js';
import { FollowedProject } from './followed-project.js';
import { findOffers } from './offers.js';
import { PreviewIds } from './preview-ids.js';
import { Preview } from './preview.js';
import * as requests from './requests.js';
import { needsWholePlan, rowsOf } from './rows.js';
import { ruleErrorOf } from './rule-errors.js';
import { importerFile, RuleFiles } from './rule-files.js';
import { summaryOf } from './summary.js';
import { planWhole, totalsOf, type WholePlan } from './whole-plan.js';

const POLL_MS = 200;
/** Long enough to read and answer a request that is waiting. */
const PAUSE_MS = 10;
/** Enough for two pages to take turns. An older preview is worked out again from its texts. */
const KEPT_PREVIEWS = 2;

const NO_RULES: Config = { hasRules: false, lists: [], checks: new Map(), files: [] };

/** The result of `task`, or `fallback` after a problem that the preview reports anyway. */
function orElse<T>(fallback: T, task: () => T): T {
  try {
    return task();
  } catch (error) {
    if (error instanceof AddrulesError) return fallback;
    throw error;
  }
}

/**
 * Answers the pages of the rule editor from one open project. It writes nothing, and the texts of one page have no
 * effect on the answers to another. Each request is JSON that has not been checked yet.
 */
export class PreviewSession {
  private readonly project: FollowedProject;
  private readonly files: RuleFiles;
  private readonly stamps: FileStamps;
  private readonly ids = new PreviewIds();
  private readonly choices = new WeakMap<AssetTable, ProjectChoices>();
  private readonly offers = new WeakMap<AssetTable, Promise<RuleFileOffer[]>>();
  /** The newest comes first. `texts` is undefined for the project without rules. */
  private kept: { texts: readonly UnsavedText[] | undefined; preview: Preview }[] = [];
  /** Only one is kept, because it is large. */
  private lastWhole: { preview: Preview; plan: WholePlan } | undefined;
  private lastPlanning: Promise<unknown> = Promise.resolve();
  /** Every rule file that a page has been given. */
  private readonly shownFiles = new Set<string>();
  private pollTimer: NodeJS.Timeout | undefined;

  private constructor(
    private readonly context: CommandContext,
    backend: WatchBackend,
    private readonly emit: (event: ProjectEvent) => void,
  ) {
    this.project = new FollowedProject(context, backend, emit);
    this.files = new RuleFiles(context);
    this.stamps = new FileStamps(context.root);
  }

  static async open(context: CommandContext, emit: (event: ProjectEvent) => void): Promise<PreviewSession> {
    const session = new PreviewSession(context, await chooseSources(false), emit);
    try {
      await session.project.start();
      session.ruleFiles();
    } catch (error) {
      await session.close();
      throw error;
    }
    // A file counts as changed when it is first polled. No page is open yet, so nobody needs to hear of that.
    session.pollRuleFiles();
    session.pollRuleFiles();
    session.pollTimer = setInterval(() => session.poll(), POLL_MS);
    return session;
  }

  close(): Promise<void> {
    clearInterval(this.pollTimer);
    return this.project.close();
  }

  /** Call it after writing to the project. */
  refresh(): Promise<void> {
    return this.project.refresh();
  }

  /** The files in use as they are on disk now, with those that `texts` include. */
  ruleFiles(texts: readonly UnsavedText[] = []): EditorFile[] {
    const files = this.files.inUse(texts);
    for (const { path, format } of files) if (format !== 'asset') this.shownFiles.add(path);
    // No rule file names the importer's assets that stand in for it, or that one of them refers to.
    const assets = orElse([], () => this.load(texts).files).filter(isImporterAsset);
    return [...files, ...assets.filter((asset) => !files.some(({ path }) => path === asset)).map(importerFile)];
  }

  /** The project under the rules of a preview, or without rules. Use it at once: a later request may change it. */
  async projectFor(id?: string): Promise<Project> {
    return this.previewWithId(id).project;
  }

  async state(body: unknown): Promise<EditorState> {
    const files = this.ruleFiles(requests.readStateRequest(body).texts);
    const main = files[0] as EditorFile;
    const table = orElse(undefined, () => this.project.table());
    const choices = orElse(NO_CHOICES, () =>
      table ? getOrCreate(this.choices, table, () => choicesOf(table)) : NO_CHOICES,
    );
    const state = { projectName: basename(this.context.root), files, schema: configJsonSchema(), choices };
    if (!table || main.readOnly || main.text !== '') return state;
    const offers = await getOrCreate(this.offers, table, () => findOffers(this.context));
    return { ...state, offers: offers.filter(({ path }) => path === main.path) };
  }

  async preview(body: unknown): Promise<PreviewAnswer> {
    const { texts, page = '' } = requests.readPreviewRequest(body);
    try {
      const summary = summaryOf(this.previewOf(texts));
      return { ok: true, summary: { id: this.ids.add(page, texts), ...summary } };
    } catch (error) {
      if (!(error instanceof AddrulesError)) throw error;
      return { ok: false, errors: [ruleErrorOf(error, (file) => this.textOf(file, texts))] };
    }
  }

  async totals(body: unknown): Promise<PreviewTotals> {
    const { id } = requests.readTotalsRequest(body);
    await this.planWithPause(id);
    return totalsOf(this.wholePlanOf(this.previewWithId(id)));
  }

  async rows(body: unknown): Promise<RowsAnswer> {
    const request = requests.readRowsRequest(body);
    if (needsWholePlan(request)) await this.planWithPause(request.id);
    const preview = this.previewWithId(request.id);
    return rowsOf(preview, request, () => this.wholePlanOf(preview));
  }

  async folder(body: unknown): Promise<FolderAnswer> {
    const request = requests.readFolderRequest(body);
    return folderOf(this.previewWithId(request.id), request);
  }

  async explain(body: unknown): Promise<AssetExplanation> {
    const { id, path } = requests.readExplainRequest(body);
    return explanationOf(this.previewWithId(id), path);
  }

  private load(texts: readonly UnsavedText[]): Config {
    const main = this.files.findMain();
    return loadConfig(this.project.table().snapshot, main, this.files.readerFor(main, texts));
  }

  private textOf(file: string, texts: readonly UnsavedText[]): string | undefined {
    const bytes = orElse(undefined, () => this.files.readerFor(file, texts)(file, LIMITS.ruleFileBytes));
    return bytes && decodeLoosely(bytes);
  }

  private previewWithId(id: string | undefined): Preview {
    return this.previewOf(id === undefined ? undefined : this.ids.textsOf(id));
  }

  private previewOf(texts: readonly UnsavedText[] | undefined): Preview {
    const table = this.project.table();
    this.kept = this.kept.filter(({ preview }) => preview.table === table);
    const known = this.kept.find((kept) => kept.texts === texts);
    if (known) return known.preview;

    const project = this.project.withRules(texts ? this.load(texts) : NO_RULES);
    const preview = new Preview(this.project.table(), project, this.kept.find((kept) => kept.texts)?.preview);
    this.kept = [{ texts, preview }, ...this.kept].slice(0, KEPT_PREVIEWS);
    return preview;
  }

  /**
   * Works out the whole plan for `wholePlanOf`, with a pause before the checks, so that the next edit waits for only
   * half of the work. It throws if the page makes that edit meanwhile, because nobody needs the plan then.
   */
  private planWithPause(id: string): Promise<void> {
    const newestId = this.ids.newestBeside(id);
    const stopIfEdited = (): void => {
      if (this.ids.newestBeside(id) !== newestId)
        throw new AddrulesError('The rules have changed. The preview is being updated.');
    };
    const planning = this.lastPlanning.then(async () => {
      stopIfEdited();
      const preview = this.previewWithId(id);
      if (this.lastWhole?.preview === preview) return;
      this.lastWhole = undefined;
      const plan = planProject(preview.project);
      await sleep(PAUSE_MS);
      stopIfEdited();
      if (preview.table === this.project.table()) this.lastWhole = { preview, plan: planWhole(preview.project, plan) };
    });
    this.lastPlanning = planning.catch(() => undefined);
    return planning;
  }

  private wholePlanOf(preview: Preview): WholePlan {
    if (this.lastWhole?.preview !== preview) {
      // The memory of the last plan can be used for the next.
      this.lastWhole = undefined;
      this.lastWhole = { preview, plan: planWhole(preview.project) };
    }
    return this.lastWhole.plan;
  }

  private pollRuleFiles(): boolean {
    this.stamps.track([...(this.context.configFile === undefined ? RULE_FILE_NAMES : []), ...this.shownFiles]);
    return this.stamps.poll();
  }

  private poll(): void {
    this.project.poll();
    if (!this.pollRuleFiles()) return;
    // A preview reads from the disk each rule file that its page did not send.
    this.kept = [];
    this.emit({ event: 'rule-files-changed' });
  }
}
