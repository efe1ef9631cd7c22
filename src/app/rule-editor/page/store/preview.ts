// Asks for a preview of the texts as they change. Typing never waits for it.
import { batch, computed, effect, signal } from '@preact/signals';
import type { PreviewAnswer, PreviewSummary, RuleError } from '../../model.js';
import { call, connected, pageId } from '../api.js';
import { readDisk } from './disk.js';
import { fileAt, files, unsavedTexts } from './files.js';

/** Long enough to join the keys of fast typing, and too short to notice. */
const DELAY_MS = 60;

/** The last good preview. It stays while the text has errors. */
export const preview = signal<PreviewSummary | undefined>(undefined);

/** Why the newest texts have no preview. */
export const errors = signal<readonly RuleError[]>([]);

export const previewPending = signal(true);

/** Goes up whenever the project changes on disk. */
export const projectVersion = signal(0);

const allText = computed(() => files.value.map(({ path, text }) => `${path}\0${text}`).join('\0'));

let newestQuestion = 0;
let isAsking = false;

function show(answer: PreviewAnswer): void {
  batch(() => {
    if (answer.ok) preview.value = answer.summary;
    errors.value = answer.ok ? [] : answer.errors;
    previewPending.value = false;
  });
}

/** Only one request is ever on its way, so a slow project builds up no queue. */
async function ask(): Promise<void> {
  if (isAsking) return;
  isAsking = true;
  const question = newestQuestion;
  const askedText = allText.peek();
  const answer = await call('preview', { texts: unsavedTexts(), page: pageId }).catch(
    ({ message }: Error): PreviewAnswer => ({
      ok: false,
      errors: [{ message }],
    }),
  );
  isAsking = false;
  // If only the project has changed since, the answer is still about this text. A busy project must not starve us.
  if (askedText === allText.peek()) show(answer);
  if (question !== newestQuestion) return ask();

  const named = answer.ok ? answer.summary.files : answer.errors.flatMap(({ file }) => file ?? []);
  // A failure here has the same cause as one of the next preview, which reports it.
  if (named.some((path) => !fileAt(path))) await readDisk().catch(() => undefined);
}

export function keepPreviewCurrent(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const inputs = computed(() => `${projectVersion.value}\0${allText.value}`);
  effect(() => {
    void inputs.value;
    clearTimeout(timer);
    previewPending.value = connected.value;
    if (!connected.value) return;
    newestQuestion++;
    timer = setTimeout(() => void ask(), DELAY_MS);
  });
}
