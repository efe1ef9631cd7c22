// The page's only way to the server. Every request carries the token from the page's own URL.
import { signal } from '@preact/signals';
import type { RuleChoices, RuleOffer } from '../../../pure/rule-builder/model.js';
import type { PreviewRequests, UnsavedText } from '../model.js';
import type { EditorEvent, WriteRequests } from '../server/model.js';

interface NewRuleRequests {
  'new-rule': { request: { texts: UnsavedText[]; folder: string; choices: Partial<RuleChoices> }; answer: RuleOffer };
}

type Requests = WriteRequests & PreviewRequests & NewRuleRequests;

const token = new URLSearchParams(location.search).get('token') ?? '';
const urlOf = (name: string): string => `/api/${name}?token=${encodeURIComponent(token)}`;

/** Tells this page from the others that are open. A later page has a later id. */
export const pageId = `${Date.now()}-${crypto.randomUUID()}`;

/** False from when the server stops answering until it is back. */
export const connected = signal(true);

/** Rejects with an error whose message can be shown to a person. */
export async function call<Name extends keyof Requests>(
  name: Name,
  request: Requests[Name]['request'],
  abort?: AbortSignal,
): Promise<Requests[Name]['answer']> {
  const response = await fetch(urlOf(name), {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(request),
    signal: abort ?? null,
  }).catch((error: unknown) => {
    throw abort?.aborted ? error : new Error('The editor has stopped, so this page cannot reach the project.');
  });
  if (response.ok) return (await response.json()) as Requests[Name]['answer'];
  const failure = (await response.json().catch(() => undefined)) as { error?: { message?: string } } | undefined;
  throw new Error(failure?.error?.message ?? `The editor refused the request (status ${response.status}).`);
}

/** The browser opens the stream again when it breaks. Events are lost meanwhile, so `onReconnect` must catch up. */
export function listen(onEvent: (event: EditorEvent) => void, onReconnect: () => void): void {
  const stream = new EventSource(urlOf('events'));
  stream.addEventListener('message', ({ data }: MessageEvent<string>) => onEvent(JSON.parse(data) as EditorEvent));
  stream.addEventListener('error', () => (connected.value = false));
  stream.addEventListener('open', () => {
    if (connected.value) return;
    connected.value = true;
    onReconnect();
  });
}
