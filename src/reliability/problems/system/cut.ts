/** A cut set is linearised by the tangent planes of its modes at a design point. */

import type { Plane } from '../../../numerics/multinormal/index.ts';
import { nearestPoint } from '../../../numerics/optimise/quadratic-program.ts';
import { findRoot } from '../../../numerics/roots.ts';
import {
  addScaled,
  distance,
  dot,
  norm,
  scaled,
  typedCopy,
  typedVector,
  type Vector,
  zeros,
} from '../../../numerics/vector.ts';
import type { CompiledLimitState } from '../../compiled-limit-state.ts';
import { jointPoint } from '../../form/joint-point.ts';
import {
  type Failure,
  type LimitState,
  notConverged,
  SAME_POINT,
  standardPoint,
  valueAtOrigin,
} from '../../limit-state.ts';
import { failedBeyondPoles } from '../../poles.ts';
import { analysisAt, type SingleAnalysis, type SingleProblem } from '../single/problem.ts';
import type { CutSet } from './cut-sets.ts';

export interface Mode {
  readonly name: string;
  readonly problem: SingleProblem;
}

export interface Tangent extends Plane {
  readonly mode: number;
  /** The plane touches the mode's surface here. */
  readonly at: readonly number[];
  /** An analysis is present if that is a design point of the mode alone. */
  readonly own?: SingleAnalysis;
}

export interface Cut {
  readonly modes: CutSet;
  /** This is the nearest point at which all the modes fail. It is the origin if they do there. */
  readonly u: readonly number[];
  readonly tangents: readonly Tangent[];
}

/** Beyond this distance a probability is 0 for every purpose. */
const OUT_OF_REACH = 30;
const MAX_PROJECTIONS = 30;
const LONGEST_STEP = 2;
/** A point within this distance in u is on the surface: a tenth of the tolerance of FORM. */
const ON_SURFACE = 1e-7;

/** Each design point of a mode becomes an analysis of its own, nearest first. */
function designPoints(point: SingleAnalysis): SingleAnalysis[] {
  const { points, parameters } = point;
  return points && points.length > 1 ? points.map((local) => analysisAt(local, parameters, [local])) : [point];
}

/** Beyond any of a mode's design points it fails; but if it fails at the origin, beyond any of them it is safe. */
export function cutsOfMode(mode: number, point: SingleAnalysis): Cut[] {
  const tangents = designPoints(point).map(
    (own): Tangent => ({ mode, at: scaled(own.alpha, own.beta), alpha: own.alpha, beta: own.beta, own }),
  );
  if (point.beta < 0) return [{ modes: [mode], u: zeros(point.alpha.length), tangents }];
  return tangents.map((tangent) => ({ modes: [mode], u: tangent.at, tangents: [tangent] }));
}

/**
 * The plane is tangent at u. A mode that is not active there is followed down its gradient to its surface, so that the
 * plane depends little on how the formula is written. If that leads nowhere, the formula is linearised at u itself.
 */
function tangentNear(state: LimitState, mode: number, u: readonly number[]): Tangent {
  const gradient = typedVector(u.length);
  // Where the formula is flat, the mode fails all around u.
  let fallback: Tangent = { mode, at: u, alpha: u.map(() => u.length ** -0.5), beta: -OUT_OF_REACH };
  let at = u;
  for (let step = 0; step < MAX_PROJECTIONS; step++) {
    const gap = state.valueAndGradient(typedCopy(at), gradient) / norm(gradient);
    if (!Number.isFinite(gap)) break;
    const alpha = scaled(gradient, -1 / norm(gradient));
    const tangent = { mode, at, alpha, beta: dot(alpha, at) + gap };
    if (Math.abs(gap) < ON_SURFACE) return tangent;
    if (step === 0) fallback = tangent;
    at = addScaled(at, Math.sign(gap) * Math.min(Math.abs(gap), LONGEST_STEP), alpha);
  }
  return fallback;
}

/** A pole is looked for this much further along the ray than a point, which is further than a step goes. */
const POLE_AHEAD = 1.5;

/**
 * A joint design point can lie beyond a pole of one mode, where the member has buckled and its formula is positive
 * again. On a ray that passes such a pole, the tangent plane where the ray meets the surface stands in for the formula.
 */
function withoutPoles(state: CompiledLimitState): LimitState {
  const { dimension } = state;
  if (state.divisors.length === 0 || !(valueAtOrigin(state) > 0)) return state;
  const buckled = failedBeyondPoles(state);
  const valueAndGradient = (u: Float64Array, gradient: Float64Array): number => {
    const at = (share: number): Float64Array => u.map((value) => share * value);
    const end = [1, POLE_AHEAD].find((share) => state.value(at(share)) > 0 && buckled.value(at(share)) <= 0);
    if (!end) return state.valueAndGradient(u, gradient);
    const root = findRoot((share) => buckled.value(at(share)), 0, end);
    state.valueAndGradient(at(root), gradient);
    return (1 - root) * dot(gradient, u);
  };
  return { dimension, valueAndGradient, value: (u) => valueAndGradient(u, new Float64Array(dimension)) };
}

/** The cut set is linearised at the joint design point that `start` leads to. The modes are bound to the parameters. */
export function jointCut(all: readonly Mode[], modes: CutSet, start: Vector): Cut | undefined {
  const states = modes.map((mode) => withoutPoles(all[mode].problem.limitState));
  const constraints = states.map((state) => ({ state, sign: 1 as const }));
  const u = jointPoint(constraints, start)?.u;
  return u && { modes, u, tangents: modes.map((mode, k) => tangentNear(states[k], mode, u)) };
}

/** `points` are the modes' own. The list is empty if neither the modes nor their own planes were found to meet. */
export function cutsOfSet(all: readonly Mode[], modes: CutSet, points: readonly SingleAnalysis[]): Cut[] | Failure {
  const origin = zeros(points[0].alpha.length);
  const halfSpaces = points.map(({ alpha, beta }) => ({ normal: scaled(alpha, -1), limit: -beta }));
  const meeting = nearestPoint(origin.length, halfSpaces)?.x;
  const isMet = meeting !== undefined && norm(meeting) < OUT_OF_REACH;
  const cuts: Cut[] = [];

  function tryFrom(start: Vector): boolean {
    const cut = jointCut(all, modes, start);
    if (cut && cuts.every(({ u }) => distance(u, cut.u) > SAME_POINT)) cuts.push(cut);
    return cut !== undefined;
  }

  [...(isMet ? [meeting] : []), origin, ...points.map(standardPoint)].some(tryFrom);
  for (const point of points) {
    if (point.secondaryPoints?.length) for (const local of designPoints(point)) tryFrom(standardPoint(local));
  }
  if (cuts.length > 0 || !isMet) return cuts;
  const message = `no joint design point of the modes ${namesOf(all, modes)} could be established; use the method sampling`;
  return notConverged(message);
}

export function namesOf(all: readonly Mode[], modes: CutSet): string {
  return modes.map((mode) => `"${all[mode].name}"`).join(', ');
}
