import { typedCopy, typedVector } from '../numerics/vector.ts';

/** A limit state is G(u) for independent standard normal u. Failure is G ≤ 0, and NaN means that G is undefined. */
export interface LimitState {
  readonly dimension: number;
  value(u: Float64Array): number;
  /** The call returns G(u) and writes ∇G(u). */
  valueAndGradient(u: Float64Array, gradient: Float64Array): number;
  /** A limit state may keep G and ‖∇G‖ at the origin, which every search asks for. */
  atOrigin?(): { readonly value: number; readonly slope: number };
}

/** One run of sampling sees the limit state in this form. */
export interface SampledLimitState extends Pick<LimitState, 'dimension' | 'value'> {
  /** These clauses tell the reader how the samples of this run were counted. */
  remarks?(): readonly string[];
  /** A noisy value also depends on random numbers of its own, so it has no slopes. */
  readonly isNoisy?: boolean;
}

export interface DesignPoint {
  readonly status: 'converged';
  /** β is negative where the median point fails. */
  readonly beta: number;
  /** α = −∇G/‖∇G‖, so that u* = β α. */
  readonly alpha: readonly number[];
  /** ‖∇G‖ is taken at u*. A parameter p of G has dβ/dp = (∂G/∂p) / ‖∇G‖. */
  readonly gradientNorm: number;
}

export interface Failure {
  readonly status: 'invalid-model' | 'undefined-limit-state' | 'no-failure-found' | 'not-converged';
  readonly message: string;
}

export function notConverged(message: string): Failure {
  return { status: 'not-converged', message };
}

/** `side` has the sign of the limit state at the origin. */
export function noSurface(side: number): Failure {
  const message =
    side > 0
      ? 'no point that fails was found: the limit state stayed above 0 however far the search went'
      : 'every point that was tried fails: the limit state stayed below 0 however far the search went';
  return { status: 'no-failure-found', message };
}

export function valueAtOrigin(state: LimitState): number {
  return state.atOrigin?.().value ?? state.value(typedVector(state.dimension));
}

export function gradientAt(state: LimitState, u: ArrayLike<number>): Float64Array {
  const gradient = typedVector(state.dimension);
  state.valueAndGradient(typedCopy(u), gradient);
  return gradient;
}

export function standardPoint({ alpha, beta }: Pick<DesignPoint, 'alpha' | 'beta'>): Float64Array {
  const u = typedVector(alpha.length);
  for (let i = 0; i < u.length; i++) u[i] = beta * alpha[i];
  return u;
}

/** Design points within this distance in u are one. Their β then differ by the order of its square. */
export const SAME_POINT = 0.01;

export function liesAt({ alpha, beta }: DesignPoint, u: Float64Array): boolean {
  let squares = 0;
  for (let i = 0; i < u.length; i++) squares += (beta * alpha[i] - u[i]) ** 2;
  return squares < SAME_POINT ** 2;
}

export function isSamePoint(a: DesignPoint, b: DesignPoint): boolean {
  let squares = 0;
  for (let i = 0; i < a.alpha.length; i++) squares += (a.beta * a.alpha[i] - b.beta * b.alpha[i]) ** 2;
  return squares < SAME_POINT ** 2;
}
