/** The least design parameter that passes every check, and its derivatives with respect to the factors. */

import type { Model } from '../campaign/model.ts';
import { divide, negate, subtract } from '../formula/arithmetic.ts';
import type { Compiled } from '../formula/compile.ts';
import { derivative, gradient, isAffine } from '../formula/derivative.ts';
import type { Expr, Slot } from '../formula/expression.ts';
import { firstPassing, LARGEST_DESIGN, SMALLEST_DESIGN } from './first-passing.ts';

export type DesignOutcome = 'designed' | 'none-passes' | 'no-size' | 'no-least' | 'undefined';

export const DESIGN_FAILURES: Record<Exclude<DesignOutcome, 'designed'>, string> = {
  'none-passes': 'no value of the design parameter within its bounds passes all the checks',
  'no-size': 'none of the listed sizes passes all the checks',
  'no-least': 'the checks pass however small the design parameter is; mend them, or give the parameter a min',
  undefined: 'a check or a bound of the design parameter has no value',
};

/** The checks, then `min` and `max` as two more. A row of outputs is: margin, ∂margin/∂z, and dz/dγ along margin = 0. */
export interface DesignRows {
  readonly outputs: readonly Expr[];
  readonly width: number;
  readonly checks: number;
  readonly minRow: number;
  readonly maxRow: number;
  /** If so, the outputs are meant for z = 0. */
  readonly isLinear: boolean;
  /** Discrete sizes, ascending. */
  readonly sizes: readonly number[] | undefined;
}

export function designRows({ design, checks, inputs }: Model, factors: readonly Slot[]): DesignRows {
  const z = inputs[0].slot;
  const margins = checks.map(({ margin }) => margin);
  const minRow = design?.min ? margins.push(subtract(z, design.min)) - 1 : -1;
  const maxRow = design?.max ? margins.push(subtract(design.max, z)) - 1 : -1;
  const isLinear = !design?.values && margins.every((margin) => isAffine(margin, z));
  const outputs = margins.flatMap((margin) => {
    const slope = derivative(margin, z);
    const shifts = isLinear
      ? gradient(negate(divide(margin, slope)), factors)
      : gradient(margin, factors).map((partial) => negate(divide(partial, slope)));
    return [margin, slope, ...shifts];
  });
  return { outputs, width: 2 + factors.length, checks: checks.length, minRow, maxRow, isLinear, sizes: design?.values };
}

const MAX_NEWTON_STEPS = 12;
const MAX_ADVANCES = 100;
/** The share by which a size may fall short of what a check asks for. */
const AT_THE_LIMIT = 1e-12;

/** Leaves its answer in its fields, since it runs for every case at every step of a search. */
export class Designer {
  value = Number.NaN;
  /** The row that governs. */
  row = -1;
  /** dz/dγ for factor k is `out[shiftsAt + k]`. */
  shiftsAt = 0;
  readonly out: Float64Array;
  private readonly rows: DesignRows;
  private readonly count: number;
  private readonly compiled: Compiled;
  /** The design parameter, then the factors. */
  private readonly x: Float64Array;

  constructor(rows: DesignRows, compiled: Compiled, x: Float64Array) {
    this.rows = rows;
    this.count = rows.outputs.length / rows.width;
    this.compiled = compiled;
    this.x = x;
    this.out = new Float64Array(rows.outputs.length);
  }

  solve(c: Float64Array, offset: number): DesignOutcome {
    this.value = Number.NaN;
    return this.solveFromNearby(c, offset);
  }

  /** A design for similar factors in `value` spares the scan from below, at the risk of missing a smaller one. */
  solveFromNearby(c: Float64Array, offset: number): DesignOutcome {
    const nearby = this.value;
    let outcome: DesignOutcome;
    if (this.rows.sizes) outcome = this.pickSize(c, offset, this.rows.sizes, nearby);
    else if (this.rows.isLinear) outcome = this.solveLinear(c, offset);
    else outcome = nearby > 0 && this.refine(c, offset, nearby) ? 'designed' : this.scan(c, offset);
    this.shiftsAt = this.row * this.rows.width + 2;
    return outcome;
  }

  /** ∂margin/∂z of a check, where it was last evaluated. */
  slopeOf(row: number): number {
    return this.out[row * this.rows.width + 1];
  }

  private evaluate(z: number, c: Float64Array, offset: number): void {
    this.x[0] = z;
    this.compiled(this.x, c, this.out, offset);
  }

