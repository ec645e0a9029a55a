/**
 * The Rackwitz–Fiessler iteration (1978) finds the Hasofer–Lind index by a Newton step on to the surface and a step
 * along it towards the origin. The second is lengthened or shortened by the curvature seen so far (Barzilai and
 * Borwein, 1988), and a line search on the merit ½‖u‖² + penalty · |G| guards both. Every test is a distance in u or a
 * ratio, so units do not matter.
 */

import { norm, type Vector } from '../../numerics/vector.ts';
import { type DesignPoint, type Failure, type LimitState, liesAt, noSurface, notConverged } from '../limit-state.ts';

/**
 * u is on the surface if |G| is at most this × ‖∇G‖, and this × its size at the origin. A steep edge passes the first
 * test alone.
 */
const SURFACE_TOLERANCE = 1e-6;
/** u is aligned if ‖u − (α·u) α‖ ≤ this. The error in β is of the order of its square. */
const ALIGNMENT_TOLERANCE = 1e-6;
const MAX_ITERATIONS = 200;
const MAX_HALVINGS = 40;
/** A step is at most this long, or as long as u is. */
const LONGEST_STEP = 8;
/** Beyond this distance, a search that has not met the other side of the surface is taken to have none to find. */
const FAR = 7;
/** Within this distance in u of a stationary point, the tangent plane gives its β far better than the clearance. */
const NEARLY_STATIONARY = 0.1;
const CLEARANCE = 0.25;
/** An iteration is given up once it has gone this many times as far as any point that matters. */
const HORIZON = 2;
/**
 * The first steps are plain, as a secant needs two points near the surface. Its stride then keeps to this range. Where
 * the distance curves downwards there is no secant, and an iteration that has crept for long doubles its stride.
 */
const STRIDE = { plainSteps: 3, slowSteps: 20, least: 1e-3, most: 50 };
/** A step must gain this share of the fall that the slope of the merit promises (Armijo). */
const SUFFICIENT_DECREASE = 1e-4;
/** The merit may rise by this share, which is rounding, so that the last steps are not refused. */
const MERIT_ROUNDING = 1e-11;

/** The solver holds its work arrays, so that a search allocates nothing but its result. */
export class FormSolver {
  private readonly limitState: LimitState;
  private u: Float64Array;
  private trial: Float64Array;
  private readonly gradient: Float64Array;
  private readonly step: Float64Array;
  /** This part of u lies across the gradient. */
  private readonly offAxis: Float64Array;
  private value = 0;
  private slope = 0;
  /** This is ∇G · u. */
  private along = 0;
  private stride = 1;
  private crossed = false;
  private originValue = 0;

  constructor(limitState: LimitState) {
    this.limitState = limitState;
    const vector = (): Float64Array => new Float64Array(limitState.dimension);
    this.u = vector();
    this.trial = vector();
    this.gradient = vector();
    this.step = vector();
    this.offAxis = vector();
  }

