/** The objective as a function of one variable, with the others optimised again. */
import { addScaled, intoBox, largestMagnitude, scaled, unitVector } from '../vector.ts';
import { followingMove } from './curvature.ts';
import { descend } from './descend.ts';
import { violationAt } from './index.ts';
import { objectiveSize, type Point, type Problem, pointAt } from './problem.ts';
import { reshaped, withFixed, withObjectiveLimit } from './reshape.ts';

export type Hessian = readonly (readonly number[])[];

/** The best point with one variable fixed, searched from `from`; undefined if none that is feasible was found. */
export function profilePoint(
  problem: Problem,
  from: Point,
  hessian: Hessian,
  axis: number,
  value: number,
  tolerance: number,
): Point | undefined {
  const fixed = withFixed(problem, axis, value);
  const predicted = addScaled(from.x, value - from.x[axis], followingMove(problem, hessian, axis).move);
  const start =
    pointAt(fixed, intoBox(predicted, fixed.lower, fixed.upper)) ?? pointAt(fixed, from.x.with(axis, value));
  const point = start && descend(fixed, start, { tolerance, hessian }).point;
  return point && violationAt(fixed, point) <= 1e-8 ? point : undefined;
}

const PROBE = 0.02;
/** A rise below this share of the objective is none. */
const FLAT = 1e-8;

/** Whether a variable can move off a minimum, with the others following, at no cost. */
export function isFlatAlong(problem: Problem, minimum: Point, hessian: Hessian, axis: number): boolean {
  const size = objectiveSize(problem, minimum);
  return [PROBE, -PROBE].some((probe) => {
    const value = Math.min(problem.upper[axis], Math.max(problem.lower[axis], minimum.x[axis] + probe));
    if (Math.abs(value - minimum.x[axis]) < PROBE / 4) return false;
    const rough = profilePoint(problem, minimum, hessian, axis, value, 1e-6);
    if (!rough || rough.objective - minimum.objective > 1e-3 * size) return false;
    const fine = profilePoint(problem, rough, hessian, axis, value, 1e-12);
    return fine !== undefined && fine.objective - minimum.objective <= FLAT * size;
  });
}

/** A variable that can go this far has no end worth reporting. */
const ENDLESS = 50;
const LONGEST_PREDICTION = 0.3;

/** How far a variable can go in one direction before the objective must exceed `limit`; undefined if no end is found. */
export function profileEnd(
  problem: Problem,
  minimum: Point,
  hessian: Hessian,
  axis: number,
  sign: 1 | -1,
  limit: number,
): number | undefined {
  const bound = sign > 0 ? problem.upper[axis] : problem.lower[axis];
  if (minimum.x[axis] === bound) return bound;
  const lower = problem.lower.map((value) => Math.max(value, -ENDLESS));
  const upper = problem.upper.map((value) => Math.min(value, ENDLESS));
  const pushing = reshaped(withObjectiveLimit(problem, limit, unitVector(lower.length, axis, -sign)), { lower, upper });
  const { move, compliance } = followingMove(problem, hessian, axis);
  const reach = Math.sqrt(2 * (limit - minimum.objective) * compliance);
  const predicted = addScaled(minimum.x, sign * Math.min(reach, LONGEST_PREDICTION / largestMagnitude(move)), move);
  const attempts = [
    { x: intoBox(predicted, lower, upper), hessian: hessian.map((row) => scaled(row, compliance / reach)) },
    { x: minimum.x },
  ];
  for (const { x, ...known } of attempts) {
    const start = pointAt(pushing, x);
    const found = start && descend(pushing, start, { ...known, tolerance: 1e-5, feasibility: 1e-5 });
    if (!found?.isSettled || violationAt(pushing, found.point) > 1e-4) continue;
    const end = found.point.x[axis];
    return Math.abs(end) < ENDLESS ? sign * Math.max(sign * end, sign * minimum.x[axis]) : undefined;
  }
  return undefined;
}
