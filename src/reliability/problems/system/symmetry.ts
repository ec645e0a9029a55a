/**
 * Two independent variables are exchangeable if they have one law, and a swap of them turns every mode into a mode, as
 * with like fibres. The swap then takes the design points of a mode or a cut set to those of another, which
 * needs no search.
 */
import { type Slot, slot, slotsOf, substitute } from '../../../formula/expression.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { cached } from '../../../util/cached.ts';
import type { JointDistribution } from '../../joint-distribution.ts';
import type { Failure } from '../../limit-state.ts';
import { analysisAt, type SingleAnalysis } from '../single/problem.ts';
import type { Cut, Mode } from './cut.ts';
import { type CutSet, formulaNumbering, MAX_CUT_SETS } from './cut-sets.ts';

interface Swap {
  readonly first: number;
  readonly second: number;
  /** Each mode has the position of its image. */
  readonly modes: readonly number[];
}

/** Laws of one form are the same where the parameters at their positions are equal. */
interface Law {
  readonly form: number;
  readonly positions: readonly number[];
}

/** The search gives the design points of a cut set of several modes. */
export type CutSearch = (set: CutSet) => readonly Cut[] | Failure;

function swapped(vector: readonly number[], { first, second }: Swap): number[] {
  const image = vector.slice();
  image[first] = vector[second];
  image[second] = vector[first];
  return image;
}

function imageOf({ modes, u, tangents }: Cut, swap: Swap): Cut {
  return {
    modes: imageOfSet(modes, swap),
    u: swapped(u, swap),
    tangents: tangents
      .map(({ mode, at, alpha, beta }) => ({
        mode: swap.modes[mode],
        at: swapped(at, swap),
        alpha: swapped(alpha, swap),
        beta,
      }))
      .sort((a, b) => a.mode - b.mode),
  };
}

function imageOfSet(set: CutSet, swap: Swap): CutSet {
  return set.map((mode) => swap.modes[mode]).sort((a, b) => a - b);
}

export class Symmetry {
  private readonly joint: JointDistribution;
  private readonly modes: readonly Mode[];
  private readonly numberOf = formulaNumbering();
  private readonly swaps = new Map<number, Swap | undefined>();
  private laws?: readonly Law[];

  constructor(joint: JointDistribution, modes: readonly Mode[]) {
    this.joint = joint;
    this.modes = modes;
  }

  /**
   * The function gives a mode's design point as the image of an earlier mode's, where that is the only one and lies on
   * a smooth formula. It binds the mode to the parameters, as a search would.
   */
  pointsByImage(
    parameters: Vector,
    earlier: readonly (SingleAnalysis | string)[],
  ): (mode: number) => SingleAnalysis | undefined {
    const swaps = this.swapsAt(parameters);
    return (mode) => {
      for (const swap of swaps) {
        const point = earlier[swap.modes[mode]];
        if (typeof point !== 'object') continue;
        const { limitState } = this.modes[swap.modes[mode]].problem;
        const { points = [], caveat, remarks, isBeforePole } = point;
        if (points.length > 1 || points[0]?.active.some(({ state }) => state !== limitState)) continue;
        if (this.modes[mode].problem.limitState.bind(parameters)) continue;
        const image = analysisAt({ ...point, alpha: swapped(point.alpha, swap) }, parameters);
        return { ...image, caveat, remarks, isBeforePole };
      }
      return undefined;
    };
  }

  /** The result searches only for those cut sets that are no image of an earlier one at these parameters. */
  sparing(parameters: Vector, search: CutSearch): CutSearch {
    let swaps: readonly Swap[] | undefined;
    let known: Map<string, readonly Cut[]> | undefined;
    return (set) => {
      swaps ??= this.swapsAt(parameters);
      known ??= new Map();
      const found = known.get(set.join()) ?? search(set);
      if ('status' in found || known.has(set.join())) return found;
      known.set(set.join(), found);
      const reached = [{ set, cuts: found }];
      for (let k = 0; k < reached.length && k < MAX_CUT_SETS; k++) {
        for (const swap of swaps) {
          const image = imageOfSet(reached[k].set, swap);
          const key = image.join();
          if (known.has(key)) continue;
          const cuts = reached[k].cuts.map((cut) => imageOf(cut, swap));
          known.set(key, cuts);
          reached.push({ set: image, cuts });
        }
      }
      return found;
    };
  }

  /** Each variable is swapped with the last like one before it. These swaps lead to every order of like variables. */
  private swapsAt(parameters: Vector): Swap[] {
    this.laws ??= this.readLaws();
    const { laws } = this;
    const swaps: Swap[] = [];
    for (const [second, { form, positions }] of laws.entries()) {
      for (let first = second - 1; first >= 0; first--) {
        const other = laws[first];
        if (other.form !== form || positions.some((at, k) => parameters[at] !== parameters[other.positions[k]]))
          continue;
        const swap = cached(this.swaps, first * laws.length + second, () => this.swapOf(first, second));
        if (!swap) continue;
        swaps.push(swap);
        break;
      }
    }
    return swaps;
  }

  /** A form is the law with common slots in place of its own. Where variables are correlated, none is exchanged. */
  private readLaws(): Law[] {
    const { model, physicals, normals } = this.joint;
    if (model.correlations.length > 0) return [];
    const common: Slot[] = [];
    return physicals.map((physical, i) => {
      const inputs = [...slotsOf([physical])].filter((input) => input !== normals[i]);
      while (common.length <= inputs.length) common.push(slot());
      const [form] = substitute([physical], new Map([normals[i], ...inputs].map((own, k) => [own, common[k]])));
      return { form: this.numberOf(form), positions: inputs.map((input) => model.parameters.indexOf(input)) };
    });
  }

  private swapOf(first: number, second: number): Swap | undefined {
    const [a, b] = [this.joint.values[first], this.joint.values[second]];
    const formulas = this.modes.map(({ problem }) => problem.limitState.formula);
    const numbers = formulas.map(this.numberOf);
    const images = substitute(
      formulas,
      new Map([
        [a, b],
        [b, a],
      ]),
    );
    const modes = images.map((image) => numbers.indexOf(this.numberOf(image)));
    return modes.includes(-1) ? undefined : { first, second, modes };
  }
}
