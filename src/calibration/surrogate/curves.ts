/**
 * Each case has a curve of its first-order β against the design z: the least of the cubic Hermite pieces, in ln z, that
 * its design points give. Searches and the reports' tables read these curves, and a result's own values never do.
 */

import type { CompiledGroup } from '../../analysis/compiled-group.ts';
import { cached } from '../../util/cached.ts';
import { Knots } from './knots.ts';
import { PIECE_LENGTH, pieceAt } from './pieces.ts';

/** A case's β is read from its curve, or found at every step: by following its design points, or by a direct analysis. */
export const SOURCES = { curve: 0, followed: 1, direct: 2 } as const;
/** A slope dβ/d(ln z) that changes by more than this across a short span has a kink there. A smooth one changes far less. */
const KINK = 0.06;

/** Each case's β on the surrogate is corrected by offset + slope · ln z, so that it agrees with a direct analysis. */
export class Corrections {
  readonly offsets: Float64Array;
  readonly slopes: Float64Array;
  /** Each case has one of `SOURCES`. */
  readonly sources: Uint8Array;

  constructor(count: number) {
    this.offsets = new Float64Array(count);
    this.slopes = new Float64Array(count);
    this.sources = new Uint8Array(count);
  }

  copy(): Corrections {
    const copy = new Corrections(this.offsets.length);
    for (const key of ['offsets', 'slopes', 'sources'] as const) copy[key].set(this[key]);
    return copy;
  }

  at(index: number, z: number): number {
    const slope = this.slopes[index];
    return slope === 0 ? this.offsets[index] : this.offsets[index] + slope * Math.log(z);
  }

  /** The correction grows by `offset` at the design z, and turns about that point by `slope`. */
  add(index: number, z: number, offset: number, slope = 0): void {
    this.offsets[index] += slope === 0 ? offset : offset - slope * Math.log(z);
    this.slopes[index] += slope;
  }
}

export class BetaCurves {
  /** Each case keeps the piece that it was last read from, as a search mostly stays on it. */
  private readonly pieces: Float64Array;
  private readonly group: CompiledGroup;
  private readonly knots: Knots;
  /** Each case has all its pieces here, one after another. */
  private readonly known: number[][];

  constructor(group: CompiledGroup, factors: readonly number[], budget: { analyses: number }) {
    this.group = group;
    this.knots = new Knots(group, factors, budget);
    this.pieces = new Float64Array(PIECE_LENGTH * group.cases.length);
    this.known = group.cases.map(() => []);
  }

  /** A design where the curve cannot be used is analysed directly. β is NaN where there is none. */
  betaAt(position: number, z: number): number {
    const { pieces } = this;
    const at = PIECE_LENGTH * position;
    if (!(z >= pieces[at] && z < pieces[at + 1]) && !this.selectPiece(position, z)) {
      const point = this.knots.caseAt(position, z).analyse();
      return point.status === 'converged' ? point.beta : Number.NaN;
    }
    const t = Math.log(z) - pieces[at + 3];
    return pieces[at + 4] + t * (pieces[at + 5] + t * (pieces[at + 6] + t * pieces[at + 7]));
  }

  /** The kink is looked for within `span` to each side, in ln z. */
  hasKinkNear(position: number, z: number, span: number): boolean {
    if (!this.group.problem.localPoints) return false;
    const beside = this.betaAt(position, z * Math.exp(-span)) + this.betaAt(position, z * Math.exp(span));
    return Math.abs(beside - 2 * this.betaAt(position, z)) > KINK * span;
  }

  /** Each case's corrected β and dβ/dz are written. Where its curve cannot be used, β is NaN; those cases are counted. */
  readAll(designs: Float64Array, corrections: Corrections, betas: Float64Array, derivatives: Float64Array): number {
    const { pieces } = this;
    const { cases } = this.group;
    const { offsets, slopes, sources } = corrections;
    let missed = 0;
    for (let position = 0; position < cases.length; position++) {
      const index = cases[position];
      const z = designs[position];
      const at = PIECE_LENGTH * position;
      if (
        sources[index] !== SOURCES.curve ||
        (!(z >= pieces[at] && z < pieces[at + 1]) && !this.selectPiece(position, z))
      ) {
        betas[position] = Number.NaN;
        missed++;
        continue;
      }
      // ln(z / middle) = 2 artanh r, and |r| < 0.026.
      const r = (z - pieces[at + 2]) / (z + pieces[at + 2]);
      const s = r * r;
      const t = 2 * r * (1 + s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9)))));
      const correction = offsets[index] + slopes[index] * (pieces[at + 3] + t);
      betas[position] = correction + pieces[at + 4] + t * (pieces[at + 5] + t * (pieces[at + 6] + t * pieces[at + 7]));
      derivatives[position] = (slopes[index] + pieces[at + 5] + t * (2 * pieces[at + 6] + 3 * t * pieces[at + 7])) / z;
    }
    return missed;
  }

  private selectPiece(position: number, z: number): boolean {
    if (!(z > 0 && z < Infinity)) return false;
    const known = this.known[position];
    let at = 0;
    while (at < known.length && !(z >= known[at] && z < known[at + 1])) at += PIECE_LENGTH;
    if (at === known.length) {
      const piece = pieceAt(z, (multiple) => this.knots.at(position, multiple));
      if (!piece) return false;
      known.push(...piece);
    }
    for (let k = 0; k < PIECE_LENGTH; k++) this.pieces[PIECE_LENGTH * position + k] = known[at + k];
    return true;
  }
}

/** Each takes one or two kilobytes. Once this many are kept, every further knot has a full search of its own. */
const MOST_ANALYSES_KEPT = 100_000;

/** Formats share the curves of a group whose reliability problem has the same numbers in each. */
export class CurveStore {
  private readonly curves = new Map<string, BetaCurves>();
  private readonly budget = { analyses: MOST_ANALYSES_KEPT };

  /** β must depend on no factor that will change. */
  curvesOf(group: CompiledGroup, factors: readonly number[]): BetaCurves {
    const { index, inputs } = group.caseAt(group.cases[0], factors);
    const numbers = group.problem.usedParameters.map((position) => inputs[position]);
    return cached(
      this.curves,
      `${index}:${numbers}:${group.model.reliability.signature}`,
      () => new BetaCurves(group, [...factors], this.budget),
    );
  }
}
