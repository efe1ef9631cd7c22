// The steps of Apply: save, show the plan, and carry it out here or wait for Unity.
import { signal } from '@preact/signals';
import type { ApplyPlan, ApplyStatus } from '../../server/model.js';
import { call } from '../api.js';
import { errors, previewPending } from './preview.js';
import { save } from './save.js';
import { notify } from './view.js';

type ApplyStep =
  | { step: 'planning' }
  /** `note` says why the plan is shown a second time. */
  | { step: 'plan'; plan: ApplyPlan; note?: string | undefined }
  | { step: 'applying' }
  | { step: 'done' | 'failed'; message: string };

/** What the Apply window shows. Undefined while it is closed. */
export const applyStep = signal<ApplyStep | undefined>(undefined);

/** The server's words, for as long as Apply waits for Unity. The person can go on working meanwhile. */
export const waitingForUnity = signal<string | undefined>(undefined);

const failed = ({ message }: Error): ApplyStep => ({ step: 'failed', message });

async function showPlan(note?: string): Promise<void> {
  const planning: ApplyStep = { step: 'planning' };
  applyStep.value = planning;
  const next = await call('plan', {}).then((plan): ApplyStep => ({ step: 'plan', plan, note }), failed);
  // The window may have been closed meanwhile.
  if (applyStep.peek() === planning) applyStep.value = next;
}

export async function startApply(): Promise<void> {
  // While a preview is on its way, the errors are about an older text. The plan reports any that are left.
  const [error] = previewPending.peek() ? [] : errors.peek();
  if (error) applyStep.value = { step: 'failed', message: `Correct this error in the rules first. ${error.message}` };
  else if (await save()) await showPlan();
}

/** Every page hears how Apply goes, not only the one that started it. */
export function onApplyEvent({ state, message }: ApplyStatus): void {
  const wasWaiting = waitingForUnity.peek() !== undefined;
  waitingForUnity.value = state === 'waiting' ? message : undefined;
  if (!wasWaiting) return;
  if (state === 'failed') applyStep.value = { step: 'failed', message };
  else if (state !== 'waiting') notify(message);
}

export async function applyPlan({ id }: ApplyPlan): Promise<void> {
  applyStep.value = { step: 'applying' };
  try {
    const { state, message } = await call('apply', { id });
    if (state === 'plan-changed') return await showPlan(message);
    // An event starts the wait, so that a quick answer from Unity cannot overtake it.
    if (state === 'done' || state === 'failed') applyStep.value = { step: state, message };
    else if (applyStep.peek()?.step === 'applying') applyStep.value = undefined;
  } catch (error) {
    applyStep.value = failed(error as Error);
  }
}

export function cancelApply(): void {
  call('cancel-apply', {}).then(onApplyEvent, ({ message }: Error) => notify(message));
}
