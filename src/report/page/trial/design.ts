/** The least design of a case that passes its checks, from the formulas that the page holds. */
import { cached } from '../../../numerics/cached.ts';
import { findRoot } from '../../../numerics/roots.ts';
import { INPUT, type PageModel } from '../data.ts';
import { type Program, type Runnable, toRunnable } from './program.ts';

export const OUTSIDE = 'the design is outside the stored range';
const NO_DESIGN = 'no design passes all the checks';
/** The share by which a size may fall short of a check, as in the engine. */
const AT_THE_LIMIT = 1e-12;
const NUDGE = 1e-7;

/** `row` is the position of the governing check, or −1 where the least design allowed governs. */
type Found = { readonly design: number; readonly row: number } | string;

/** Each check's margin. One without a value fails. */
type Margins = (design: number) => number[];

const runnables = new WeakMap<Program, Runnable>();

export function run(program: Program, inputs: Float64Array): Float64Array {
  return cached(runnables, program, () => toRunnable(program))(inputs);
}

/** The check with the least room, margin / |z ∂margin/∂z|, governs. */
function pickSize(sizes: readonly number[], marginsAt: Margins): Found {
  for (const design of sizes) {
    const nudged = marginsAt(design * (1 + NUDGE));
    const rooms = marginsAt(design).map((margin, k) => margin && (NUDGE * margin) / Math.abs(nudged[k] - margin));
    const least = Math.min(...rooms);
    if (least >= -AT_THE_LIMIT) return { design, row: rooms.indexOf(least) };
  }
  return NO_DESIGN;
}

function solveLinear(required: Float64Array, min: number): Found {
  const design = Math.max(min, ...required);
  return Number.isFinite(design) ? { design, row: required.indexOf(design) } : NO_DESIGN;
}

function solveBetween(from: number, to: number, min: number, marginsAt: Margins): Found {
  const worst = (design: number): number => Math.min(...marginsAt(design));
  const lower = Math.max(from, min);
  if (worst(lower) >= 0) return lower === min ? { design: min, row: -1 } : OUTSIDE;
  if (lower > to || worst(to) < 0) return OUTSIDE;
  const design = findRoot(worst, lower, to);
  if (Number.isNaN(design)) return NO_DESIGN;
  return { design, row: marginsAt(design * (1 - NUDGE)).findIndex((margin) => margin < 0) };
}

/** A check that is not linear is solved between `from` and `to`. Text is the reason for having no design. */
export function designOf(model: PageModel, inputs: Float64Array, from: number, to: number): Found {
  const marginsAt: Margins = (design) => {
    inputs[INPUT.design] = design;
    return Array.from(run(model.margins, inputs), (margin) => (Number.isNaN(margin) ? -Infinity : margin));
  };
  if (model.sizes) return pickSize(model.sizes, marginsAt);
  const [min, max] = run(model.bounds, inputs);
  const found = model.required ? solveLinear(run(model.required, inputs), min) : solveBetween(from, to, min, marginsAt);
  return typeof found === 'string' || found.design <= max * (1 + AT_THE_LIMIT) ? found : NO_DESIGN;
}
