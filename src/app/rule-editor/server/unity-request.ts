// While Unity has the project open, it could save over what we write. So we ask our package there to run Apply All.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { isEditorOpen } from '../../../io/disk/editor.js';
import type { ApplyStatus } from './model.js';
import { StateFile } from './state-file.js';

const POLL_MS = 200;

export const WAITING: ApplyStatus = {
  state: 'waiting',
  message:
    'Waiting for Unity to apply the rules. Switch to Unity, and leave Play mode if it is on. If nothing happens, choose Tools > Addressable Rules > Apply All there.',
};

const CANCELLED: ApplyStatus = {
  state: 'cancelled',
  message: 'Apply was cancelled. If Unity has already started the work, it will finish it.',
};

export interface UnityRequestOptions {
  /** If so, the request is taken back, because Unity would apply rules whose plan nobody has seen. */
  haveRulesChanged(): boolean;
  onEnd(status: ApplyStatus): void;
}

/** One request, from the moment when it is left for Unity until it ends. */
export class UnityRequest {
  private readonly id = randomUUID();
  private readonly request: StateFile;
  private readonly result: StateFile;
  private readonly timer: NodeJS.Timeout;

  constructor(
    private readonly root: string,
    private readonly options: UnityRequestOptions,
  ) {
    this.request = new StateFile(root, 'apply-request.json');
    this.result = new StateFile(root, 'apply-result.json');
    this.request.write({ id: this.id });
    this.timer = setInterval(() => this.check(), POLL_MS);
  }

  /** Ends the request if there is a reason to. */
  check(): void {
    const status = this.outcome();
    if (status) this.end(status);
  }

  /** Returns Unity's answer if that came first. */
  cancel(): ApplyStatus {
    const status = this.outcome() ?? CANCELLED;
    this.end(status);
    return status;
  }

  private outcome(): ApplyStatus | undefined {
    // Unity writes the result before it deletes the request, so we look in the other order.
    const isRequestGone = !existsSync(this.request.path);
    const { id, ok, message } = this.result.read();
    if (id === this.id) {
      const fallback =
        ok === true ? 'Unity has applied the rules.' : 'Unity could not apply the rules. See its Console.';
      return { state: ok === true ? 'done' : 'failed', message: (typeof message === 'string' && message) || fallback };
    }
    if (isRequestGone)
      return { state: 'failed', message: "The request ended without an answer from Unity. See Unity's Console." };
    if (!isEditorOpen(this.root))
      return { state: 'failed', message: 'Unity was closed before it applied the rules. Choose Apply again.' };
    if (this.options.haveRulesChanged())
      return { state: 'cancelled', message: 'The rules changed while Apply waited for Unity. Choose Apply again.' };
    return undefined;
  }

  private end(status: ApplyStatus): void {
    clearInterval(this.timer);
    this.request.remove();
    this.result.remove();
    this.options.onEnd(status);
  }
}
