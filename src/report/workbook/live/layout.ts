/** The formulas of one format may differ by case, so its working sheet has the columns of them all. */

import { subtract } from '../../../formula/arithmetic.ts';
import type { Expr } from '../../../formula/expression.ts';
import { columnLetters } from '../../../io/table.ts';
import type { FactorSet } from '../../../result/factor-sets.ts';
import type { LiveCase, LiveModel } from '../../../result/live.ts';
import { cached } from '../../../util/cached.ts';
import { STATISTICS } from '../../document/summary.ts';
import type { Quantity } from '../../document/table.ts';
import { caseless } from '../../spreadsheet/limits.ts';

/** The cases start below two rows of headings. */
export const FIRST_ROW = 3;
/** In a formula, these stand for the case's row, and for its row on the sheet of curves. */
export const ROW = '§';
export const CURVE_ROW = '¶';

/** The function gives the formula for a case's two rows. */
export function inRows(formula: string): (row: string, curveRow: string) => string {
  const pieces = formula.split(new RegExp(`([${ROW}${CURVE_ROW}])`));
  return (row, curveRow) => {
    let text = pieces[0];
    for (let k = 1; k < pieces.length; k += 2) text += (pieces[k] === ROW ? row : curveRow) + pieces[k + 1];
    return text;
  };
}

/** The bisections narrow a design to 2⁻²⁰ of its stored range. */
export const BISECTIONS = 20;

/** A column is known by its group and its name. */
export type Key = readonly [group: string, name: string];

export const KEYS = {
  number: ['case', 'number'],
  component: ['case', 'component'],
  weight: ['case', 'weight'],
  target: ['case', 'target β'],
  point: ['case', 'chart point'],
  baselineAmount: ['case', 'baseline amount'],
  candidate: ['design', 'candidate'],
  design: ['design', 'adopted'],
  check: ['design', 'check'],
  place: ['curve', 'place'],
  piece: ['curve', 'piece'],
  offset: ['curve', 'offset'],
  beta: ['result', 'β'],
  pf: ['result', 'pf'],
  material: ['result', 'material'],
  penalty: ['result', 'penalty'],
} as const satisfies Record<string, Key>;

export const TOP_KEY: Key = ['bisection', 'top'];
export const givenKey = (name: string): Key => ['given', name];
export const requiredKey = (name: string): Key => ['required by', name];
export const trialKey = (step: number): Key => ['bisection', String(step)];
export const sizeKey = (index: number): Key => ['first size to pass', `of ${index + 1}`];
export const marginKey = (name: string): Key => ['margin of', name];
export const spareKey = (name: string): Key => ['spare in', name];

/** A condition is a check or a bound. It holds where `margin` ≥ 0. */
export interface Condition {
  readonly name: string;
  readonly margin: Expr;
  readonly required?: Expr;
  readonly isUpperBound?: boolean;
}

export function conditionsOf({ design, checks, required, min, max }: LiveModel): Condition[] {
  const bound = (word: string): string => {
    let name = `(${word})`;
    while (checks.some((check) => check.name === name)) name = `(${name})`;
    return name;
  };
  return [
    ...checks.map(({ name, larger, smaller }, k) => ({
      name,
      margin: subtract(larger, smaller),
      required: required?.[k],
    })),
    ...(min ? [{ name: bound('min'), margin: subtract(design, min), required: min }] : []),
    ...(max ? [{ name: bound('max'), margin: subtract(max, design), isUpperBound: true }] : []),
  ];
}

export class Layout {
  readonly columns: { readonly key: Key; readonly quantity: Quantity }[] = [];
  /** Each discrete model has its sizes as far as its curves reach. */
  readonly sizes = new Map<LiveModel, readonly number[]>();
  readonly spares: readonly Key[];
  private readonly indices = new Map<string, Map<string, number>>();

