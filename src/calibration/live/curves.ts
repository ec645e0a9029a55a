/** Tables of β against the design parameter, as fine as straight lines between their points need to be. */
import type { Assessment } from '../assessment.ts';
import type { BatchRunner } from '../batch-runner.ts';
import type { LiveCurve } from './types.ts';

/** One case of one format or more, and the designs that its table must cover. */
export interface CurveRequest {
  readonly runner: BatchRunner;
  readonly assessment: Assessment;
  readonly index: number;
  least: number;
  greatest: number;
}

const FIRST_PIECES = 8;
const MOST_PIECES = 256;
/** Halving the pieces must move β by no more than this; the finer table is then within half of it, even at a corner. */
const LARGEST_CHANGE = 0.004;
/** Room for rounding at the ends, and for a bisection to start below the least design. */
const MARGIN = 1.01;

function betaAt({ runner, assessment, index }: CurveRequest, z: number): number {
  runner.load(index, assessment.factors, z);
  const point = runner.analyse();
  return point.status === 'converged' ? point.beta : Number.NaN;
}

/** The curves, all of one length; undefined if even the finest table would be too coarse. */
export function tabulate(requests: readonly CurveRequest[]): LiveCurve[] | undefined {
  const designAt = ({ least, greatest }: CurveRequest, share: number): number =>
    (least / MARGIN) * ((greatest / least) * MARGIN ** 2) ** share;
  let tables = requests.map((request) =>
    Float64Array.from({ length: FIRST_PIECES + 1 }, (_, k) => betaAt(request, designAt(request, k / FIRST_PIECES))),
  );
  for (let pieces = 2 * FIRST_PIECES; pieces <= MOST_PIECES; pieces *= 2) {
    let isFine = true;
    tables = tables.map((coarse, r) =>
      Float64Array.from({ length: pieces + 1 }, (_, k) => {
        if (k % 2 === 0) return coarse[k / 2];
        const beta = betaAt(requests[r], designAt(requests[r], k / pieces));
        if (Math.abs(beta - (coarse[(k - 1) / 2] + coarse[(k + 1) / 2]) / 2) > LARGEST_CHANGE) isFine = false;
        return beta;
      }),
    );
    if (isFine)
      return tables.map((betas, r) => ({ from: designAt(requests[r], 0), to: designAt(requests[r], 1), betas }));
  }
  return undefined;
}
