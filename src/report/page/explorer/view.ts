/** A view is what the reader looks at. The file is written with the first, and the script draws the later ones. */

import { orNull } from '../../../result/summary.ts';
import { counted } from '../../../util/text.ts';
import { firstAxis } from '../../document/figures.ts';
import { figure } from '../../markup/html.ts';
import type { PageData } from './data.ts';
import { resultTrial, type Trial } from './trial.ts';

export interface View {
  readonly data: PageData;
  /** Each format has one trial. */
  readonly trials: Trial[];
  /** The chosen format and case are held by their positions. */
  format: number;
  selected: number;
  /** β is plotted against this numeric axis, or without one against the case's number. */
  axis: string | undefined;
  showsBaseline: boolean;
}

/** The page opens on the proposal, and on its case that lies lowest against its target. */
export function firstView(data: PageData): View {
  const format = data.proposal;
  const betas = data.formats[format].cases.map(({ beta, target }) => (beta ?? -Infinity) - (target ?? 0));
  return {
    data,
    trials: data.formats.map(resultTrial),
    format,
    selected: Math.max(0, betas.indexOf(Math.min(...betas))),
    axis: firstAxis(data.formats[format].cases),
    showsBaseline: true,
  };
}

export function shownBaseline({ data, showsBaseline }: View): PageData['baseline'] {
  return showsBaseline ? data.baseline : undefined;
}

/** A longer list of factors would dwarf the plot. */
const MOST_NAMED = 15;

/** The lines name the format and its factors, so that a saved plot says what it shows. */
export function factorLines({ data, trials, format }: View): string[] {
  const { name, stage, status, factors } = data.formats[format];
  const trial = trials[format];
  const all = factors.map(({ name, value, quantity }, k) => {
    const tried = trial.factors[k];
    return `${name} = ${figure(orNull(tried), tried === value ? quantity : 'rounded')}`;
  });
  const values = all.length > MOST_NAMED ? [counted(all.length, 'factor')] : all;
  const state = !trial.isResult ? ' (trial factors)' : stage ? '' : ` (${status})`;
  const missing = trial.outcomes.filter(({ beta }) => beta === null).length;
  return [
    `Format ${name}${state}${values.length > 0 ? ':' : ''}`,
    ...values.map((text, k) => (k < values.length - 1 ? `${text},` : text)),
    ...(missing > 0 ? [`(${counted(missing, 'case')} without a β left out)`] : []),
  ];
}
