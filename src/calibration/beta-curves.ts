/**
 * β against the design parameter, for each case of a batch: cubic pieces through knots evenly spaced in ln z, with
 * exact slopes. A knot is computed when it is first needed. Searches run on these; reported values never do.
 */
import type { Analysis, Sensitivity } from '../reliability/problem.ts';
import type { BatchRunner } from './batch-runner.ts';

const KNOT_SPACING = 0.1;
/** A piece whose cubic term is larger than this, in β, is not smooth enough to stand in for an analysis. */
const LARGEST_CUBIC_TERM = 0.01;
const NOT_COMPUTED = Number.POSITIVE_INFINITY;

interface Curve {
  firstKnot: number;
  /** β and dβ/d(ln z) × spacing at each knot, in turn; NaN where the analysis failed. */
  knots: number[];
  last: Analysis | undefined;
}

export class BetaCurves {
  /** What `read` found. */
  beta = 0;
  slope = 0;
  private readonly runner: BatchRunner;
  private readonly factors: readonly number[];
  private readonly sensitivity: Sensitivity;
  private readonly curves: Curve[];

  constructor(runner: BatchRunner, factors: readonly number[]) {
    this.runner = runner;
    this.factors = factors;
    this.sensitivity = runner.problem.sensitivity([0]);
    this.curves = runner.batch.group.cases.map(() => ({ firstKnot: 0, knots: [], last: undefined }));
  }

  /** Sets β and dβ/dz for the case at this position in the batch. False where the curve cannot be trusted. */
  read(position: number, z: number): boolean {
    if (!(z > 0)) return false;
    const curve = this.curves[position];
    const place = Math.log(z) / KNOT_SPACING;
    const knot = Math.floor(place);
    let at = 2 * (knot - curve.firstKnot);
    if (
      at < 0 ||
      at + 2 >= curve.knots.length ||
      curve.knots[at] === NOT_COMPUTED ||
      curve.knots[at + 2] === NOT_COMPUTED
    ) {
      at = this.extend(position, knot);
    }
    const { knots } = curve;
    const t = place - knot;
    const rise = knots[at + 2] - knots[at];
    const linear = knots[at + 1];
    const cubic = linear + knots[at + 3] - 2 * rise;
    const quadratic = rise - linear - cubic;
    this.beta = knots[at] + t * (linear + t * (quadratic + t * cubic));
    this.slope = (linear + t * (2 * quadratic + 3 * t * cubic)) / (KNOT_SPACING * z);
    return Math.abs(cubic) <= LARGEST_CUBIC_TERM;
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
