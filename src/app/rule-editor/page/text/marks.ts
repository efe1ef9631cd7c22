// What is drawn over the text: the engine's errors, and the lines of the selected rule.
import { setDiagnostics } from '@codemirror/lint';
import {
  type EditorState,
  type Range,
  StateEffect,
  type StateEffectType,
  StateField,
  type TransactionSpec,
} from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import type { RuleError } from '../../model.js';
import { toEditorOffset } from './line-ends.js';

interface EditorRange {
  from: number;
  to: number;
}

/** Decorations that move with the text until they are replaced. */
function layer(): { replace: StateEffectType<Range<Decoration>[]>; field: StateField<DecorationSet> } {
  const replace = StateEffect.define<Range<Decoration>[]>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(decorations, { effects, changes }) {
      const replacement = effects.findLast((effect) => effect.is(replace));
      return replacement?.is(replace) ? Decoration.set(replacement.value, true) : decorations.map(changes);
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { replace, field };
}

const messages = layer();
const selectedLines = layer();
export const marks = [messages.field, selectedLines.field];

/** An error's message under its line, so that nobody has to find it with the mouse. */
class ErrorMessage extends WidgetType {
  constructor(readonly message: string) {
    super();
  }

  override eq(other: ErrorMessage): boolean {
    return other.message === this.message;
  }

  toDOM(): HTMLElement {
    const element = document.createElement('div');
    element.className = 'cm-error-message';
    element.textContent = this.message;
    return element;
  }
}

function rangeOfError({ doc }: EditorState, fileText: string, { range, line = 1 }: RuleError): EditorRange {
  if (range) return { from: toEditorOffset(fileText, range.from), to: toEditorOffset(fileText, range.to) };
  const { to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  return { from: to - text.trimStart().length, to };
}

export function markErrors(state: EditorState, fileText: string, errors: readonly RuleError[]): TransactionSpec[] {
  const diagnostics = errors.map((error) => ({
    ...rangeOfError(state, fileText, error),
    severity: 'error' as const,
    message: error.message,
  }));
  const widgets = diagnostics.map(({ from, message }) =>
    Decoration.widget({ widget: new ErrorMessage(message), block: true, side: 1 }).range(state.doc.lineAt(from).to),
  );
  return [setDiagnostics(state, diagnostics), { effects: messages.replace.of(widgets) }];
}

const SELECTED_LINE = Decoration.line({ class: 'cm-selected-item' });

export function markSelected({ doc }: EditorState, range: EditorRange | undefined): TransactionSpec {
  const lines = [];
  if (range)
    for (let line = doc.lineAt(range.from).number; line <= doc.lineAt(range.to).number; line++)
      lines.push(SELECTED_LINE.range(doc.line(line).from));
  return { effects: selectedLines.replace.of(lines) };
}
