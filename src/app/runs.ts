/** The page asks for runs, and gets their outcomes, in these plain data. */
import type { Table } from '../report/document/table.ts';
import type { Comparison } from '../result/comparison.ts';
import type { RunOptions } from '../result/options.ts';
import type { RunRecord } from '../result/record.ts';
import type { Result } from '../result/result.ts';
import type { SweepOptions, SweepResult } from '../result/sweep.ts';

type Plain<Options> = Omit<Options, 'files' | 'encoding' | 'onProgress'>;

export interface StudyRequest {
  readonly command: RunRecord['command'];
  readonly options?: Plain<RunOptions>;
}

export interface SweepRequest {
  readonly command: 'sweep';
  readonly options: Plain<SweepOptions>;
}

export type RunRequest = StudyRequest | SweepRequest;

/** The answer holds what the command prints without `--details`. */
export interface Answer {
  /** These lines give the title, the values that were set, and the method. */
  readonly head: readonly string[];
  /** The first sentence answers the question, and the rest qualify it. A sweep has none. */
  readonly opening: readonly string[];
  /** A reader must know these things before any table. */
  readonly cautions: readonly string[];
  /** The table of factors has the id `answer`. */
  readonly tables: readonly Table[];
  /** These lines explain the marks in a sweep's tables. */
  readonly legend: readonly string[];
  readonly warnings: readonly string[];
  /** Each sentence names a format whose numbers must not be used. The command would exit with 3. */
  readonly distrust: readonly string[];
  /** These are a study's factors before rounding, by format. */
  readonly formats: readonly Pick<Result['formats'][number], 'name' | 'status' | 'factors'>[];
}

/** The `answer` of a whole run replaces the early one, as it may have more sentences, tables and warnings. */
export type Whole =
  | { readonly kind: 'study'; readonly answer: Answer; readonly result: Result; readonly html: string }
  | { readonly kind: 'sweep'; readonly answer: Answer; readonly result: SweepResult };

export interface Compared {
  readonly comparison: Comparison;
  readonly html: string;
}
