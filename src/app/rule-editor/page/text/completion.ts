// Shows the suggestions in CodeMirror, and writes the chosen one as YAML or JSON.
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  pickedCompletion,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { cursorPlace, type CursorPlace, ITEM } from './cursor-place.js';
import { itemAt } from './items.js';
import { type SuggestionSources, suggestionsAt, type TextSuggestion } from './suggestions.js';

type Language = 'yaml' | 'json';
export type ProjectSources = Omit<SuggestionSources, 'ruleText'>;

const SAFE_WITHOUT_QUOTES = /^(?!null$)\p{L}(?:[\p{L}\p{N} ._/()-]*[\p{L}\p{N})])?$/iu;
const TEMPLATE_KEYS_WITH_NAMES = new Set<unknown>(['group', 'labels']);

/** How a suggestion is written. It replaces the typed text, any quotes around it, and what `rest` matches after the cursor. */
function written(
  { kind, text }: TextSuggestion,
  { quote, path }: CursorPlace,
  language: Language,
): { insert: string; replacesQuote: boolean; rest: RegExp } {
  if (kind === 'variable') return { insert: text, replacesQuote: false, rest: /^(?:[\w[\]-]*\})?/ };
  if (kind === 'filter') return { insert: `${text}}`, replacesQuote: false, rest: /^\w*\}?/ };
  const restOfWord = quote ? `(?:[^${quote}]*${quote})?` : '[\\w.-]*';
  if (kind === 'key') {
    const insert = language === 'json' ? `"${text}": ` : `${text}: `;
    return { insert, replacesQuote: true, rest: new RegExp(`^${restOfWord}(?:: ?)?`) };
  }
  // Where variables are allowed, a dollar sign in a name must be doubled to stay one.
  const isTemplate = path[0] !== 'examples' && TEMPLATE_KEYS_WITH_NAMES.has(path.findLast((step) => step !== ITEM));
  const value = isTemplate ? text.split('$').join('$$') : text;
  const isBare = kind === 'boolean' || (language === 'yaml' && (kind === 'word' || SAFE_WITHOUT_QUOTES.test(value)));
  return { insert: isBare ? value : JSON.stringify(value), replacesQuote: true, rest: new RegExp(`^${restOfWord}`) };
}

function completionOf(suggestion: TextSuggestion, place: CursorPlace, language: Language): Completion {
  return {
    label: suggestion.text,
    type: suggestion.kind,
    detail: suggestion.detail,
    info: suggestion.help,
    apply(view, completion, from, to) {
      const { insert, replacesQuote, rest } = written(suggestion, place, language);
      const after = view.state.sliceDoc(to, view.state.doc.lineAt(to).to);
      const start = replacesQuote ? from - place.quote.length : from;
      view.dispatch({
        changes: { from: start, to: to + (rest.exec(after)?.[0].length ?? 0), insert },
        selection: { anchor: start + insert.length },
        annotations: pickedCompletion.of(completion),
        userEvent: 'input.complete',
      });
    },
  };
}

export function ruleCompletion(language: Language, projectSources: () => ProjectSources | undefined): Extension {
  function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
    const sources = projectSources();
    const place = cursorPlace(state.sliceDoc(0, pos), language);
    if (!sources || !place || state.readOnly) return null;
    // A list that opens by itself on an empty line would take the next Enter.
    const followsKey = place.expects === 'value' && /: $/.test(state.sliceDoc(Math.max(0, pos - 2), pos));
    if (!explicit && !place.typed && !place.quote && !followsKey) return null;
    const item = itemAt(state, pos, sources.root);
    const ruleText = item ? state.sliceDoc(item.from, item.to) : '';
    const { replaces, options } = suggestionsAt(place, { ...sources, ruleText });
    // Enter after a value that is complete must start a new line.
    if (!explicit && options.some(({ kind, text }) => kind !== 'key' && text === replaces)) return null;
    return { from: pos - replaces.length, options: options.map((option) => completionOf(option, place, language)) };
  }
  return autocompletion({
    override: [complete],
    icons: false,
    // A loose match would let Enter turn a new name, such as "Local", into "Default Local Group".
    filterStrict: true,
    activateOnCompletion: ({ type }) => type === 'key',
  });
}
