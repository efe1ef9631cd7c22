import { EDITOR_NOTICE, isEditorOpen } from '../../../io/disk/editor.js';
import { hasChanges, type Plan } from '../../../pure/plan/plan.js';
import { printNotice } from './terminal.js';

/** Call it after `plan` was written. It tells the user if Unity has the project open. */
export function noteOpenEditor(root: string, plan: Plan): void {
  if (hasChanges(plan) && isEditorOpen(root)) printNotice(EDITOR_NOTICE);
}
