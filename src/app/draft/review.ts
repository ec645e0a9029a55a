/** The worker reviews the campaign after each change. An answer about an earlier state is dropped. */
import { effect, type ReadonlySignal, signal } from '@preact/signals';
import { ask } from '../engine/index.ts';
import type { Path, Source } from '../source.ts';
import type { Review } from '../worker/review.ts';
import { source } from './state.ts';

const PAUSE_MS = 120;

const latest = signal<(Review & { readonly source: Source }) | undefined>(undefined);
let isBusy = false;

/** The review is up to date where its `source` is the present one. */
export const review: ReadonlySignal<(Review & { readonly source: Source }) | undefined> = latest;

/** At most one review waits on the worker, so quick typing in a large campaign builds no queue. */
async function renew(): Promise<void> {
  const asked = source.peek();
  if (isBusy || !asked || latest.peek()?.source === asked) return;
  isBusy = true;
  const answer = await ask('reviewSource', asked).catch(
    ({ message }: Error): Review => ({ notices: [{ severity: 'fault', message, path: [] }] }),
  );
  isBusy = false;
  if (asked === source.peek()) latest.value = { ...answer, source: asked };
  else void renew();
}

export function dropReview(): void {
  latest.value = undefined;
}

effect(() => {
  if (!source.value) return;
  const timer = setTimeout(renew, latest.peek() ? PAUSE_MS : 0);
  return () => clearTimeout(timer);
});

/** With `below`, the notices of everything under the path are included. */
export function noticesAt(path: Path, below = false): Review['notices'] {
  return (latest.value?.notices ?? []).filter(
    (notice) => (below || notice.path.length === path.length) && path.every((step, at) => notice.path[at] === step),
  );
}
