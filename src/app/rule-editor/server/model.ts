// The requests that write, and the events. The page imports this file, so it has only types.
import type { EditorFile, PreviewTotals, ProjectEvent, RowsAnswer, UnsavedText } from '../model.js';

export interface FileToSave extends UnsavedText {
  /** The version on disk that this text may replace. Empty to create the file. */
  version: string;
}

/** Save writes all the files or none. */
export type SaveAnswer =
  /** `files` is every rule file in use, as it is on disk now. */
  | { ok: true; files: EditorFile[] }
  /** `changed` means that the files in `paths` no longer have the version that was sent. */
  | { ok: false; reason: 'changed' | 'read-only'; paths: string[]; message: string };

/** What Apply would do under the saved rules. */
export interface ApplyPlan extends PreviewTotals {
  /** Equal plans have the same id. */
  id: string;
  /** Whether Unity has the project open with our package, and so would do the work. */
  byUnity: boolean;
  /** What to know before applying. */
  warning?: string;
}

export interface PlanRowsRequest {
  id: string;
  of: 'changes' | 'findings';
  offset: number;
  /** At most 500. */
  limit: number;
}

export interface ApplyStatus {
  /** `waiting` is for Unity, and an event tells how it ends. After `plan-changed`, ask for the plan again. */
  state: 'waiting' | 'done' | 'failed' | 'cancelled' | 'plan-changed';
  message: string;
}

/** Each is a POST to `/api/NAME`. */
export interface WriteRequests {
  save: { request: { files: FileToSave[] }; answer: SaveAnswer };
  plan: { request: object; answer: ApplyPlan };
  'plan-rows': { request: PlanRowsRequest; answer: RowsAnswer };
  apply: { request: { id: string }; answer: ApplyStatus };
  'cancel-apply': { request: object; answer: ApplyStatus };
}

/** What `/api/events` sends to every page. A page that connects while Apply waits for Unity is told so at once. */
export type EditorEvent = ProjectEvent | ({ event: 'apply' } & ApplyStatus);
