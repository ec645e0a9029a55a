/**
 * Two independent variables are exchangeable if they have one law, and a swap of them turns every mode into a mode, as
 * with like fibres. The swap then takes the design points of a cut set to those of another, which needs no search.
 */
import { type Expr, type Slot, slot, slotsOf, substitute } from '../../../formula/expression.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { cached } from '../../../util/cached.ts';
import type { JointDistribution } from '../../joint-distribution.ts';
import type { Failure } from '../../limit-state.ts';
import type { Cut } from './cut.ts';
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

function imageOf({ modes, u, tangents }: Cut, swap: Swap): Cut {
  const swapped = (vector: readonly number[]): number[] => {
    const image = vector.slice();
    image[swap.first] = vector[swap.second];
    image[swap.second] = vector[swap.first];
    return image;
  };
  return {
    modes: imageOfSet(modes, swap),
    u: swapped(u),
    tangents: tangents
      .map(({ mode, at, alpha, beta }) => ({ mode: swap.modes[mode], at: swapped(at), alpha: swapped(alpha), beta }))
      .sort((a, b) => a.mode - b.mode),
  };
}

function imageOfSet(set: CutSet, swap: Swap): CutSet {
  return set.map((mode) => swap.modes[mode]).sort((a, b) => a - b);
}

export class Symmetry {
  private readonly joint: JointDistribution;
  private readonly formulas: readonly Expr[];
  private readonly numberOf = formulaNumbering();
  private readonly swaps = new Map<number, Swap | undefined>();
  private laws?: readonly Law[];

  /** The formulas are those of the modes. */
  constructor(joint: JointDistribution, formulas: readonly Expr[]) {
    this.joint = joint;
    this.formulas = formulas;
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
    const numbers = this.formulas.map(this.numberOf);
    const images = substitute(
      this.formulas,
      new Map([
        [a, b],
        [b, a],
      ]),
    );
    const modes = images.map((image) => numbers.indexOf(this.numberOf(image)));
    return modes.includes(-1) ? undefined : { first, second, modes };
  }
}
