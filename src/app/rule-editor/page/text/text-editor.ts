// CodeMirror for one rule file. It holds no truth of its own: the store has the text and the undo history.
import { defaultKeymap } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { yaml } from '@codemirror/lang-yaml';
import { indentOnInput, indentUnit } from '@codemirror/language';
import { search, searchKeymap } from '@codemirror/search';
import { Annotation, EditorState } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from '@codemirror/view';
import type { EditorFile, KeyPath, RuleError } from '../../model.js';
import { type ProjectSources, ruleCompletion } from './completion.js';
import { itemAt, itemWithPath, type TextItem } from './items.js';
import {
  applyToFile,
  type Replacement,
  replacementBetween,
  toEditorOffset,
  toEditorText,
  toFileOffset,
} from './line-ends.js';
import { markErrors, marks, markSelected } from './marks.js';
import { editorTheme } from './theme.js';

/** A place in a file. The offset counts the file's own line ends. */
export interface TextTarget {
  file: string;
  offset?: number;
  line?: number;
  keyPath?: KeyPath;
}

interface EditorHost {
  /** The id of the element that describes the keys. */
  helpId: string;
  sources(): ProjectSources | undefined;
  /** Returns the text that the file has afterwards. Typing joins the undo step before it. */
  change(text: string, isTyping: boolean): string;
  select(item: TextItem): void;
  undo(): void;
  redo(): void;
}

const fromOutside = Annotation.define<true>();

export class TextEditor {
  private readonly view: EditorView;
  private readonly root: KeyPath;
  private fileText: string;
  private selectedPath: KeyPath | undefined;

  constructor(
    parent: HTMLElement,
    { path, text, format, readOnly, root }: Pick<EditorFile, 'path' | 'text' | 'format' | 'readOnly' | 'root'>,
    private readonly host: EditorHost,
  ) {
    const language = format === 'json' ? 'json' : 'yaml';
    this.root = root;
    this.fileText = text;
    this.view = new EditorView({
      parent,
      doc: toEditorText(text),
      extensions: [
        language === 'json' ? json() : yaml(),
        indentUnit.of(language === 'json' ? (/^(?:\t| +)/m.exec(text)?.[0] ?? '  ') : '  '),
        indentOnInput(),
        lineNumbers(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        search({ top: true }),
        ruleCompletion(language, () => host.sources()),
        // Tab is not bound, so it leaves the editor as it leaves any other field.
        keymap.of([...defaultKeymap, ...searchKeymap]),
        marks,
        editorTheme,
        EditorState.readOnly.of(readOnly),
        EditorView.lineWrapping,
        EditorView.cspNonce.of(document.querySelector<HTMLElement>('[nonce]')?.nonce ?? ''),
        EditorView.contentAttributes.of({
          'aria-label': `Text of ${path}`,
          'aria-describedby': host.helpId,
          tabindex: '0',
        }),
        EditorView.domEventHandlers({ beforeinput: (event) => this.runMenuUndo(event) }),
        EditorView.updateListener.of((update) => this.report(update)),
      ],
    });
  }

  /** Undo and Redo in the browser's menus come as input events. */
  private runMenuUndo({ inputType }: InputEvent): boolean {
    if (inputType === 'historyUndo') this.host.undo();
    else if (inputType === 'historyRedo') this.host.redo();
    else return false;
    return true;
  }

  private report({ transactions, changes, docChanged, selectionSet }: ViewUpdate): void {
    if (!(docChanged || selectionSet) || transactions.some((step) => step.annotation(fromOutside))) return;
    if (docChanged) {
      const replacements: Replacement[] = [];
      changes.iterChanges((from, to, _, __, text) => replacements.push({ from, to, insert: text.toString() }));
      this.fileText = applyToFile(this.fileText, replacements);
      const isTyping = !transactions.some((step) => step.isUserEvent('input.paste') || step.isUserEvent('delete.cut'));
      this.showText(this.host.change(this.fileText, isTyping));
    }
    const { state } = this.view;
    const item = itemAt(state, state.selection.main.head, this.root);
    if (item) this.host.select(item);
    this.showSelected(item?.path ?? this.selectedPath);
  }

  /** Follows a change from elsewhere, such as Undo. */
  showText(text: string): void {
    this.fileText = text;
    const shown = this.view.state.doc.toString();
    const wanted = toEditorText(text);
    if (shown === wanted) return;
    const change = replacementBetween(shown, wanted);
    this.view.dispatch({
      changes: change,
      selection: { anchor: change.from + change.insert.length },
      scrollIntoView: true,
      annotations: fromOutside.of(true),
    });
    this.showSelected(this.selectedPath);
  }

  showErrors(errors: readonly RuleError[]): void {
    this.view.dispatch(...markErrors(this.view.state, this.fileText, errors));
  }

  showSelected(path: KeyPath | undefined): void {
    this.selectedPath = path;
    const { state } = this.view;
    this.view.dispatch(markSelected(state, path && itemWithPath(state, path, this.root)));
  }

  private offsetOf({ offset, line, keyPath }: TextTarget): number | undefined {
    const { state } = this.view;
    if (offset !== undefined) return toEditorOffset(this.fileText, offset);
    if (line !== undefined) return state.doc.line(Math.min(Math.max(line, 1), state.doc.lines)).from;
    const item = keyPath && itemWithPath(state, keyPath, this.root);
    const { head } = state.selection.main;
    // Undo selects a rule too, and the cursor must then stay at the text that it changed.
    return item && (head < item.from || head > item.to) ? item.from : undefined;
  }

  goTo(target: TextTarget): void {
    const anchor = this.offsetOf(target);
    if (anchor === undefined) return;
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
      annotations: fromOutside.of(true),
    });
  }

  get cursorOffset(): number {
    return toFileOffset(this.fileText, this.view.state.selection.main.head);
  }

  focus(): void {
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }
}