  constructor(cases: readonly LiveCase[]) {
    const reach = new Map<LiveModel, number>();
    for (const { model, curve } of cases) reach.set(model, Math.max(reach.get(model) ?? 0, curve.to));
    const models = [...reach.keys()];
    this.add('stated', [KEYS.number, KEYS.component]);
    this.add('measure', [KEYS.weight]);
    this.add('stated', [KEYS.target, KEYS.point]);
    this.add('measure', [
      KEYS.baselineAmount,
      ...models.flatMap(({ columns }) => columns.map(({ name }) => givenKey(name))),
    ]);
    for (const [model, greatest] of reach) {
      if (model.sizes)
        this.sizes.set(
          model,
          model.sizes.filter((size) => size <= greatest),
        );
      else if (!model.required)
        this.add('measure', [TOP_KEY, ...Array.from({ length: BISECTIONS }, (_, k) => trialKey(k + 1))]);
      else
        this.add(
          'measure',
          conditionsOf(model).flatMap(({ name, required }) => (required ? [requiredKey(name)] : [])),
        );
    }
    for (const sizes of this.sizes.values())
      this.add(
        'stated',
        sizes.map((_, k) => sizeKey(k)),
      );
    const names = [...new Set(models.flatMap(conditionsOf).map(({ name }) => name))];
    this.spares = names.map(spareKey);
    this.add('measure', [KEYS.candidate]);
    this.add('factor', [...names.map(marginKey), ...this.spares]);
    this.add('measure', [KEYS.design]);
    this.add('stated', [KEYS.check]);
    this.add('index', [KEYS.place]);
    this.add('stated', [KEYS.piece]);
    this.add('factor', [KEYS.offset]);
    this.add('index', [KEYS.beta]);
    this.add('probability', [KEYS.pf]);
    this.add('factor', [KEYS.material, KEYS.penalty]);
  }

  /** Columns are counted from 0 here. */
  indexOf(key: Key): number {
    return this.indices.get(key[0])?.get(key[1]) as number;
  }

  /** The address is of this column's cell in the case's own row, or in another. */
  at(key: Key, row: string = ROW): string {
    return `$${columnLetters(this.indexOf(key) + 1)}${row}`;
  }

  private add(quantity: Quantity, keys: readonly Key[]): void {
    for (const key of keys) {
      const group = cached(this.indices, key[0], () => new Map<string, number>());
      cached(group, key[1], () => this.columns.push({ key, quantity }) - 1);
    }
  }
}

/** Excel allows 255 characters, with our prefix and suffix. */
const LONGEST_FACTOR = 200;
/**
 * Excel refuses many of Unicode's letters, such as ₘ, so only the everyday Latin, Greek, Cyrillic and East Asian ones
 * are kept. All of these are in ONLYOFFICE's table of the characters that a name may have.
 */
const REFUSED = /[^\wÀ-ÖØ-öø-žΆΈ-ΊΌΎ-ΡΣ-ώЁ-џぁ-んァ-ヶ一-龥가-힣]/gu;

/** A defined name belongs to the format at `position`, or to its rounded set. */
export type NameOwner = Pick<FactorSet, 'position' | 'stage'>;

/** `position` counts from 0, and names from 1. With the prefix, no name looks like a cell, as R1C1 and TAX2020 do. */
export function definedName({ position, stage }: NameOwner, word: string): string {
  return `${stage === 'rounded' ? 'rounded' : 'format'}${position + 1}_${word}`;
}

/** Excel ignores case, so of `γm` and `γM` the later becomes `γM_2`. Names that need no change are served first. */
export function factorNames(owner: NameOwner, factors: readonly string[]): Map<string, string> {
  const taken = new Set<string>([...Object.keys(STATISTICS), 'entries']);
  const names = new Map<string, string>();
  const claim = (factor: string, word: string): void => {
    if (taken.has(caseless(word))) return;
    taken.add(caseless(word));
    names.set(factor, definedName(owner, word));
  };
  const legal = (factor: string): string =>
    factor
      .replace(REFUSED, (character) => character.normalize('NFKC').replace(REFUSED, '_'))
      .replace(/(?<=^|_)x(?=[0-9a-f]{4}(_|$))/gi, 'x.')
      .slice(0, LONGEST_FACTOR);
  for (const factor of factors) if (legal(factor) === factor) claim(factor, factor);
  for (const factor of factors) {
    // The loop ends within `taken.size + 1` rounds, as each tries a new name.
    for (let copy = 1; !names.has(factor); copy++) claim(factor, legal(factor) + (copy === 1 ? '' : `_${copy}`));
  }
  return names;
}