  /**
   * The iteration runs from `start`, by default the median point, to a design point that may be a local one. The result
   * is undefined if it comes so near to one of `known` that the two would count as one, or if
   * it is plainly bound for a point beyond `reach`.
   */
  solve(start?: Vector): DesignPoint | Failure;
  solve(start: Vector, known: readonly DesignPoint[], reach?: number): DesignPoint | Failure | undefined;
  solve(start?: Vector, known: readonly DesignPoint[] = [], reach = Infinity): DesignPoint | Failure | undefined {
    this.crossed = false;
    const kept = start && this.limitState.atOrigin?.();
    this.originValue = kept ? kept.value : this.evaluate(this.u.fill(0));
    const slope = kept ? kept.slope : this.slope;
    if (!Number.isFinite(this.originValue)) {
      return { status: 'undefined-limit-state', message: 'the limit state has no value at the median point' };
    }
    const size = Math.max(Math.abs(this.originValue), Number.isFinite(slope) ? slope : 0);
    if (start) {
      for (let i = 0; i < start.length; i++) this.u[i] = start[i];
      this.evaluate(this.u);
    }
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      if (!(this.slope > 0 && Number.isFinite(this.slope + this.value))) {
        return this.failure('the limit state has no usable gradient');
      }
      for (let k = 0; k < known.length; k++) if (liesAt(known[k], this.u)) return undefined;
      const misalignment = this.planStep(iteration);
      if (reach < Infinity && this.isBeyond(reach, misalignment)) return undefined;
      const onSurface = Math.abs(this.value) <= SURFACE_TOLERANCE * Math.min(this.slope, size);
      if (onSurface && misalignment <= ALIGNMENT_TOLERANCE) return this.designPoint();
      if (!this.searchLine()) return this.failure('no step led closer to a design point');
    }
    return this.failure(`the search took more than ${MAX_ITERATIONS} iterations`);
  }

  /** The tangent plane lies beyond reach, and u is either all but stationary, or far out without having met the surface. */
  private isBeyond(reach: number, misalignment: number): boolean {
    const side = Math.sign(this.originValue);
    const plane = (side * (this.value - this.along)) / this.slope;
    if (!(plane > reach + CLEARANCE)) return false;
    if (misalignment < NEARLY_STATIONARY && Math.abs(this.value) < NEARLY_STATIONARY * this.slope) return true;
    const horizon = HORIZON * reach;
    return !this.crossed && side * this.value > 0 && plane > horizon && norm(this.u) > horizon;
  }

  private evaluate(u: Float64Array): number {
    const { gradient } = this;
    const value = this.limitState.valueAndGradient(u, gradient);
    let squares = 0;
    for (let i = 0; i < gradient.length; i++) squares += gradient[i] * gradient[i];
    this.value = value;
    this.slope = Math.sqrt(squares);
    return value;
  }

  /**
   * The next step is set, and the result is how far u is from the line of the gradient. `trial` holds the point before.
   */
  private planStep(iteration: number): number {
    const { u, trial: before, gradient, step, offAxis } = this;
    const inverseSquare = 1 / (this.slope * this.slope);
    let along = 0;
    let movedAlong = 0;
    for (let i = 0; i < u.length; i++) {
      along += gradient[i] * u[i];
      movedAlong += gradient[i] * (u[i] - before[i]);
    }
    this.along = along;
    let squares = 0;
    let movedTimesChange = 0;
    let changeSquared = 0;
    for (let i = 0; i < u.length; i++) {
      const across = u[i] - along * inverseSquare * gradient[i];
      const change = across - offAxis[i];
      movedTimesChange += (u[i] - before[i] - movedAlong * inverseSquare * gradient[i]) * change;
      changeSquared += change * change;
      squares += across * across;
      offAxis[i] = across;
    }
    const secant = movedTimesChange / changeSquared;
    const hasSecant = iteration >= STRIDE.plainSteps && secant > 0;
    const unguided = iteration >= STRIDE.slowSteps ? 2 * Math.max(1, this.stride) : 1;
    const stride = Math.min(STRIDE.most, hasSecant ? Math.max(STRIDE.least, secant) : unguided);
    this.stride = stride;
    for (let i = 0; i < u.length; i++) step[i] = -this.value * inverseSquare * gradient[i] - stride * offAxis[i];
    return Math.sqrt(squares);
  }

  /** u moves along the step, which is halved until the merit falls. An undefined point counts as no better. */
  private searchLine(): boolean {
    const { u, trial, step, gradient } = this;
    let squares = 0;
    let stepSquares = 0;
    let radial = 0;
    for (let i = 0; i < u.length; i++) {
      squares += u[i] * u[i];
      stepSquares += step[i] * step[i];
      radial += u[i] * step[i];
    }
    const radius = Math.sqrt(squares);
    const gap = Math.abs(this.value);
    const penalty = (2 * (radius + gap / this.slope)) / this.slope;
    const merit = squares / 2 + penalty * gap + MERIT_ROUNDING * (1 + squares);
    const descent = SUFFICIENT_DECREASE * Math.min(0, radial - penalty * gap);

    let share = Math.min(1, Math.max(LONGEST_STEP, radius) / Math.sqrt(stepSquares));
    for (let halvings = 0; halvings < MAX_HALVINGS; halvings++, share /= 2) {
      for (let i = 0; i < u.length; i++) trial[i] = u[i] + share * step[i];
      let trialMerit = this.meritAtTrial(penalty);
      // A good step along a curved surface leaves it, so the point is tried again after a step back on to it.
      const back = this.value / (this.slope * this.slope);
      if (trialMerit > merit + share * descent && Math.abs(back) * this.slope < share * Math.sqrt(stepSquares)) {
        for (let i = 0; i < u.length; i++) trial[i] -= back * gradient[i];
        trialMerit = this.meritAtTrial(penalty);
      }
      if (trialMerit <= merit + share * descent && this.slope > 0 && Number.isFinite(this.slope)) {
        this.trial = u;
        this.u = trial;
        return true;
      }
    }
    return false;
  }

  private meritAtTrial(penalty: number): number {
    const { trial } = this;
    const value = this.evaluate(trial);
    if (value * Math.sign(this.originValue) < 0) this.crossed = true;
    let squares = 0;
    for (let i = 0; i < trial.length; i++) squares += trial[i] * trial[i];
    return squares / 2 + penalty * Math.abs(value);
  }

  private designPoint(): DesignPoint | Failure {
    const alpha: number[] = [];
    let beta = this.value / this.slope;
    for (let i = 0; i < this.u.length; i++) {
      alpha.push(0 - this.gradient[i] / this.slope);
      beta += alpha[i] * this.u[i];
    }
    if (Math.abs(beta) > SURFACE_TOLERANCE && Math.sign(beta) !== Math.sign(this.originValue)) {
      return notConverged('the search ended on a part of the surface that hides behind a nearer one');
    }
    return { status: 'converged', beta, alpha, gradientNorm: this.slope };
  }

  private failure(reason: string): Failure {
    const mayHaveSurface = this.crossed || this.u.every((value) => Math.abs(value) < FAR);
    return mayHaveSurface ? notConverged(`FORM did not converge: ${reason}`) : noSurface(this.originValue);
  }
}
