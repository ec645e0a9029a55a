/** The rays step from sphere to sphere. The variables' values there depend on the laws alone, so cases share them. */
import { multiply } from '../../formula/arithmetic.ts';
import { type Compiled, compileColumns, invariantsOf, toVectorFunction } from '../../formula/compile.ts';
import { slot, substitute } from '../../formula/expression.ts';
import { normalQuantile } from '../../numerics/normal.ts';
import { spreadPoints } from '../../numerics/random.ts';
import { addScaled, dot, identity, norm, scaled } from '../../numerics/vector.ts';
import { cached } from '../../util/cached.ts';
import type { JointDistribution } from '../joint-distribution.ts';

const SPREAD_DIRECTIONS = 64;
const MOST_FOR_DIAGONALS = 10;
const MOST_FOR_AXES = 100;

const directionsByDimension = new Map<number, number[][]>();

/** Rays go both ways along an even spread of directions, each axis, and the diagonals of each pair of axes. */
export function directionsIn(dimension: number): number[][] {
  return cached(directionsByDimension, dimension, () => {
    const axes = dimension > MOST_FOR_AXES ? [] : identity(dimension);
    const pairs =
      dimension > MOST_FOR_DIAGONALS
        ? []
        : axes.flatMap((a, i) => axes.slice(0, i).flatMap((b) => [addScaled(a, 1, b), addScaled(a, -1, b)]));
    const spread =
      dimension === 1 ? [] : spreadPoints(SPREAD_DIRECTIONS, dimension).map((shares) => shares.map(normalQuantile));
    return [...spread, ...axes, ...pairs].flatMap((direction) =>
      [1, -1].map((sign) => scaled(direction, sign / norm(direction))),
    );
  });
}

interface Marginal {
  readonly prepare: (parameters: Float64Array) => Float64Array;
  readonly compute: Compiled;
  /** These are the numbers of its law, and then the distance. */
  readonly numbers: Float64Array;
  /** Its correlated normal variable grows by these amounts along the rays. */
  readonly slopes: Float64Array;
  /** The version rises whenever its law or its correlations change. */
  version: number;
}

export class Spheres {
  private readonly joint: JointDistribution;
  private readonly marginals: readonly Marginal[];
  private readonly spheres = new Map<number, { readonly values: Float64Array; readonly versions: number[] }>();
  private root: unknown = null;

  constructor(joint: JointDistribution) {
    const { physicals, normals, model } = joint;
    const [distance, slope] = [slot(), slot()];
    this.joint = joint;
    this.marginals = physicals.map((physical, i) => {
      const [value] = substitute([physical], new Map([[normals[i], multiply(distance, slope)]]));
      const invariants = invariantsOf([value], [distance, slope]);
      return {
        prepare: toVectorFunction(invariants, model.parameters),
        compute: compileColumns(value, [...invariants, distance], [slope]),
        numbers: new Float64Array(invariants.length + 1),
        slopes: new Float64Array(directionsIn(normals.length).length),
        version: 0,
      };
    });
  }

  /** Later calls of `valuesAt` are for these parameters. */
  bind(parameters: Float64Array): void {
    const root = this.joint.root(parameters);
    for (const [i, marginal] of this.marginals.entries()) {
      const { numbers, slopes } = marginal;
      const law = marginal.prepare(parameters);
      if (root === this.root && law.every((value, k) => value === numbers[k])) continue;
      numbers.set(law);
      marginal.version++;
      if (root === this.root) continue;
      for (const [ray, direction] of directionsIn(this.marginals.length).entries())
        slopes[ray] = Array.isArray(root) ? dot(root[i], direction) : direction[i];
    }
    this.root = root;
  }

  /** Each variable has a column with its value on every ray. Only those whose law has changed are computed again. */
  valuesAt(distance: number): Float64Array {
    const { marginals } = this;
    const rays = marginals[0].slopes.length;
    const { values, versions } = cached(this.spheres, distance, () => ({
      values: new Float64Array(rays * marginals.length),
      versions: marginals.map(() => 0),
    }));
    for (let i = 0; i < marginals.length; i++) {
      const { compute, numbers, slopes, version } = marginals[i];
      if (versions[i] === version) continue;
      versions[i] = version;
      numbers[numbers.length - 1] = distance;
      compute(numbers, slopes, values.subarray(i * rays), rays);
    }
    return values;
  }
}

const spheresByJoint = new WeakMap<JointDistribution, Spheres>();

export function spheresOf(joint: JointDistribution): Spheres {
  return cached(spheresByJoint, joint, () => new Spheres(joint));
}
