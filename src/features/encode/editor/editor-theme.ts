import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(--color-${colour}) ${percent}%, transparent)`;

/** The page's colours reach into the shadow root as custom properties. Member names take the host's text colour. */
export const editorTheme: Extension = [
  EditorView.theme({
    '&': { maxHeight: '26rem', fontSize: 'var(--text-code)' },
    // The panel shows the focus; this outline shows only in forced colours.
    '&.cm-focused': { outline: '2px solid transparent', outlineOffset: '-2px' },
    '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: 'var(--text-code--line-height)' },
    '.cm-content': { padding: '0.75rem 0', caretColor: 'var(--color-ink) !important' },
    '.cm-line': { padding: '0 1rem 0 0.5rem' },
    '.cm-gutters': { border: 'none', background: 'none', color: 'var(--color-muted)', fontSize: '0.6875rem' },
    '.cm-lineNumbers .cm-gutterElement': { minWidth: '2rem' },
    '::selection': { background: tint('accent', 20) },
    '&.cm-focused .cm-matchingBracket': { background: tint('accent', 15) },
    '.json-error': { background: tint('bad', 15), textDecoration: 'underline wavy var(--color-bad)' },
    '.json-error-line': { background: tint('bad', 7) },
    '.moment::after': {
      content: 'attr(data-note)',
      display: 'inline-block',
      paddingLeft: '0.75rem',
      font: '0.75rem/1.25 var(--font-sans)',
      textWrap: 'balance',
      color: 'var(--color-muted)',
    },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.string, color: 'var(--color-ink)' },
      { tag: tags.number, color: 'var(--color-key)' },
      { tag: [tags.bool, tags.null], color: 'var(--color-accent)' },
      { tag: tags.punctuation, color: 'var(--color-muted)' },
    ]),
  ),
];
