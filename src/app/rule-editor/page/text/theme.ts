// CodeMirror's colours. They are the page's variables, so they follow the light and the dark theme.
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const tint = (colour: string, percent: number): string => `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`;
const CONTROL = {
  height: '26px',
  padding: '0 8px',
  border: '1px solid var(--field-line)',
  borderRadius: '6px',
  background: 'var(--card)',
  color: 'var(--text)',
  fontSize: '12px',
};

const parts = EditorView.theme({
  '&': { height: '100%', background: 'var(--card)', color: 'var(--text)', fontSize: '13px' },
  '&.cm-focused': { outline: '1px solid var(--accent)', outlineOffset: '-1px' },
  '.cm-scroller': { margin: '2px', fontFamily: 'var(--mono)', lineHeight: '1.55' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-content:focus-visible': { outline: 'none' },
  '.cm-gutters': { border: 'none', background: 'var(--card)', color: 'var(--muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '32px', paddingRight: '8px' },
  '.cm-activeLineGutter': { background: 'none', color: 'var(--text)' },
  '.cm-selected-item': { background: tint('--accent', 7), boxShadow: 'inset 2px 0 var(--accent)' },
  '.cm-searchMatch': { background: tint('--amber', 22) },
  '.cm-searchMatch-selected': { outline: '1px solid var(--amber)' },
  '.cm-specialChar': { color: 'var(--red)' },
  // The standard underline is an image, so its colour cannot follow the theme.
  '.cm-lintRange-error': { backgroundImage: 'none', textDecoration: 'underline wavy var(--red)' },
  '.cm-lintPoint:after': { borderBottomColor: 'var(--red)' },
  '.cm-diagnostic-error': { borderLeftColor: 'var(--red)' },
  '.cm-line[data-error]::after': {
    content: 'attr(data-error)',
    display: 'block',
    padding: '4px 10px',
    borderLeft: '2px solid var(--red)',
    background: tint('--red', 8),
    color: 'var(--red)',
    fontFamily: 'system-ui, sans-serif',
    whiteSpace: 'pre-wrap',
  },
  '.cm-tooltip': {
    border: '1px solid var(--line)',
    borderRadius: '6px',
    background: 'var(--card)',
    color: 'var(--text)',
    boxShadow: '0 4px 16px rgb(0 0 0 / 18%)',
  },
  '.cm-tooltip-hover': { maxWidth: '420px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { maxHeight: '16em', fontFamily: 'var(--mono)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 10px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--raised)', color: 'var(--text)' },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: '700', textDecoration: 'none' },
  '.cm-completionDetail': { marginLeft: '16px', color: 'var(--muted)', fontStyle: 'normal' },
  '.cm-tooltip.cm-completionInfo': { padding: '8px 12px' },
  '.cm-panels': { borderColor: 'var(--line)', background: 'var(--page)', color: 'var(--text)' },
  '.cm-textfield': CONTROL,
  '.cm-button, .cm-button:active': CONTROL,
});

const syntax = HighlightStyle.define([
  { tag: [tags.propertyName, tags.definition(tags.propertyName)], color: 'var(--accent)' },
  { tag: tags.string, color: 'var(--green)' },
  { tag: [tags.number, tags.bool, tags.null, tags.labelName, tags.typeName], color: 'var(--amber)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: [tags.punctuation, tags.meta], color: 'var(--muted)' },
]);

export const editorTheme = [parts, syntaxHighlighting(syntax)];
