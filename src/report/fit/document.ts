/** `gammacal fit --json` prints this document. Its text and its plot share the words below. */

import type { Excerpt } from '../../io/table.ts';
import type { FitResult } from '../../probability/fit/result.ts';
import { show } from '../document/digits.ts';

export interface Skipped {
  readonly reason: string;
  /** The rows are numbered as in the file. */
  readonly rows: readonly number[];
}

export interface FitGroup extends Omit<FitResult, 'version'> {
  /** The name is null without `--by`. */
  readonly name: string | null;
}

export interface FitDocument {
  readonly version: 1;
  readonly file: string;
  readonly sheet: string | null;
  /** The column is null where the file is one column without a heading. */
  readonly column: string | null;
  readonly predicted: string | null;
  readonly by: string | null;
  readonly taken: Excerpt;
  readonly notes: readonly string[];
  readonly skipped: readonly Skipped[];
  readonly groups: readonly FitGroup[];
}

export function percent(share: number): string {
  return `${show(100 * share, 'stated')} %`;
}

export function quantityName({ column, predicted }: FitDocument): string {
  return [column ?? 'value', predicted].filter((name) => name !== null).join(' / ');
}

export function groupTitle(document: FitDocument, { name }: FitGroup): string {
  return name === null ? quantityName(document) : `${quantityName(document)}, ${document.by} = ${name}`;
}

export function methodName({ method, side, tail }: FitGroup): string {
  if (tail) return `least squares on the ${side} ${percent(tail.share)} (${tail.count} values)`;
  return method === 'moments' ? 'moments' : 'maximum likelihood';
}
