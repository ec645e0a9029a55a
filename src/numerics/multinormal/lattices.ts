/**
 * The standard normal probability of a union of intersections of half-spaces is a sum of disjoint terms. Each is
 * integrated by Genz's method (1992) on ever larger lattices.
 */
import { cached } from '../../util/cached.ts';
import { normalQuantile } from '../normal.ts';
import { addScaled, scaled, sum, zeros } from '../vector.ts';
import { choosePivots, frameOf, type Pivot } from './axes.ts';
import { LATTICE_SIZES } from './lattice-rule.ts';
import { type Estimate, TermIntegral } from './term-integral.ts';
import { type Intersection, type Plane, type Term, termsOfComplement, termsOfUnion } from './terms.ts';
import { FINE_ERROR, NEARLY_SURE, type UnionIndex } from './union-index.ts';

/** A plan fixes every discrete choice of an integration, which makes the result a continuous function of the planes. */
interface Plan {
  readonly isComplement: boolean;
  readonly parts: readonly {
    readonly term: Term;
    readonly pivots: readonly Pivot[];
    readonly means: readonly number[];
    readonly level: number;
  }[];
  /** Work is counted in draws of a variable. */
  readonly work: number;
}

/** The lattices grow until one of these errors is reached, or the work that each is worth has been done. */
const GOALS = [
  { error: FINE_ERROR, work: 8e3 },
  { error: 2e-4, work: 1e5 },
  { error: 3e-4, work: 5e6 },
];
/** Terms that are not convex converge more slowly, so less is asked of them. */
const ROUGH_GOALS = [GOALS[0], { error: 1e-3, work: 3e6 }];
const FIRST_LEVEL = 2;
/** Two lattices may agree by chance, so an estimate of the error falls by no more than this from one to the next. */
const FASTEST_FALL = 6;

class Refinement {
  readonly term: Term;
  readonly pivots: readonly Pivot[];
  level = 0;
  error = 0;
  estimate: Estimate;
  readonly integral: TermIntegral;
  private readonly variant: number;

  constructor(planes: readonly Plane[], term: Term, variant: number) {
    this.term = term;
    this.variant = variant;
    this.pivots = choosePivots(planes, term);
    this.integral = new TermIntegral(planes, term, frameOf(planes, this.pivots));
    this.estimate = this.integral.estimate(LATTICE_SIZES[0], variant);
    while (!this.integral.isExact && this.level < FIRST_LEVEL) this.refine();
  }

  get work(): number {
    return this.integral.cost * LATTICE_SIZES[this.level];
  }

  /** The benefit is the variance that a unit of work would remove. */
  get benefit(): number {
    return this.level + 1 < LATTICE_SIZES.length ? this.error ** 2 / this.work : 0;
  }

  refine(): void {
    const before = this.estimate.probability;
    this.estimate = this.integral.estimate(LATTICE_SIZES[++this.level], this.variant);
    this.error = Math.max(Math.abs(this.estimate.probability - before), this.error / FASTEST_FALL);
  }
}

function indexOf(probability: number, isComplement: boolean): number {
  return (isComplement ? 1 : -1) * normalQuantile(Math.min(1, probability));
}

function isRough(terms: readonly Term[]): boolean {
  return terms.some(({ avoided }) => avoided.length > 0);
}

function integrate(planes: readonly Plane[], terms: readonly Term[], isComplement: boolean): UnionIndex {
  const parts = terms.map((term, k) => new Refinement(planes, term, k));
  const goals = isRough(terms) ? ROUGH_GOALS : GOALS;
  for (;;) {
    const probability = sum(parts.map(({ estimate }) => estimate.probability));
    const error = probability > 0 ? Math.hypot(...parts.map((part) => part.error / probability)) : 0;
    const work = sum(parts.map((part) => part.work));
    // Each pass raises a level, and the levels are few.
    const next = parts.reduce<Refinement | undefined>((a, b) => (b.benefit > (a?.benefit ?? 0) ? b : a), undefined);
    if (next && goals.some((goal) => error > goal.error && 2 * work < goal.work)) {
      next.refine();
      continue;
    }
    const moment = parts.reduce((all, part) => addScaled(all, 1, part.estimate.moment), zeros(planes[0].alpha.length));
    const plan: Plan = {
      isComplement,
      work,
      parts: parts.map(({ term, pivots, integral, level }) => ({ term, pivots, means: integral.means, level })),
    };
    const direction = scaled(moment, (isComplement ? -1 : 1) / (probability || 1));
    return planned(planes, plan, { beta: indexOf(probability, isComplement), error, direction });
  }
}

/** The lattices are `drop` levels smaller than those of the plan. */
function indexByPlan(planes: readonly Plane[], plan: Plan, drop: number): number {
  let probability = 0;
  for (const [k, { term, pivots, means, level }] of plan.parts.entries()) {
    const size = LATTICE_SIZES[Math.max(Math.min(level, FIRST_LEVEL), level - drop)];
    probability += new TermIntegral(planes, term, frameOf(planes, pivots), means).estimate(size, k).probability;
  }
  return indexOf(probability, plan.isComplement);
}

/** A change is a difference on one plan, so the error of integration cancels. */
function planned(planes: readonly Plane[], plan: Plan, found: Omit<UnionIndex, 'matters' | 'change'>): UnionIndex {
  const unmoved = new Map([[0, found.beta]]);
  return {
    ...found,
    matters: () => true,
    change: (moved, maxWork = Infinity) => {
      const drop = Math.max(0, Math.ceil(Math.log2(plan.work / maxWork)));
      return indexByPlan(moved, plan, drop) - cached(unmoved, drop, () => indexByPlan(planes, plan, drop));
    },
  };
}

/** The method serves for every union. A `rival` result is kept if it meets the goal, or if the lattices do no better. */
export function byLattices(
  planes: readonly Plane[],
  intersections: readonly Intersection[],
  rival?: UnionIndex,
): UnionIndex {
  if (rival && rival.error <= GOALS[1].error) return rival;
  const terms = termsOfUnion(intersections);
  if (rival && isRough(terms) && rival.error <= ROUGH_GOALS[1].error) return rival;
  const direct = integrate(planes, terms, false);
  if (direct.beta < indexOf(NEARLY_SURE, false)) return integrate(planes, termsOfComplement(intersections), true);
  return rival && rival.error < direct.error ? rival : direct;
}
