// The page's state, as its parts use it. The text of the rule files is the only state that is ever saved.
export { editorState, files, type OpenFile, unsaved } from './store/files.js';
export { canRedo, canUndo, edit, redo, undo } from './store/history.js';
export { errors, preview, previewPending, projectVersion } from './store/preview.js';
export { newRuleFolder, notify, selection, showInText, tab, textPlace } from './store/view.js';
