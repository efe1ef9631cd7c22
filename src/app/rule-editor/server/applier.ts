import { diskSource } from '../../../io/disk/disk-source.js';
import { EDITOR_NOTICE, isEditorOpen } from '../../../io/disk/editor.js';
import { planAndWrite } from '../../../io/write/transaction.js';
import { errorMessage } from '../../../pure/base/errors.js';
import { LIMITS } from '../../../pure/base/limits.js';
import { count } from '../../../pure/base/text.js';
import { changesOf } from '../../../pure/plan/result/changes.js';
import type { CommandContext } from '../../engine/command-context.js';
import { isEditorPackageWorking } from '../../watch/editor-package.js';
import type { RowsAnswer } from '../model.js';
import type { ApplyPlan, ApplyStatus } from './model.js';
import { Refusal, type RequestBody } from './requests.js';
import { planSavedRules, type SavedPlan, type ShownPlan, shownPlanOf } from './saved-plan.js';
import { UnityRequest, WAITING } from './unity-request.js';

const MOST_ROWS = 500;

const PLAN_CHANGED: ApplyStatus = {
  state: 'plan-changed',
  message: 'The project or the rules changed after this plan was made, so nothing was written. Read the new plan.',
};

class PlanChangedError extends Error {}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

/** Shows the plan of the saved rules, and carries out that plan and no other. */
export class Applier {
  private shown: ShownPlan | undefined;
  private unityRequest: UnityRequest | undefined;

  /** `tellPages` gets each status that concerns every page. */
  constructor(
    private readonly context: CommandContext,
    private readonly tellPages: (status: ApplyStatus) => void,
  ) {}

  get waitingStatus(): ApplyStatus | undefined {
    return this.unityRequest && WAITING;
  }

  async plan(): Promise<ApplyPlan> {
    const { root } = this.context;
    this.shown = shownPlanOf(await planSavedRules(this.context));
    const byUnity = isEditorPackageWorking(root);
    const warning = !byUnity && isEditorOpen(root) ? EDITOR_NOTICE : undefined;
    return { id: this.shown.id, ...this.shown.totals, byUnity, warning };
  }

  rows({ id, of, offset, limit }: RequestBody): RowsAnswer {
    if ((of !== 'changes' && of !== 'findings') || !isCount(offset) || !isCount(limit))
      throw new Refusal(400, '"of" must be "changes" or "findings", and "offset" and "limit" must be whole numbers.');
    if (!this.shown || this.shown.id !== id) throw new Refusal(409, 'This plan is out of date. Choose Apply again.');
    const rows = this.shown[of];
    return { total: rows.length, rows: rows.slice(offset, offset + Math.min(limit, MOST_ROWS)) };
  }

  async apply({ id }: RequestBody): Promise<ApplyStatus> {
    if (typeof id !== 'string') throw new Refusal(400, '"id" must be the id of a plan.');
    if (this.unityRequest) return WAITING;
    const planAgain = async (): Promise<SavedPlan> => {
      const saved = await planSavedRules(this.context);
      if (saved.id !== id) throw new PlanChangedError();
      return saved;
    };
    try {
      const status = isEditorPackageWorking(this.context.root)
        ? this.askUnity(await planAgain())
        : this.written(await planAndWrite(this.context, planAgain));
      this.tellPages(status);
      return status;
    } catch (error) {
      return error instanceof PlanChangedError ? PLAN_CHANGED : { state: 'failed', message: errorMessage(error) };
    }
  }

  /** Takes back the request to Unity at once if the rules have changed. */
  checkRequest(): void {
    this.unityRequest?.check();
  }

  cancel(): ApplyStatus {
    return this.unityRequest?.cancel() ?? { state: 'cancelled', message: 'Apply is not waiting for Unity.' };
  }

  private written({ plan }: SavedPlan): ApplyStatus {
    const changes = changesOf(plan);
    const message =
      changes.length > 0
        ? `Applied ${count(changes.length, 'change')}. Unity shows ${changes.length === 1 ? 'it' : 'them'} when you switch to Unity.`
        : 'Nothing to change.';
    return { state: 'done', message };
  }

  private askUnity({ ruleFiles }: SavedPlan): ApplyStatus {
    const { root } = this.context;
    const hasChanged = ([file, bytes]: [string, Buffer]): boolean => {
      try {
        return !diskSource(root).read(file, LIMITS.unityFileBytes)?.equals(bytes);
      } catch {
        return true;
      }
    };
    this.unityRequest = new UnityRequest(root, {
      haveRulesChanged: () => [...ruleFiles].some(hasChanged),
      onEnd: (status) => {
        this.unityRequest = undefined;
        this.tellPages(status);
      },
    });
    return WAITING;
  }
}
