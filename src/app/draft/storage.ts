/** A browser may refuse any of its stores, or lack locks. Reading then gives nothing, and writing throws. */
import { createStore, delMany, get, keys, set, type UseStore } from 'idb-keyval';
import { PREFIX, parseDraft, type StoredDraft } from './stored.ts';

const TAB_KEY = 'gammacal:tab';
/** The page that a reload replaces has this long to let go of its draft. */
const LOCK_WAIT_MS = 1500;

/** A tab holds its own copy of its draft, with the stamp that it last saw in the store that all tabs share. */
export interface TabCopy {
  readonly id: string;
  readonly stamp: string | undefined;
  readonly json: string;
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export function uniqueId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');
}

const PAGE_ID = uniqueId();
let writes = 0;

/** A stamp names the page that wrote, and counts its writes. */
export function nextStamp(): string {
  return `${PAGE_ID}.${++writes}`;
}

/** After a reload the shared store may still show an earlier write of the same page, which is no other tab's work. */
export function isForeign(found: string | undefined, own: string | undefined): boolean {
  const [[page, count], [ownPage, ownCount]] = [found, own].map((stamp) => stamp?.split('.') ?? []);
  return found !== own && !(page === ownPage && Number(count) < Number(ownCount));
}

export function readDraft(id: string): StoredDraft | undefined {
  return orNothing(() => parseDraft(localStorage.getItem(PREFIX + id)));
}

export function writeDraft(id: string, json: string): void {
  localStorage.setItem(PREFIX + id, json);
}

export function allDrafts(): (StoredDraft & { id: string })[] {
  const names = orNothing(() => Object.keys(localStorage)) ?? [];
  const ids = names.filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length));
  return ids.flatMap((id) => {
    const draft = readDraft(id);
    return draft ? [{ ...draft, id }] : [];
  });
}

export function readTabCopy(): TabCopy | undefined {
  return orNothing(() => JSON.parse(sessionStorage.getItem(TAB_KEY) ?? '') ?? undefined);
}

/** Where there is no room for the copy, the tab at least knows which draft is its own. */
export function writeTabCopy(copy: TabCopy | undefined): void {
  const write = (held: TabCopy): boolean | undefined =>
    orNothing(() => {
      sessionStorage.setItem(TAB_KEY, JSON.stringify(held));
      return true;
    });
  if (!copy) orNothing(() => sessionStorage.removeItem(TAB_KEY));
  else if (!write(copy)) write({ ...copy, json: '' });
}

let store: UseStore | undefined;

function parts(): UseStore {
  store ??= createStore('gammacal', 'parts');
  return store;
}

export async function writePart(key: string, value: unknown): Promise<void> {
  await set(key, value, parts());
}

export async function readPart(key: string): Promise<unknown> {
  return orNothing(() => get(key, parts()))?.catch(() => undefined);
}

/** A part that cannot be removed only takes up room. */
export async function removeParts(unused: readonly string[]): Promise<void> {
  if (unused.length > 0) await orNothing(() => delMany([...unused], parts()))?.catch(() => undefined);
}

export async function removeDraft(id: string): Promise<void> {
  orNothing(() => localStorage.removeItem(PREFIX + id));
  const all = (await orNothing(() => keys<string>(parts()))?.catch(() => undefined)) ?? [];
  await removeParts(all.filter((key) => key.startsWith(`${id}/`)));
}

/** The result lets go of the draft, and is undefined where another tab holds it. */
export function lockDraft(id: string): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    const unlocked = (): void => resolve(() => {});
    if (!navigator.locks) return unlocked();
    const hold = (): Promise<void> => new Promise((release) => resolve(release));
    navigator.locks
      .request(PREFIX + id, { signal: AbortSignal.timeout(LOCK_WAIT_MS) }, hold)
      // On a busy page the time may run out while the lock is free, so only this answer counts.
      .catch(() =>
        navigator.locks.request(PREFIX + id, { ifAvailable: true }, (lock) => (lock ? hold() : resolve(undefined))),
      )
      .catch(unlocked);
  });
}
