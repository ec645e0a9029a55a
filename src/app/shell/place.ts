/** The user is on one page at a time, perhaps with a dialog over it. */
import { signal } from '@preact/signals';
import type { VNode } from 'preact';

/** The place is `start`, the id of an editor's page, `report` or `compare`. */
export const place = signal('start');
export const dialog = signal<VNode | undefined>(undefined);
/** Files are being dragged over the page. */
export const isDragging = signal(false);

/** These messages stay at the foot of the page until the user dismisses them, or the campaign changes. */
export const messages = signal<readonly { readonly text: string; readonly isFault?: boolean }[]>([]);

export function tell(texts: readonly string[], isFault = false): void {
  messages.value = texts.map((text) => ({ text, isFault }));
}

export function closeDialog(): void {
  dialog.value = undefined;
}
