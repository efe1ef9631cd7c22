import type { CommandContext } from '../../engine/command-context.js';
import { answerNewRule } from '../preview/new-rule.js';
import { PreviewSession } from '../preview/session.js';
import { Applier } from './applier.js';
import type { EditorEvent } from './model.js';
import { Refusal, type RequestBody } from './requests.js';
import { save } from './save.js';

/** Answers the page's requests by name. It knows nothing of HTTP but the status of a refusal. */
export class EditorApi {
  private readonly applier: Applier;
  private lastWrite: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly context: CommandContext,
    private readonly session: PreviewSession,
    tellPages: (event: EditorEvent) => void,
  ) {
    this.applier = new Applier(context, (status) => tellPages({ event: 'apply', ...status }));
  }

  static async open(context: CommandContext, tellPages: (event: EditorEvent) => void): Promise<EditorApi> {
    return new EditorApi(context, await PreviewSession.open(context, tellPages), tellPages);
  }

  /** What a page that opens now has missed. */
  get missedEvent(): EditorEvent | undefined {
    const status = this.applier.waitingStatus;
    return status && { event: 'apply', ...status };
  }

  answer(name: string, body: RequestBody): unknown {
    const { context, session, applier } = this;
    switch (name) {
      case 'state':
      case 'preview':
      case 'totals':
      case 'rows':
      case 'folder':
      case 'explain':
        return session[name](body);
      case 'new-rule':
        return answerNewRule(session, body);
      case 'save':
        return this.write(() => save(context, session, body));
      case 'plan':
        return applier.plan();
      case 'plan-rows':
        return applier.rows(body);
      case 'apply':
        return this.write(() => applier.apply(body));
      case 'cancel-apply':
        return this.write(() => applier.cancel());
      default:
        throw new Refusal(404, 'The rule editor has no such request.');
    }
  }

  /** Lets a write in progress finish. */
  async close(): Promise<void> {
    await this.lastWrite;
    this.applier.cancel();
    await this.session.close();
  }

  /** Writes take turns, so that two pages cannot both replace the same version of a file. */
  private write<Answer>(work: () => Answer | Promise<Answer>): Promise<Answer> {
    const answer = this.lastWrite.then(work).then(async (result) => {
      this.applier.checkRequest();
      // The write has succeeded. If the project cannot be read now, the next preview says so.
      await this.session.refresh().catch(() => undefined);
      return result;
    });
    this.lastWrite = answer.catch(() => undefined);
    return answer;
  }
}