  /** With a `nearby` design it bisects, as if every larger size passed too. */
  private pickSize(c: Float64Array, offset: number, sizes: readonly number[], nearby: number): DesignOutcome {
    let first = 0;
    if (nearby > 0 && sizes.length > 4) {
      for (let passing = sizes.length - 1; first < passing; ) {
        const middle = (first + passing) >> 1;
        if (this.sizePasses(c, offset, sizes[middle])) passing = middle;
        else first = middle + 1;
      }
      if (!this.sizePasses(c, offset, sizes[first])) first = 0;
    }
    while (first < sizes.length && !this.sizePasses(c, offset, sizes[first])) first++;
    if (first === sizes.length) return 'no-size';
    this.value = sizes[first];
    this.out.fill(0);
    return this.count > 0 ? 'designed' : 'no-least';
  }

  /** The check with the least room governs. A size exactly at the limit passes, whatever the rounding. */
  private sizePasses(c: Float64Array, offset: number, size: number): boolean {
    const { out, count } = this;
    const { width } = this.rows;
    this.evaluate(size, c, offset);
    let leastRoom = Number.POSITIVE_INFINITY;
    this.row = 0;
    for (let row = 0; row < count && leastRoom >= -AT_THE_LIMIT; row++) {
      const margin = out[row * width];
      const room = margin === 0 ? 0 : margin / Math.abs(out[row * width + 1] * size);
      if (room >= leastRoom || (Number.isNaN(room) && margin > 0)) continue;
      leastRoom = room;
      this.row = row;
    }
    return leastRoom >= -AT_THE_LIMIT;
  }

  private solveLinear(c: Float64Array, offset: number): DesignOutcome {
    const { out, count } = this;
    const { width, minRow } = this.rows;
    this.evaluate(0, c, offset);
    let least = minRow < 0 ? 0 : Number.NEGATIVE_INFINITY;
    let greatest = Number.POSITIVE_INFINITY;
    this.row = -1;
    for (let row = 0; row < count; row++) {
      const margin = out[row * width];
      const slope = out[row * width + 1];
      if (!Number.isFinite(margin + slope)) return 'undefined';
      if (slope === 0 && margin < 0) return 'none-passes';
      const root = 0 - margin / slope;
      if (slope < 0 && root < greatest) greatest = root;
      if (slope > 0 && root > least) {
        least = root;
        this.row = row;
      }
    }
    this.value = least;
    if (least - greatest > 1e-14 * Math.abs(least)) return 'none-passes';
    return this.row < 0 ? 'no-least' : 'designed';
  }

  /** Newton's method on whichever row asks for most. */
  private refine(c: Float64Array, offset: number, start: number): boolean {
    const { out, count } = this;
    const { width } = this.rows;
    this.value = start;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      this.evaluate(this.value, c, offset);
      let next = 0;
      for (let row = 0; row < count; row++) {
        const margin = out[row * width];
        const slope = out[row * width + 1];
        if (!(slope > 0 ? Number.isFinite(margin) : margin >= 0)) return false;
        if (slope > 0 && this.value - margin / slope > next) {
          next = this.value - margin / slope;
          this.row = row;
        }
      }
      if (next === 0) return false;
      const isSettled = Math.abs(next - this.value) <= 1e-10 * next;
      this.value = next;
      if (isSettled) return true;
    }
    return false;
  }

  /** From the lower bound, advances to where the first failing check next passes, until none fails. */
  private scan(c: Float64Array, offset: number): DesignOutcome {
    const { out } = this;
    const { width, checks, minRow, maxRow } = this.rows;
    this.evaluate(0, c, offset);
    const upper = maxRow < 0 ? LARGEST_DESIGN : out[maxRow * width];
    this.value = minRow < 0 ? SMALLEST_DESIGN : 0 - out[minRow * width];
    this.row = minRow;
    if (!Number.isFinite(upper + this.value)) return 'undefined';
    for (let advance = 0; advance < MAX_ADVANCES && this.value <= upper; advance++) {
      this.evaluate(this.value, c, offset);
      let failing = 0;
      while (failing < checks && out[failing * width] >= 0) failing++;
      if (failing === checks) return this.row < 0 ? 'no-least' : this.settleShifts();
      const marginAt = (z: number): [number, number] => {
        this.evaluate(z, c, offset);
        return [out[failing * width], out[failing * width + 1]];
      };
      const found = firstPassing(marginAt, this.value, upper);
      if (typeof found !== 'number') return found;
      this.value = found;
      this.row = failing;
    }
    return 'none-passes';
  }

  /** Where a check starts to pass by a jump, the factors do not move that place. */
  private settleShifts(): DesignOutcome {
    const at = this.row * this.rows.width;
    const isRoot = Math.abs(this.out[at] / this.out[at + 1]) <= 1e-8 * Math.abs(this.value);
    if (!isRoot) this.out.fill(0, at + 2, at + this.rows.width);
    return 'designed';
  }
}
