/**
 * A draft is stored as JSON in localStorage, whose writes are done before a tab can close. Its files and other large
 * parts are in IndexedDB, under keys that begin with the draft's id.
 */

export const PREFIX = 'gammacal:draft:';

/** A part is held in the draft itself, as a plain value or as bytes in base 64, or else under a key of IndexedDB. */
export type Part = { readonly value: unknown } | { readonly base64: string } | { readonly key: string };

export interface StoredDraft {
  readonly version: 1;
  /** Each write has a stamp of its own, by which a tab sees that another has written. */
  readonly stamp: string;
  readonly name: string;
  readonly title: string;
  /** The campaign last changed at this time, in ms since 1970. */
  readonly changed: number;
  readonly isEdited: boolean;
  readonly text: string;
  readonly files: Readonly<Record<string, Part>>;
  readonly remembered: Readonly<Record<string, Part>>;
}

function isParts(parts: unknown): boolean {
  const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
  // `atob` throws for damaged bytes.
  const isPart = (part: unknown): boolean =>
    isObject(part) && ('base64' in part ? atob(String(part.base64)) !== undefined : 'value' in part || 'key' in part);
  return isObject(parts) && Object.values(parts).every(isPart);
}

/** The result is undefined for anything else, such as the draft of a later release, which is then left alone. */
export function parseDraft(json: string | null | undefined): StoredDraft | undefined {
  try {
    const draft: StoredDraft = JSON.parse(json ?? '');
    const hasTexts = [draft.stamp, draft.name, draft.title, draft.text].every((text) => typeof text === 'string');
    const isWhole = hasTexts && Number.isFinite(draft.changed) && isParts(draft.files) && isParts(draft.remembered);
    return draft.version === 1 && isWhole ? draft : undefined;
  } catch {
    return undefined;
  }
}

export function inBase64(bytes: Uint8Array): Part {
  return { base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
}

/** `fetch` gives what IndexedDB holds under a key. A part that it lacks is left out. */
export async function loadParts(
  parts: StoredDraft['files'],
  fetch: (key: string) => Promise<unknown>,
): Promise<Map<string, unknown>> {
  const loaded = new Map<string, unknown>();
  for (const [name, part] of Object.entries(parts)) {
    if ('value' in part) loaded.set(name, part.value);
    else if ('key' in part) loaded.set(name, await fetch(part.key));
    else
      loaded.set(
        name,
        Uint8Array.from(atob(part.base64), (letter) => letter.charCodeAt(0)),
      );
  }
  return new Map([...loaded].filter(([, value]) => value !== undefined));
}
