/**
 * β against the design parameter, for each case of a batch: cubic pieces through knots evenly spaced in ln z, with
 * exact slopes. A knot is computed when it is first needed. Searches run on these; reported values never do.
 */

import type { Analysis, Sensitivity } from '../reliability/problem.ts';
import type { BatchRunner } from './batch-runner.ts';
import type { Corrections } from './corrections.ts';

const KNOT_SPACING = 0.1;
/** A piece whose cubic term is larger than this, in β, is not smooth enough to stand in for an analysis. */
const LARGEST_CUBIC_TERM = 0.01;
const HALF_A_PIECE = Math.exp(KNOT_SPACING / 2);
const NOT_COMPUTED = Number.POSITIVE_INFINITY;

interface Curve {
  firstKnot: number;
  /** β and dβ/d(ln z) × spacing at each knot, in turn; NaN where the analysis failed. */
  knots: number[];
  last: Analysis | undefined;
}

/** A piece as `readAll` needs it: the designs at its ends and middle, ln z there, and the cubic in ln z about the middle. */
const PIECE_LENGTH = 8;

export class BetaCurves {
  /** The piece that each case was last read from. A search mostly stays on it. */
  private readonly pieces: Float64Array;
  private readonly runner: BatchRunner;
  private readonly factors: readonly number[];
  private readonly sensitivity: Sensitivity;
  private readonly curves: Curve[];

  constructor(runner: BatchRunner, factors: readonly number[]) {
    this.runner = runner;
    this.factors = factors;
    this.sensitivity = runner.problem.sensitivity([0]);
    this.pieces = new Float64Array(PIECE_LENGTH * runner.batch.group.cases.length);
    this.curves = runner.batch.group.cases.map(() => ({ firstKnot: 0, knots: [], last: undefined }));
  }

  /** Writes each case's corrected β and dβ/dz. Where its curve cannot be used, β is NaN; those cases are counted. */
  readAll(
    cases: Int32Array,
    designs: Float64Array,
    { offsets, tilts, withoutShortcuts }: Corrections,
    betas: Float64Array,
    slopes: Float64Array,
  ): number {
    const { pieces } = this;
    let missed = 0;
    for (let position = 0; position < cases.length; position++) {
      const index = cases[position];
      const z = designs[position];
      const at = PIECE_LENGTH * position;
      if (
        withoutShortcuts[index] !== 0 ||
        (!(z >= pieces[at] && z < pieces[at + 1]) && !this.selectPiece(position, designs))
      ) {
        betas[position] = Number.NaN;
        missed++;
        continue;
      }
      // ln(z / middle) = 2 artanh r, and |r| < 0.026.
      const r = (z - pieces[at + 2]) / (z + pieces[at + 2]);
      const s = r * r;
      const t = 2 * r * (1 + s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9)))));
      const correction = offsets[index] + tilts[index] * (pieces[at + 3] + t);
      betas[position] = correction + pieces[at + 4] + t * (pieces[at + 5] + t * (pieces[at + 6] + t * pieces[at + 7]));
      slopes[position] = (tilts[index] + pieces[at + 5] + t * (2 * pieces[at + 6] + 3 * t * pieces[at + 7])) / z;
    }
    return missed;
  }

  /** One of the case's knots, to start another analysis from. */
  lastAnalysis(position: number): Analysis | undefined {
    return this.curves[position].last;
  }

  private selectPiece(position: number, designs: Float64Array): boolean {
    const z = designs[position];
    if (!(z > 0)) return false;
    const knot = Math.floor(Math.log(z) / KNOT_SPACING);
    const first = this.extend(position, knot);
    const { knots } = this.curves[position];
    const rise = knots[first + 2] - knots[first];
    const bend = knots[first + 3] - knots[first + 1];
    const cubic = knots[first + 1] + knots[first + 3] - 2 * rise;
    if (!(Math.abs(cubic) <= LARGEST_CUBIC_TERM)) return false;
    const { pieces } = this;
    const at = PIECE_LENGTH * position;
    pieces[at + 3] = (knot + 0.5) * KNOT_SPACING;
    pieces[at + 2] = Math.exp(pieces[at + 3]);
    pieces[at] = pieces[at + 2] / HALF_A_PIECE;
    pieces[at + 1] = pieces[at + 2] * HALF_A_PIECE;
    pieces[at + 4] = knots[first] + rise / 2 - bend / 8;
    pieces[at + 5] = (rise - cubic / 4) / KNOT_SPACING;
    pieces[at + 6] = bend / (2 * KNOT_SPACING ** 2);
    pieces[at + 7] = cubic / KNOT_SPACING ** 3;
    return true;
  }

  /** Computes the knots on both sides of a piece, and returns the place of the first. */
  private extend(position: number, knot: number): number {
    const curve = this.curves[position];
    const { knots } = curve;
    if (knots.length === 0) curve.firstKnot = knot;
    for (; curve.firstKnot > knot; curve.firstKnot--) knots.unshift(NOT_COMPUTED, NOT_COMPUTED);
    const at = 2 * (knot - curve.firstKnot);
    while (knots.length < at + 4) knots.push(NOT_COMPUTED);
    for (let side = 0; side < 2; side++) {
      if (knots[at + 2 * side] !== NOT_COMPUTED) continue;
      const { runner } = this;
      const z = Math.exp((knot + side) * KNOT_SPACING);
      runner.load(runner.batch.group.cases[position], this.factors, z);
      const point = runner.invalidModel() ?? runner.problem.follow(runner.inputs, curve.last);
      if (point.status === 'converged') {
        curve.last = point;
        knots[at + 2 * side] = point.beta;
        knots[at + 2 * side + 1] = this.sensitivity(point)[0] * z * KNOT_SPACING;
      } else {
        knots.fill(Number.NaN, at + 2 * side, at + 2 * side + 2);
      }
    }
    return at;
  }
}
