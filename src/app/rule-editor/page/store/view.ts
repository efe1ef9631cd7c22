// What the person is looking at.
import { batch, signal } from '@preact/signals';
import type { KeyPath } from '../../model.js';

export type Selected =
  | { kind: 'rule'; file: string; path: KeyPath }
  | { kind: 'group'; file: string; path: KeyPath }
  | { kind: 'folder'; path: string }
  | { kind: 'asset'; path: string };

export const selection = signal<Selected | undefined>(undefined);

export const tab = signal<'rules' | 'groups' | 'settings' | 'text'>('rules');

/** What the Text tab shows. Without it, that is the start of the main file. */
export const textPlace = signal<{ file: string; offset?: number; line?: number } | undefined>(undefined);

/** The folder that a new rule is being made from. */
export const newRuleFolder = signal<string | undefined>(undefined);

export function showInText(file: string, place: { offset?: number; line?: number } = {}): void {
  batch(() => {
    textPlace.value = { file, ...place };
    tab.value = 'text';
  });
}

export const passingMessage = signal('');
let messageTimer: ReturnType<typeof setTimeout> | undefined;

/** Shows a message for about as long as it takes to read. */
export function notify(message: string): void {
  passingMessage.value = message;
  clearTimeout(messageTimer);
  messageTimer = setTimeout(() => (passingMessage.value = ''), 3000 + 60 * message.length);
}
