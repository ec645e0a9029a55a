/**
 * A knot gives a case's design points at one design, with exact slopes. In general each knot has the full search.
 * Where every mode is linear in the design, a point that fails between two designs also fails at one of them, so no
 * region can hide there. Then only every fourth knot, an anchor, is searched. The design points of both anchors are
 * followed to the knots between, which are searched too unless the two give one β.
 */
import type { CompiledCase, CompiledGroup } from '../../analysis/compiled-group.ts';
import { DESIGN_INPUT } from '../../campaign/resolver.ts';
import { isAffine } from '../../formula/derivative.ts';
import { modesOf } from '../../reliability/poles.ts';
import type { Analysis, LocalAnalysis, Sensitivity } from '../../reliability/problem.ts';
import { FINEST_SPACING, type KnotPoint, WIDEST_PIECE } from './pieces.ts';

const ANCHOR_SPACING = 4 * WIDEST_PIECE;
/** Two values of β agree within this, which allows for the integration error of a system. */
const AGREEMENT = 3e-5;

/** A point this far beyond the nearest cannot take over within a piece, or the other end would show it. */
const WINDOW = 1;

interface Knot {
  readonly multiple: number;
  /** The nearest comes first. There are none where the case has no β. */
  readonly points: readonly KnotPoint[];
  /** Only an anchor keeps its analysis. */
  readonly analysis?: Analysis;
}

export class Knots {
  private readonly group: CompiledGroup;
  private readonly factors: readonly number[];
  private readonly sensitivity: Sensitivity;
  private readonly budget: { analyses: number };
  private readonly hasAnchors: boolean;
  private readonly known: Knot[][];

  /** `budget` counts the analyses that may still be kept. */
  constructor(group: CompiledGroup, factors: readonly number[], budget: { analyses: number }) {
    this.group = group;
    this.factors = factors;
    this.budget = budget;
    this.sensitivity = group.problem.sensitivity([DESIGN_INPUT]);
    const { limitState, parameters } = group.model.reliability;
    this.hasAnchors =
      !group.problem.joint.lawParameters.includes(DESIGN_INPUT) &&
      modesOf(limitState).every((mode) => isAffine(mode, parameters[DESIGN_INPUT]));
    this.known = group.cases.map(() => []);
  }

  caseAt(position: number, z: number): CompiledCase {
    return this.group.caseAt(this.group.cases[position], this.factors, z);
  }

  /** The knot lies at this multiple of the finest spacing. */
  at(position: number, multiple: number): readonly KnotPoint[] {
    return this.knot(position, multiple).points;
  }

  private knot(position: number, multiple: number): Knot {
    const known = this.known[position].find((knot) => knot.multiple === multiple);
    if (known) return known;
    const item = this.caseAt(position, Math.exp(multiple * FINEST_SPACING));
    const isAnchor = this.hasAnchors && multiple % ANCHOR_SPACING === 0;
    const found = (isAnchor ? undefined : this.followed(item, position, multiple)) ?? item.analyse();
    const analysis = found.status === 'converged' ? found : undefined;
    const points = analysis ? this.pointsOf(analysis, item.design) : [];
    const knot = { multiple, points, analysis: isAnchor && this.budget.analyses-- > 0 ? analysis : undefined };
    this.known[position].push(knot);
    return knot;
  }

  private followed(item: CompiledCase, position: number, multiple: number): Analysis | undefined {
    if (!this.hasAnchors || this.budget.analyses <= 0) return undefined;
    const below = ANCHOR_SPACING * Math.floor(multiple / ANCHOR_SPACING);
    const [left, right] = [below, below + ANCHOR_SPACING].map((anchor) => this.knot(position, anchor).analysis);
    if (!left || !right) return undefined;
    const [first, second] = [left, right].map((anchor) => item.follow(anchor, WINDOW));
    if (first.status !== 'converged' || second.status !== 'converged') return undefined;
    if (!(Math.abs(first.beta - second.beta) <= AGREEMENT)) return undefined;
    return (second.secondaryPoints?.length ?? 0) > (first.secondaryPoints?.length ?? 0) ? second : first;
  }

  /** Below β = 0 the nearest point has the greatest β, so it stands alone. */
  private pointsOf(analysis: Analysis, z: number): KnotPoint[] {
    const parts = (analysis.beta > 0 && this.group.problem.localPoints?.(analysis)) || [{ analysis }];
    return parts.map(({ analysis: part, branch }: LocalAnalysis) => {
      return { beta: part.beta, slope: this.sensitivity(part)[0] * z, alpha: part.alpha, branch };
    });
  }
}
