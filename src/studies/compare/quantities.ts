/** These numbers of a format's result are compared, and its cases are matched by their labels. */

import { classesIn, factorName } from '../../campaign/factors.ts';
import { splitClass } from '../../formula/tokens.ts';
import type { CaseList, CaseResult } from '../../result/case.ts';
import { type ComparedCases, isAnswer, LEAST_MOVE, type Move, type MovedCase } from '../../result/comparison.ts';
import { DESIGN_METHOD_WORDS, DESIGN_METHODS, hasDesignValues } from '../../result/design-values.ts';
import type { FormatResult } from '../../result/result.ts';
import type { Summary } from '../../result/summary.ts';
import { betaStatistics } from '../../result/summary.ts';
import { grouped } from '../../util/cached.ts';
import { numberText } from './meaning.ts';

export type ComparedFormat = FormatResult<CaseList>;

export type QuantityName = Pick<Move, 'kind' | 'name'>;

export interface Quantity extends QuantityName {
  readonly value: number;
  readonly isUndetermined?: boolean;
  /** The sampled β of the cases give the value a 95 % interval of this half width. */
  readonly noise?: number;
}

/** The key is the kind and the name. */
export type Quantities = ReadonlyMap<string, Quantity>;

const STATISTICS = ['mean_beta', 'min_beta', 'max_beta', 'sd_beta', 'material'] as const satisfies (keyof Summary)[];
const CASES_LISTED = 20;

interface CaseIndex extends Pick<CaseResult, 'component' | 'labels' | 'weight'> {
  readonly beta: number;
  readonly noise?: number;
}

/** A case without a β has NaN. */
function indicesOf({ cases }: ComparedFormat): CaseIndex[] {
  return Array.from(cases, ({ component, labels, weight, beta, sampling }) => {
    const interval = sampling?.beta_interval;
    return { component, labels, weight, beta: beta ?? Number.NaN, noise: interval && (interval[1] - interval[0]) / 2 };
  });
}

/** Each case has its own random numbers, so the errors of a mean add as squares. */
function statisticsOf(cases: readonly CaseIndex[]): Partial<Record<keyof Summary, { value: number; noise?: number }>> {
  const total = cases.reduce((sum, { weight }) => sum + weight, 0);
  const [betas, weights] = [cases.map(({ beta }) => beta), cases.map(({ weight }) => weight / total)];
  const { mean_beta, min_beta, max_beta } = betaStatistics(Float64Array.from(betas), Float64Array.from(weights), false);
  const variance = cases.reduce((sum, { noise = Number.NaN }, k) => sum + (weights[k] * noise) ** 2, 0);
  const extreme = (value: number): { value: number; noise?: number } => ({
    value,
    noise: cases[betas.indexOf(value)]?.noise,
  });
  return {
    mean_beta: { value: mean_beta, noise: Number.isNaN(variance) ? undefined : Math.sqrt(variance) },
    min_beta: extreme(min_beta),
    max_beta: extreme(max_beta),
  };
}

function impliedFactors(format: ComparedFormat): [name: string, value: number | null][] {
  if (!hasDesignValues(format)) return [];
  const lists = [
    ...DESIGN_METHODS.map((method) => [DESIGN_METHOD_WORDS[method], format.methods[method]?.factors] as const),
    ['leading', format.combination_factors?.leading] as const,
    ['ψ', format.combination_factors?.psi] as const,
  ];
  return lists.flatMap(([source, ranges = []]) =>
    ranges.map(({ variable, role, mean }): [string, number | null] => [`${variable} (${role}, ${source})`, mean]),
  );
}

