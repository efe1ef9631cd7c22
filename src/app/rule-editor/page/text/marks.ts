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
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { RuleError } from '../../model.js';
import { capitalized } from '../rules/words.js';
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

function rangeOfError({ doc }: EditorState, fileText: string, { range, line = 1 }: RuleError): EditorRange {
  if (range) return { from: toEditorOffset(fileText, range.from), to: toEditorOffset(fileText, range.to) };
  const { to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  return { from: to - text.trimStart().length, to };
}

export function markErrors(state: EditorState, fileText: string, errors: readonly RuleError[]): TransactionSpec[] {
  const diagnostics = errors.map((error) => ({
    ...rangeOfError(state, fileText, error),
    severity: 'error' as const,
    message: capitalized(error.message),
  }));
  // The theme draws each message under its line, so that nobody has to find it with the mouse. It is not a block
  // widget, because typing next to one can delete the line end after it.
  const lines = diagnostics.map(({ from, message }) =>
    Decoration.line({ attributes: { 'data-error': message } }).range(state.doc.lineAt(from).from),
  );
  return [setDiagnostics(state, diagnostics), { effects: messages.replace.of(lines) }];
}

const SELECTED_LINE = Decoration.line({ class: 'cm-selected-item' });

export function markSelected({ doc }: EditorState, range: EditorRange | undefined): TransactionSpec {
  const lines = [];
  if (range)
    for (let line = doc.lineAt(range.from).number; line <= doc.lineAt(range.to).number; line++)
      lines.push(SELECTED_LINE.range(doc.line(line).from));
  return { effects: selectedLines.replace.of(lines) };
}
