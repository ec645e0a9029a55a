/**
 * Every change is stored at once. A tab writes only over what it wrote or read itself: where it finds its draft held
 * or changed by another tab, it goes on with a copy.
 */
import { batch, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import { cached } from '../../util/cached.ts';
import type { Source } from '../source.ts';
import { dropReview } from './review.ts';
import { begin, source, valueAt } from './state.ts';
import * as storage from './storage.ts';
import { inBase64, loadParts, type Part, PREFIX, parseDraft, type StoredDraft } from './stored.ts';

export interface SavedDraft extends Pick<StoredDraft, 'name' | 'title' | 'changed'> {
  readonly id: string;
}

export interface KeepState {
  /** A large file is `saving` for a moment. Work is not kept where storage is `refused` or `full`. */
  readonly kind: 'kept' | 'saving' | 'refused' | 'full';
  readonly message: string;
  /** This tells of something that befell the open draft, such as that it is a copy of another tab's. */
  readonly notice?: string;
}

const MESSAGES: Record<KeepState['kind'], string> = {
  kept: 'Your work is kept in this browser.',
  saving: 'Your work is being stored.',
  refused: 'This browser refuses to store your work. Download the campaign before you close this tab.',
  full: "This browser's storage is full, so your latest work is not kept. Download the campaign, or forget earlier drafts.",
};
const COPIED = 'This campaign was opened in another tab too, so this tab goes on with a copy. Both are kept.';
/** Until IndexedDB has confirmed a file of up to this size, the draft holds the bytes itself. */
const MAX_INLINE_BYTES = 500_000;

interface Upload {
  readonly key: string;
  state: KeepState['kind'];
}

interface Held {
  id: string;
  /** The shared store holds this stamp, unless another tab has written. */
  stamp: string | undefined;
  title?: string;
  changed: number;
  isEdited: boolean;
  source: Source;
  uploads: Map<unknown, Upload>;
  lock: Promise<(() => void) | undefined>;
  notice?: string;
  readonly remembered: Map<string, unknown>;
}

let held: Held | undefined;
/** A draft that takes long to load must not replace one that was opened since. */
let openings = 0;
/** These drafts could not be stored, and can be resumed for as long as the page lives. */
const unstored = new Map<string, Held>();
const state = signal<KeepState>({ kind: 'kept', message: MESSAGES.kept });
const listed = signal<readonly SavedDraft[]>([]);

export const keepState: ReadonlySignal<KeepState> = state;
/** The drafts other than the open one are listed, the latest first. */
export const saved: ReadonlySignal<readonly SavedDraft[]> = listed;

function relist(): void {
  const stored = storage.allDrafts().filter(({ id }) => id !== held?.id && !unstored.has(id));
  const inPage = Array.from(unstored.values(), (draft) => ({ title: '', ...draft, name: draft.source.name }));
  listed.value = [...stored, ...inPage]
    .map(({ id, name, title, changed }) => ({ id, name, title, changed }))
    .sort((a, b) => b.changed - a.changed);
}

function failureOf(error: unknown): 'full' | 'refused' {
  return (error as Error | undefined)?.name === 'QuotaExceededError' ? 'full' : 'refused';
}

function release({ lock }: Held): void {
  void lock.then((letGo) => letGo?.());
}

function fork(draft: Held, notice: string | undefined): void {
  release(draft);
  if (notice === COPIED) draft.remembered.set('isCopy', true);
  const id = storage.uniqueId();
  Object.assign(draft, { id, stamp: undefined, uploads: new Map(), lock: storage.lockDraft(id), notice });
}

function upload(draft: Held, value: unknown): Upload {
  const started: Upload = { key: `${draft.id}/${storage.uniqueId()}`, state: 'saving' };
  const end = (ended: Upload['state']): void => {
    started.state = ended;
    if (draft === held) save(draft);
    else if (ended !== 'kept') unstored.set(draft.id, draft);
  };
  storage.writePart(started.key, value).then(
    () => end('kept'),
    (error) => end(failureOf(error)),
  );
  return started;
}

function titleOf({ name }: Source): string {
  const title = untracked(() => valueAt(['title']));
  return typeof title === 'string' && title.trim() !== '' ? title.trim() : name;
}

function save(draft: Held): void {
  const found = storage.readDraft(draft.id);
  if (storage.isForeign(found?.stamp, draft.stamp)) fork(draft, found ? COPIED : draft.notice);
  const [earlier, uploads] = [draft.uploads, new Map<unknown, Upload>()];
  const lacking = new Set<KeepState['kind']>();
  const partOf = (value: unknown): Part => {
    if (typeof value !== 'object' || value === null) return { value };
    const { key, state } = cached(uploads, value, () => earlier.get(value) ?? upload(draft, value));
    if (state !== 'kept' && value instanceof Uint8Array && value.length <= MAX_INLINE_BYTES) return inBase64(value);
    if (state !== 'saving' || value instanceof Uint8Array) lacking.add(state);
    return { key };
  };
  const partsOf = (values: Iterable<[string, unknown]>): Record<string, Part> =>
    Object.fromEntries(Array.from(values, ([name, value]) => [name, partOf(value)]));
  const { id, changed, isEdited, source: kept } = draft;
  draft.title = titleOf(kept) + (draft.remembered.has('isCopy') ? ' (copy)' : '');
  const stored: StoredDraft = {
    version: 1,
    stamp: storage.nextStamp(),
    name: kept.name,
    title: draft.title,
    changed,
    isEdited,
    text: kept.text,
    files: partsOf(Object.entries(kept.files)),
    remembered: partsOf(draft.remembered),
  };
  const json = JSON.stringify(stored);
  try {
    storage.writeDraft(id, json);
    draft.stamp = stored.stamp;
    void storage.removeParts([...earlier].flatMap(([value, { key }]) => (uploads.has(value) ? [] : key)));
    draft.uploads = uploads;
  } catch (error) {
    lacking.add(failureOf(error));
    draft.uploads = new Map([...earlier, ...uploads]);
  }
  storage.writeTabCopy({ id, stamp: draft.stamp, json });
  const kind = (['refused', 'full', 'saving'] as const).find((lack) => lacking.has(lack)) ?? 'kept';
  if (kind !== state.peek().kind || draft.notice !== state.peek().notice)
    state.value = { kind, message: MESSAGES[kind], notice: draft.notice };
}

function hold(draft: Held | undefined): void {
  openings++;
  if (held && ['refused', 'full'].includes(state.peek().kind)) unstored.set(held.id, held);
  else if (held) release(held);
  held = draft;
  batch(() => {
    begin(draft?.source);
    dropReview();
    if (draft) {
      unstored.delete(draft.id);
      save(draft);
    } else {
      storage.writeTabCopy(undefined);
      state.value = { ...state.peek(), notice: undefined };
    }
    relist();
  });
}

/** An earlier opening of the same campaign, which nobody edited, would only lengthen the list. */
async function forgetTwins({ id, source: { name, text, files } }: Held): Promise<void> {
  if (!navigator.locks || Object.keys(files).length > 0) return;
  for (const twin of storage.allDrafts()) {
    const isBare = !twin.isEdited && Object.values(twin.remembered).every((part) => 'value' in part);
    if (twin.id === id || !isBare || twin.name !== name || twin.text !== text || Object.keys(twin.files).length > 0)
      continue;
    const letGo = await storage.lockDraft(twin.id);
    if (letGo && storage.readDraft(twin.id)?.stamp === twin.stamp) await forget(twin.id);
    letGo?.();
  }
}

/** The campaign that was open stays among the saved drafts. */
export function open(opened: Source): void {
  const id = storage.uniqueId();
  const fresh = { stamp: undefined, changed: Date.now(), isEdited: false, uploads: new Map(), remembered: new Map() };
  const draft = { ...fresh, id, source: opened, lock: storage.lockDraft(id) };
  hold(draft);
  void forgetTwins(draft);
}

export function close(): void {
  hold(undefined);
}

async function load(id: string, stored: StoredDraft, stamp: string | undefined): Promise<void> {
  const opening = ++openings;
  const lock = storage.lockDraft(id);
  const uploads = new Map<unknown, Upload>();
  const fetch = async (key: string): Promise<unknown> => {
    const value = await storage.readPart(key);
    if (value !== undefined) uploads.set(value, { key, state: 'kept' });
    return value;
  };
  const [files, remembered] = [await loadParts(stored.files, fetch), await loadParts(stored.remembered, fetch)];
  const { name, text, changed, isEdited } = stored;
  const loaded = { name, text, files: Object.fromEntries(files) as Source['files'] };
  const draft: Held = { id, stamp, changed, isEdited, source: loaded, uploads, lock, remembered };
  if (!(await lock)) fork(draft, COPIED);
  const lost = Object.keys(stored.files).filter((file) => !files.has(file));
  if (lost.length > 0) draft.notice = `The browser has not kept ${lost.join(', ')}. Drop it on this page again.`;
  if (opening === openings) hold(draft);
  else release(draft);
}

export async function resume(id: string): Promise<void> {
  if (id === held?.id) return;
  const [inPage, stored] = [unstored.get(id), storage.readDraft(id)];
  if (inPage) hold(inPage);
  else if (stored) await load(id, stored, stored.stamp);
  else relist();
}

export async function forget(id: string): Promise<void> {
  void unstored.get(id)?.lock.then((letGo) => letGo?.());
  unstored.delete(id);
  const removal = storage.removeDraft(id);
  relist();
  await removal;
  // The room that this frees may be what the open draft lacked.
  if (!held || state.peek().kind !== 'full') return;
  held.uploads = new Map([...held.uploads].filter(([, { state }]) => state !== 'full'));
  save(held);
}

/** The page calls this once, as it starts. A tab that is reloaded returns to its own draft. */
export async function restore(): Promise<void> {
  addEventListener('storage', ({ key }) => {
    if (key !== null && !key.startsWith(PREFIX)) return;
    if (held && storage.readDraft(held.id)?.stamp !== held.stamp) save(held);
    relist();
  });
  addEventListener('beforeunload', (event) => {
    if ((held?.isEdited && state.peek().kind !== 'kept') || [...unstored.values()].some(({ isEdited }) => isEdited))
      event.preventDefault();
  });
  relist();
  const copy = storage.readTabCopy();
  const stored = copy && (parseDraft(copy.json) ?? storage.readDraft(copy.id));
  if (stored) await load(copy.id, stored, copy.stamp);
}

/** The value is kept beside the open draft, and must be plain data. `undefined` removes it. */
export function remember(key: string, value: unknown): void {
  if (!held || held.remembered.get(key) === value) return;
  if (value === undefined) held.remembered.delete(key);
  else held.remembered.set(key, value);
  save(held);
}

/** What was remembered is at hand as soon as its draft is open. */
export function recall<Remembered>(key: string): Remembered | undefined {
  return held?.remembered.get(key) as Remembered | undefined;
}

effect(() => {
  const present = source.value;
  if (!held || !present || present === held.source) return;
  save(Object.assign(held, { source: present, changed: Date.now(), isEdited: true }));
});
