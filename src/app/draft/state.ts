/** The campaign's text and files are the one source of truth, and forms, text and files share one history. */
import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Edit, Path, Source, Value } from '../source.ts';
import { readValues, type ValueMap, valueIn } from '../values.ts';
import { RefusedEdit } from './edited-values.ts';
import { editText, type Note, withNote } from './edits.ts';

const MAX_STEPS = 500;
/** Typing is one step of undo until it pauses for this long. */
const TYPING_PAUSE_MS = 1000;

const present = signal<Source | undefined>(undefined);
const past = signal<readonly Source[]>([]);
const future = signal<readonly Source[]>([]);
const text = computed(() => present.value?.text);
let typedAt = -Infinity;

export const source: ReadonlySignal<Source | undefined> = present;
export const tree: ReadonlySignal<ValueMap | undefined> = computed(() =>
  text.value === undefined ? undefined : readValues(text.value),
);
export const canUndo: ReadonlySignal<boolean> = computed(() => past.value.length > 0);
export const canRedo: ReadonlySignal<boolean> = computed(() => future.value.length > 0);
/** This says why the last edit was refused, until the campaign next changes. */
export const refusal = signal<string | undefined>(undefined);

export function valueAt(path: Path): Value | undefined {
  return valueIn(tree.value, path);
}

function show(shown: Source | undefined, before: readonly Source[], after: readonly Source[]): void {
  typedAt = -Infinity;
  batch(() => {
    present.value = shown;
    past.value = before.slice(-MAX_STEPS);
    future.value = after;
    refusal.value = undefined;
  });
}

/** Another campaign starts with no history. */
export function begin(opened: Source | undefined): void {
  show(opened, [], []);
}

function change(changes: Partial<Source>, isSameStep = false): void {
  const old = present.peek();
  if (old) show({ ...old, ...changes }, isSameStep ? past.peek() : [...past.peek(), old], []);
}

function filesWith(changes: Readonly<Record<string, Uint8Array | undefined>>): Source['files'] {
  const all = Object.entries({ ...present.peek()?.files, ...changes });
  return Object.fromEntries(all.filter((entry): entry is [string, Uint8Array] => entry[1] !== undefined));
}

/**
 * The edits, with any note and files, are one step of undo. The result is undefined, or says why none was made.
 * A file without bytes is removed.
 */
export function edit(
  edits: readonly Edit[],
  { note, files }: { note?: Note; files?: Readonly<Record<string, Uint8Array | undefined>> } = {},
): string | undefined {
  const old = present.peek();
  try {
    if (!old) throw new RefusedEdit('No campaign is open.');
    const edited = editText(old.text, edits);
    const noted = note ? withNote(edited, note) : edited;
    if (noted !== old.text || files) change({ text: noted, files: files ? filesWith(files) : old.files });
    return undefined;
  } catch (error) {
    if (!(error instanceof RefusedEdit)) throw error;
    refusal.value = error.message;
    return error.message;
  }
}

/** Keystrokes that follow each other closely are one step of undo. */
export function setText(typed: string, isKeystroke = true): void {
  if (typed === text.peek()) return;
  change({ text: typed }, isKeystroke && Date.now() - typedAt < TYPING_PAUSE_MS);
  if (isKeystroke) typedAt = Date.now();
}

export function setFile(name: string, bytes: Uint8Array | undefined): void {
  const files = present.peek()?.files ?? {};
  if (bytes !== undefined || Object.hasOwn(files, name)) change({ files: filesWith({ [name]: bytes }) });
}

export function undo(): void {
  const [shown, earlier] = [present.peek(), past.peek().at(-1)];
  if (shown && earlier) show(earlier, past.peek().slice(0, -1), [shown, ...future.peek()]);
}

export function redo(): void {
  const [shown, later] = [present.peek(), future.peek().at(0)];
  if (shown && later) show(later, [...past.peek(), shown], future.peek().slice(1));
}
