/** Every result is held with the inputs that it came from, and is current only while the campaign equals them. */
import { computed, signal } from '@preact/signals';
import { source } from '../draft/index.ts';
import type { Answer, RunRequest, Whole } from '../engine/index.ts';
import type { Source } from '../source.ts';

export interface Answered {
  readonly source: Source;
  readonly request: RunRequest;
  /** The request is the obvious one for the campaign, and not one that the user chose. */
  readonly isObvious: boolean;
  readonly answer: Answer;
  /** The run started at this time, in ms since 1970. */
  readonly time: number;
  readonly whole?: Whole;
}

export interface Finished extends Answered {
  readonly whole: Whole;
}

function isSameFile(one: Uint8Array, other: Uint8Array | undefined): boolean {
  return one === other || (one.length === other?.length && one.every((byte, at) => byte === other[at]));
}

export function isSameSource(one: Source | undefined, other: Source | undefined): boolean {
  if (!one || !other || one.name !== other.name || one.text !== other.text) return false;
  const names = Object.keys(one.files);
  return (
    names.length === Object.keys(other.files).length &&
    names.every((name) => isSameFile(one.files[name], other.files[name]))
  );
}

export function isCurrent(result: Pick<Answered, 'source'> | undefined): boolean {
  return isSameSource(result?.source, source.value);
}

/** The answer of a run comes before its report, so the latest answer may be of a later run than the latest report. */
export const answered = signal<Answered | undefined>(undefined);
export const finished = signal<Finished | undefined>(undefined);

/** This is the latest answer, unless the user has gone back to the inputs of the latest report. */
export const shown = computed<Answered | undefined>(() =>
  !isCurrent(answered.value) && isCurrent(finished.value) ? finished.value : answered.value,
);

/** The report is that of the answer on show, and both are of the present inputs. */
export const isReportCurrent = computed(() => shown.value === finished.value && isCurrent(finished.value));
