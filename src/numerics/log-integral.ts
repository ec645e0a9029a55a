/**
 * Positive terms are summed and integrated in their logarithms, so that no tail underflows. The quadrature is globally
 * adaptive, as in QUADPACK (Piessens et al., 1983): the Gauss–Legendre panel with the largest error is halved.
 */
import { LOG_SQRT_TWO_PI } from './normal.ts';
import { gaussLegendre } from './quadrature.ts';

const NODES = 10;
/** The relative error may be TOLERANCE + ROUNDING · |ln integral|, since a large logarithm carries its own rounding. */
const TOLERANCE = 1e-10;
const ROUNDING = 1e-14;
const MAX_SPLITS = 2000;

/** The result is ln Σ exp(terms). */
export function logSum(terms: readonly number[]): number {
  let largest = -Infinity;
  for (let i = 0; i < terms.length; i++) largest = Math.max(largest, terms[i]);
  if (!Number.isFinite(largest)) return largest;
  const at = terms.indexOf(largest);
  let others = 0;
  for (let i = 0; i < terms.length; i++) if (i !== at) others += Math.exp(terms[i] - largest);
  return largest + Math.log1p(others);
}

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly halves: readonly [number, number];
  readonly value: number;
  readonly error: number;
}

/** The result is ln ∫ exp(logF), or NaN if it does not settle. `breaks` must fence in every sharp step. */
export function logIntegral(logF: (x: number) => number, from: number, to: number, breaks: readonly number[]): number {
  if (!(from < to)) return from === to ? -Infinity : Number.NaN;
  const { nodes, weights } = gaussLegendre(NODES);
  const logs = weights.slice();
  const rule = (a: number, b: number): number => {
    let largest = -Infinity;
    for (let i = 0; i < NODES; i++) {
      logs[i] = logF(a + ((b - a) * (1 + nodes[i])) / 2);
      largest = Math.max(largest, logs[i]);
    }
    if (!Number.isFinite(largest)) return largest;
    let sum = 0;
    for (let i = 0; i < NODES; i++) sum += weights[i] * Math.exp(logs[i] - largest);
    return largest + Math.log((sum * (b - a)) / 2);
  };
  const panel = (a: number, b: number, whole: number): Panel => {
    const halves = [rule(a, (a + b) / 2), rule((a + b) / 2, b)] as const;
    const value = logSum(halves);
    const error =
      value === whole ? -Infinity : Math.max(value, whole) + Math.log(-Math.expm1(-Math.abs(value - whole)));
    return { from: a, to: b, halves, value, error };
  };
  const panels: Panel[] = [];
  for (let start = from; start < to; ) {
    let end = to;
    for (const x of breaks) if (x > start && x < end) end = x;
    panels.push(panel(start, end, rule(start, end)));
    start = end;
  }
  for (let split = 0; split < MAX_SPLITS; split++) {
    const total = logSum(panels.map(({ value }) => value));
    const error = logSum(panels.map((each) => each.error));
    if (Number.isNaN(error)) break;
    if (total === -Infinity || error <= total + Math.log(TOLERANCE + ROUNDING * Math.abs(total))) return total;
    const at = panels.reduce((worst, each, i) => (each.error > panels[worst].error ? i : worst), 0);
    const { from: a, to: b, halves } = panels[at];
    panels.splice(at, 1, panel(a, (a + b) / 2, halves[0]), panel((a + b) / 2, b, halves[1]));
  }
  return Number.NaN;
}

/** The result is ln E[exp logF(U)], for a standard normal U that matters only within ±`reach`. */
export function logNormalMean(logF: (u: number) => number, reach: number, breaks: readonly number[]): number {
  const grid = [-2, -1, 0, 1, 2].map((k) => (k * reach) / 3);
  return logIntegral((u) => logF(u) - 0.5 * u * u, -reach, reach, [...grid, ...breaks]) - LOG_SQRT_TWO_PI;
}
