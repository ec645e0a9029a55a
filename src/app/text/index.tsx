/** The text view edits the same text as the forms, and has no history of its own. */
import { indentLess, indentMore, standardKeymap, toggleComment } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { bracketMatching, defaultHighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, nextDiagnostic, setDiagnostics } from '@codemirror/lint';
import { highlightSelectionMatches, openSearchPanel, search, searchKeymap } from '@codemirror/search';
import { Annotation, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { effect, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { redo, review, setText, source, undo } from '../draft/index.ts';
import type { Notice } from '../source.ts';
import './style.css';

/** A change with this mark came from the draft, and is not sent back to it. */
const FROM_DRAFT = Annotation.define<true>();
const SEVERITIES = { fault: 'error', remark: 'warning', warning: 'info' } as const;

const wantedLine = signal<number | undefined>(undefined);

/** The cursor goes to this line, as soon as the view is shown. */
export function showLine(line: number): void {
  wantedLine.value = line;
}

/** Only what differs is replaced, so that the cursor and the scrolling stay. */
function follow(view: EditorView, stated: string): void {
  const [shown, text] = [view.state.doc.toString(), stated.replace(/\r\r\n|\r\n?/g, '\n')];
  if (shown === text) return;
  const most = Math.min(shown.length, text.length);
  let [from, tail] = [0, 0];
  while (from < most && shown[from] === text[from]) from++;
  while (tail < most - from && shown.at(-1 - tail) === text.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from, to: shown.length - tail, insert: text.slice(from, text.length - tail) },
    annotations: FROM_DRAFT.of(true),
    ...(view.hasFocus && { selection: { anchor: text.length - tail }, scrollIntoView: true }),
  });
}

function lineIn(doc: Text, line: number): { from: number; to: number } {
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
  return { from: from + Math.max(0, text.search(/\S/)), to };
}

function diagnosticsOf(doc: Text, notices: readonly Notice[]): Diagnostic[] {
  return notices.flatMap(({ line, severity, message }) =>
    line === undefined ? [] : { ...lineIn(doc, line), severity: SEVERITIES[severity], message },
  );
}

function handled(action: () => void): () => boolean {
  return () => {
    action();
    return true;
  };
}

/** Tab is not bound, so that it leaves the editor as it leaves any field. */
function createEditor(parent: HTMLElement): EditorView {
  const stopPropagation = true;
  return new EditorView({
    parent,
    doc: source.peek()?.text.replace(/\r\r\n/g, '\n'),
    extensions: [
      lineNumbers(),
      lintGutter(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      highlightSelectionMatches(),
      bracketMatching(),
      search({ top: true }),
      yaml(),
      syntaxHighlighting(defaultHighlightStyle),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': "The campaign's text" }),
      keymap.of([
        { key: 'Mod-z', run: handled(undo), shift: handled(redo), stopPropagation },
        { key: 'Mod-y', run: handled(redo), stopPropagation },
        { key: 'Mod-]', run: indentMore },
        { key: 'Mod-[', run: indentLess },
        { key: 'Mod-/', run: toggleComment },
        { key: 'F8', run: nextDiagnostic },
        ...searchKeymap,
        ...standardKeymap,
      ]),
      EditorView.domEventHandlers({
        // The browser's own menu has Undo too. A dropped file is the page's to open, and is not put into the text.
        beforeinput: ({ inputType }) =>
          inputType.startsWith('history') && handled(inputType === 'historyUndo' ? undo : redo)(),
        drop: ({ dataTransfer }) =>
          !!dataTransfer?.files.length && dispatchEvent(new DragEvent('drop', { dataTransfer })),
      }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (!docChanged || transactions.some((change) => change.annotation(FROM_DRAFT))) return;
        const isKeystroke = transactions.every(
          (change) => !change.isUserEvent('input.paste') && !change.isUserEvent('input.replace'),
        );
        const lineEnd = source.peek()?.text.includes('\r\n') ? '\r\n' : '\n';
        setText(state.doc.sliceString(0, undefined, lineEnd), isKeystroke);
      }),
    ],
  });
}

export function TextView(): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  useLayoutEffect(() => {
    const view = createEditor(parent.current as HTMLElement);
    editor.current = view;
    const stops = [
      effect(() => follow(view, source.value?.text ?? '')),
      effect(() => {
        const latest = review.value;
        if (latest && latest.source !== source.peek()) return;
        view.dispatch(setDiagnostics(view.state, diagnosticsOf(view.state.doc, latest?.notices ?? [])));
      }),
      effect(() => {
        if (wantedLine.value === undefined) return;
        const anchor = lineIn(view.state.doc, wantedLine.value).from;
        wantedLine.value = undefined;
        view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
        view.focus();
      }),
    ];
    return () => {
      for (const stop of stops) stop();
      view.destroy();
    };
  }, []);
  return (
    <div class="text-view">
      <div class="buttons">
        <span class="note">The forms and this text are one campaign. What follows a # is a comment.</span>
        <button type="button" onClick={() => editor.current && openSearchPanel(editor.current)}>
          Find and replace
        </button>
      </div>
      <div ref={parent} class="text-editor" />
    </div>
  );
}