/** A format without a trustworthy answer has none. */
export function quantitiesOf(format: ComparedFormat): Quantities {
  const found = new Map<string, Quantity>();
  const { status, summary, rounded, undetermined } = format;
  if (!isAnswer(status) || !summary) return found;
  const add = (kind: Move['kind'], name: string, value: number | null | undefined, more?: Partial<Quantity>): void => {
    if (typeof value === 'number' && Number.isFinite(value))
      found.set(`${kind} ${name}`, { ...more, kind, name, value });
  };
  const addFactors = (kind: Move['kind'], factors: Record<string, number> = {}): void => {
    for (const [name, value] of Object.entries(factors))
      add(kind, name, value, { isUndetermined: undetermined?.factors.includes(name) });
  };
  const cases = indicesOf(format);
  const statistics = statisticsOf(cases);
  for (const [name, value] of impliedFactors(format)) add('implied', name, value);
  addFactors('factor', format.factors);
  for (const name of STATISTICS) add('summary', name, summary[name], statistics[name]);
  for (const name of ['objective', 'target'] as const) add('summary', name, format[name]);
  addFactors('rounded', rounded?.factors);
  for (const name of STATISTICS) add('rounded_summary', name, rounded?.summary[name]);
  add('rounded_summary', 'objective', rounded?.objective);
  for (const [name, own] of grouped(cases, ({ component }) => component)) {
    const { mean_beta, min_beta } = statisticsOf(own);
    add('component_mean', name, mean_beta?.value, mean_beta);
    add('component_min', name, min_beta?.value, min_beta);
  }
  return found;
}

/** A run of numbers is known by its two ends, and two runs that overlap have one of those in common. */
function namedIn(label: string): string[] {
  return classesIn(
    label,
    label.split(' to ').filter((end, _, ends) => ends.length === 2 && end !== '' && Number.isFinite(Number(end))),
  );
}

/** A shared factor that the other side lacks is compared class by class. */
export function byClass(quantity: QuantityName, other: Quantities): QuantityName[] {
  const { kind, name } = quantity;
  const split = kind === 'factor' || kind === 'rounded' ? splitClass(name) : undefined;
  if (!split || other.has(`${kind} ${name}`) || other.has(`${kind} ${split.name}`)) return [quantity];
  const parts = namedIn(split.label).map((label) => ({ kind, name: factorName(split.name, [label]) }));
  return parts.some((part) => quantityOf(other, part)) ? parts : [quantity];
}

/** A factor that serves several classes, as `φ` or `φ[clay; rock]` does, is also that of each: `φ[clay]`. */
export function quantityOf(quantities: Quantities | undefined, { kind, name }: QuantityName): Quantity | undefined {
  const wanted = kind === 'factor' || kind === 'rounded' ? splitClass(name) : undefined;
  const own = quantities?.get(`${kind} ${name}`);
  if (own || !wanted) return own;
  return [...(quantities?.values() ?? [])].find((other) => {
    const split = splitClass(other.name);
    if (other.kind !== kind || (split?.name ?? other.name) !== wanted.name) return false;
    return !split || namedIn(wanted.label).every((label) => classesIn(split.label, [label]).includes(label));
  });
}

function identityOf({ component, labels }: CaseIndex, keeps: (label: string | number) => boolean): string {
  const kept = Object.entries(labels).filter(([, label]) => keeps(label));
  const texts = kept.map(([axis, label]) =>
    JSON.stringify([axis, typeof label === 'number' ? numberText(label) : label]),
  );
  return JSON.stringify(component) + texts.sort();
}

/**
 * Cases with the same labels are partners. A row of a table has its numbers as labels too, so a case that is left is
 * also the partner of the only one with the same names.
 */
export function compareCases(a: ComparedFormat, b: ComparedFormat): ComparedCases {
  const sides = [indicesOf(a), indicesOf(b)];
  const partners = new Map<CaseIndex, CaseIndex>();
  for (const isExact of [true, false]) {
    const keeps = (label: string | number): boolean => isExact || typeof label === 'string';
    const [inA, inB] = sides.map((cases) => grouped(cases, (item) => identityOf(item, keeps)));
    for (const [identity, own] of inB) {
      const others = inA.get(identity) ?? [];
      if (!isExact && (own.length > 1 || others.length > 1)) continue;
      for (const [k, item] of own.slice(0, others.length).entries()) partners.set(item, others[k]);
    }
  }
  const moves = Array.from(partners, ([{ component, labels, beta }, before]): MovedCase => {
    return { component, labels, a: before.beta, b: beta, move: beta - before.beta };
  });
  const moved = moves.filter(({ move }) => Math.abs(move) >= LEAST_MOVE);
  return {
    matched: partners.size,
    unmatched: { a: sides[0].length - partners.size, b: sides[1].length - partners.size },
    moved: moved.sort((one, other) => Math.abs(other.move) - Math.abs(one.move)).slice(0, CASES_LISTED),
  };
}
