// The shared style comes first, so that each part's own style sheet can override it.
import './style.css';
import { effect } from '@preact/signals';
import { render } from 'preact';
import type { EditorEvent } from '../server/model.js';
import { listen } from './api.js';
import { onShortcut } from './app-keys.js';
import { App, ready } from './app.js';
import { projectError } from './dialogs/notices.js';
import { editorState, projectVersion, unsaved } from './store.js';
import { onApplyEvent, waitingForUnity } from './store/apply.js';
import { readDisk } from './store/disk.js';
import { keepDrafts } from './store/drafts.js';
import { keepPreviewCurrent } from './store/preview.js';

let started = false;

async function start(projectName: string): Promise<void> {
  started = true;
  await keepDrafts(projectName);
  keepPreviewCurrent();
  effect(() => void (document.title = `${unsaved.value ? '• ' : ''}${projectName} – Addressable rules`));
  ready.value = true;
}

/** Reads the rule files and the project's choices. The first read that succeeds starts the editor. */
async function refresh(): Promise<void> {
  try {
    await readDisk();
    projectError.value = '';
  } catch (error) {
    projectError.value = (error as Error).message;
  }
  const state = editorState.peek();
  if (state && !started) await start(state.projectName);
}

function onProjectChange(): void {
  projectVersion.value++;
  void refresh();
}

function onEvent(event: EditorEvent): void {
  if (event.event === 'apply') onApplyEvent(event);
  else if (event.event === 'project-error') projectError.value = event.message;
  else onProjectChange();
}

listen(onEvent, () => {
  // If Apply still waits, the server says so again.
  waitingForUnity.value = undefined;
  onProjectChange();
});
addEventListener('keydown', onShortcut, { capture: true });
addEventListener('beforeunload', (event) => unsaved.peek() && event.preventDefault());
render(<App />, document.body);
void refresh();
