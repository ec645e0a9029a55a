/** The reports read β from tables, which sample each case's curve as finely as straight lines between the points need. */

import type { CompiledCase, CompiledGroup } from '../../analysis/compiled-group.ts';
import type { CompiledFormat } from '../../analysis/format-compiler.ts';
import type { BetaCurves, CurveStore } from '../../calibration/surrogate/curves.ts';
import { definitionOf, type Method } from '../../reliability/methods.ts';
import type { CaseList } from '../../result/case.ts';
import type { LiveCurve } from '../../result/live.ts';
import type { FormatResult } from '../../result/result.ts';
import { cached } from '../../util/cached.ts';

/** A format's result stands beside the compiled format. NaN marks a case without a design or a β. */
export interface ReportedFormat {
  readonly format: CompiledFormat;
  readonly result: FormatResult<CaseList>;
  readonly factors: readonly number[];
  readonly designs: Float64Array;
  readonly betas: Float64Array;
  readonly rounded?: ReportedFormat;
}

/** The table of one case must cover these designs, in all the formats that share its curve. */
export interface TableRequest {
  readonly reported: ReportedFormat;
  readonly item: CompiledCase;
  readonly firstOrderAt: (z: number) => number;
  least: number;
  greatest: number;
}

const FEWEST_PIECES = 16;
/** A kink needs many pieces. Few cases may have more of them, within a number of values for all the tables. */
const MOST_PIECES = { always: 256, ever: 2048, inAll: 100_000 };
/** Halving the pieces must move β by no more than this; the finer table is then within half of it, even at a corner. */
const LARGEST_CHANGE = 0.004;
/** The ends leave room for rounding, and for a bisection to start below the least design. */
const MARGIN = 1.01;
/** Within this of the sampled β, SORM is trusted to say how the correction changes with the design. */
const SORM_AGREES = 0.015;
const CORRECTION_NODES = [0, 0.25, 0.5, 0.75, 1];
const MOST_CORRECTION_PIECES = 64;

function designAt({ least, greatest }: TableRequest, share: number): number {
  return (least / MARGIN) * ((greatest / least) * MARGIN ** 2) ** share;
}

/** Straight pieces are halved until they follow the function. SORM's correction may bend sharply where a design point moves fast. */
function byPieces(valueAt: (share: number) => number): (share: number) => number {
  let values = Float64Array.from(CORRECTION_NODES, valueAt);
  do {
    const known = values;
    values = new Float64Array(2 * known.length - 1).map((_, k, all) =>
      k % 2 === 0 ? known[k / 2] : valueAt(k / (all.length - 1)),
    );
  } while (isCoarse(values) && values.length <= MOST_CORRECTION_PIECES);
  const pieces = values.length - 1;
  return (share) => {
    const k = Math.min(Math.floor(share * pieces), pieces - 1);
    return values[k] + (share * pieces - k) * (values[k + 1] - values[k]);
  };
}

/** The method's β less FORM's is given by the share of the way along the table. If sampled, it is a polynomial through five values. */
function correctionAlong(request: TableRequest): (share: number) => number {
  const {
    item,
    firstOrderAt,
    reported: { format, designs, betas },
  } = request;
  if (definitionOf(format.method).isFirstOrder) return () => 0;
  const refinedAt = (z: number, method: Method): number => {
    const refined = item.at(z).refine(method);
    return refined.status === 'converged' ? refined.beta : Number.NaN;
  };
  const sorm: Method = { ...format.method, method: 'sorm' };
  const gap = betas[item.index] - refinedAt(designs[item.index], sorm);
  const [method, shift] = Math.abs(gap) <= SORM_AGREES ? [sorm, gap] : [format.method, 0];
  const correctionAt = (share: number): number =>
    shift + refinedAt(designAt(request, share), method) - firstOrderAt(designAt(request, share));
  if (!definitionOf(method).isSampled) return byPieces(correctionAt);
  const values = CORRECTION_NODES.map(correctionAt);
  const term = (share: number, node: number, k: number): number =>
    CORRECTION_NODES.reduce(
      (product, other) => (other === node ? product : (product * (share - other)) / (node - other)),
      values[k],
    );
  return (share) => CORRECTION_NODES.reduce((sum, node, k) => sum + term(share, node, k), 0);
}

function tableOf(request: TableRequest, pieces: number): Float64Array {
  return new Float64Array(pieces + 1).map((_, k) => request.firstOrderAt(designAt(request, k / pieces)));
}

function isCoarse(table: Float64Array): boolean {
  return table.some((beta, k) => k % 2 === 1 && Math.abs(beta - (table[k - 1] + table[k + 1]) / 2) > LARGEST_CHANGE);
}

export class BetaTables {
  private readonly store: CurveStore;
  private readonly requests = new Map<BetaCurves, TableRequest[]>();

  constructor(store: CurveStore) {
    this.store = store;
  }

  /** The table of the case at a position in its group is widened to cover the designs. */
  request(reported: ReportedFormat, group: CompiledGroup, position: number, designs: readonly number[]): TableRequest {
    const curves = this.store.curvesOf(group, reported.factors);
    const requests = cached(this.requests, curves, (): TableRequest[] => []);
    requests[position] ??= {
      reported,
      item: group.caseAt(group.cases[position], reported.factors),
      firstOrderAt: (z) => curves.betaAt(position, z),
      least: Number.POSITIVE_INFINITY,
      greatest: 0,
    };
    const request = requests[position];
    request.least = Math.min(request.least, ...designs);
    request.greatest = Math.max(request.greatest, ...designs);
    return request;
  }

  /** All the tables have one length. There are none if even the finest would be too coarse. */
  tabulate(): Map<TableRequest, LiveCurve> | undefined {
    const requests = [...this.requests.values()].flat();
    // The case that was too coarse is tried first at the next length, so that a hopeless one ends the work early.
    let hardest = requests.slice(0, 1);
    const most = Math.min(MOST_PIECES.ever, Math.max(MOST_PIECES.always, MOST_PIECES.inAll / requests.length));
    for (let pieces = FEWEST_PIECES; pieces <= most; pieces *= 2) {
      const tables = new Map<TableRequest, Float64Array>();
      const coarse = [...hardest, ...requests].find((request) =>
        isCoarse(cached(tables, request, () => tableOf(request, pieces))),
      );
      if (coarse) {
        hardest = [coarse];
        continue;
      }
      return new Map(
        Array.from(tables, ([request, table]) => {
          const correction = correctionAlong(request);
          const betas = table.map((beta, k) => beta + correction(k / pieces));
          return [request, { from: designAt(request, 0), to: designAt(request, 1), betas }];
        }),
      );
    }
    return undefined;
  }
}
