import type { JSX } from 'preact';
import { connected } from './api.js';
import { canRedo, canUndo, editorState, files, redo, undo, unsaved } from './store.js';
import { startApply, waitingForUnity } from './store/apply.js';
import { save } from './store/save.js';
import { isDark, switchTheme } from './store/theme.js';
import { Icon } from './widgets/icon.js';

const CONTROL = /Mac/.test(navigator.userAgent) ? 'Cmd' : 'Ctrl';

/** The `disabled` attribute would make the button lose the focus. */
function enabledIf(enabled: boolean, action: () => unknown): { 'aria-disabled': boolean; onClick(): void } {
  return { 'aria-disabled': !enabled, onClick: () => void (enabled && action()) };
}

function FileActions(): JSX.Element {
  return (
    <>
      <span role="status" class={unsaved.value ? 'app-saved warning' : 'app-saved muted'}>
        {unsaved.value ? <span class="app-dot" /> : <Icon name="check" />}
        {unsaved.value ? 'Unsaved changes' : 'All changes saved'}
      </span>
      <button type="button" class="plain" title={`${CONTROL}+Z`} {...enabledIf(canUndo.value, undo)}>
        <Icon name="undo" /> Undo
      </button>
      <button type="button" class="plain" title={`${CONTROL}+Shift+Z`} {...enabledIf(canRedo.value, redo)}>
        <Icon name="redo" /> Redo
      </button>
      <span class="app-divider" />
      <button
        type="button"
        class="plain"
        title={`Write the rule file (${CONTROL}+S). The groups and entries stay as they are.`}
        {...enabledIf(unsaved.value && connected.value, save)}
      >
        Save
      </button>
      <button
        type="button"
        class="primary"
        title="Save, and see what will change in the groups and entries before it is written."
        {...enabledIf(connected.value && waitingForUnity.value === undefined, startApply)}
      >
        Apply…
      </button>
    </>
  );
}

export function AppHeader({ editing }: { editing: boolean }): JSX.Element {
  const themeAction = `Use the ${isDark.value ? 'light' : 'dark'} theme`;
  return (
    <header class="app-header">
      <h1 class="clipped">
        {editorState.value?.projectName}
        <span class="note clipped">Addressable rules{editing && ` · ${files.value[0]?.path}`}</span>
      </h1>
      {editing && <FileActions />}
      <button type="button" class="icon-button" aria-label={themeAction} title={themeAction} onClick={switchTheme}>
        <Icon name={isDark.value ? 'sun' : 'moon'} />
      </button>
    </header>
  );
}
