// The keys that work anywhere on the page.
import { redo, undo } from './store.js';
import { save } from './store/save.js';

/** A search box or a dialog holds text that is not in a rule file, so there the browser's own undo is right. */
function hasOwnUndo(target: EventTarget | null): boolean {
  return target instanceof Element && target.closest('dialog, input[type="search"], .cm-panel') !== null;
}

/** On a keyboard without Latin letters, the key's place decides. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/^[ -~]$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
}

/** A form removes an emptied key when its field is left. That must come before the save, as it does with the button. */
function leaveFieldAndSave(target: EventTarget | null): void {
  if (target instanceof HTMLInputElement && target.value === '') {
    target.blur();
    target.focus();
  }
  void save();
}

export function onShortcut(event: KeyboardEvent): void {
  // On Windows, AltGr arrives as Ctrl and Alt, and it types letters.
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const letter = letterOf(event);
  if (letter === 's') leaveFieldAndSave(event.target);
  else if ((letter !== 'z' && letter !== 'y') || hasOwnUndo(event.target)) return;
  else if (letter === 'y' || event.shiftKey) redo();
  else undo();
  event.preventDefault();
}
