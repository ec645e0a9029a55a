/** While a cell is typed in, this panel shows its choices, or its formula typeset and the names that it may use. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Typeset } from './formula.tsx';
import type { Choice, Field } from './grid-model.ts';
import { isArithmetic, looksNumeric, parsed, standardText } from './typed.ts';

const GREEK = [...'αβγδεζηθκλμνξρστφχψω'];
const CHOICES_SHOWN = 300;
const NAMES_SHOWN = 40;

/** The choices that hold every typed word are offered. */
export function offered({ choices = [] }: Field, filter: string): readonly Choice[] {
  const words = filter.toLowerCase().split(/\s+/);
  return choices
    .filter(({ text, note = '' }) => words.every((word) => `${text} ${note}`.toLowerCase().includes(word)))
    .slice(0, CHOICES_SHOWN);
}

/** These buttons type names, or by default the Greek letters that a keyboard lacks. */
export function Keys({
  texts = GREEK,
  onInsert,
}: {
  texts?: readonly string[];
  onInsert(text: string): void;
}): JSX.Element {
  return (
    <div class="aid-keys">
      {texts.map((text) => (
        <button key={text} type="button" class="quiet" tabIndex={-1} onClick={() => onInsert(text)}>
          {text}
        </button>
      ))}
    </div>
  );
}

interface Props {
  readonly id: string;
  readonly field: Field;
  readonly text: string;
  readonly choices: readonly Choice[];
  readonly picked: number;
  readonly names: readonly string[];
  readonly editor: HTMLElement | null;
  onChoose(text: string): void;
  onInsert(text: string): void;
}

export function TypingAid({ id, field, text, choices, picked, names, editor, onChoose, onInsert }: Props): JSX.Element {
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const place = (): void => {
      if (!editor || !panel.current) return;
      const { left, top, bottom } = editor.getBoundingClientRect();
      const { offsetWidth, offsetHeight, style } = panel.current;
      style.left = `${Math.max(0, Math.min(left, innerWidth - offsetWidth - 8))}px`;
      style.top = `${bottom + offsetHeight > innerHeight ? Math.max(0, top - offsetHeight - 2) : bottom + 2}px`;
    };
    // The grid lays the editor over its cell after this effect.
    queueMicrotask(place);
    panel.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
    addEventListener('scroll', place, true);
    return () => removeEventListener('scroll', place, true);
  });
  const standard = standardText(text, field);
  const isChoice = field.choices?.some((choice) => choice.text.startsWith(standard));
  const formula = isArithmetic(field) && standard !== '' && !isChoice ? parsed(standard, field.kind) : undefined;
  const takesNames = (field.kind === 'formula' || field.kind === 'condition') && !looksNumeric(text) && !isChoice;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: The handler only keeps the focus in the cell.
    <div class="typing-aid" ref={panel} onMouseDown={(event) => event.preventDefault()}>
      {choices.length > 0 && (
        <div role="listbox" id={id} aria-label="Choices">
          {choices.map((choice, at) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: The cell's editor takes the keys.
            <div
              key={choice.text}
              id={`${id}-${at}`}
              role="option"
              tabIndex={-1}
              aria-selected={at === picked}
              onClick={() => onChoose(choice.text)}
            >
              {choice.text} {choice.note && <span class="note">{choice.note}</span>}
            </div>
          ))}
        </div>
      )}
      {formula?.ok && <Typeset text={standard} kind={field.kind} />}
      {formula && !formula.ok && (
        <p class="notice fault" role="status">
          {formula.cause}. {formula.remedy}
        </p>
      )}
      {takesNames && names.length > 0 && <Keys texts={names.slice(0, NAMES_SHOWN)} onInsert={onInsert} />}
      {(takesNames || field.kind === 'symbol') && <Keys onInsert={onInsert} />}
    </div>
  );
}
