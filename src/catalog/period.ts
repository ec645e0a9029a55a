import { logNormalCdf, normalQuantileOfLog } from '../numerics/normal.ts';

/** Φ(βn) = Φ(β1)ⁿ with n = to / from, which holds for independent periods. In logarithms, as Φ(β) is all but 1. */
export function convertBeta(beta: number, from: number, to: number): number {
  return normalQuantileOfLog((to / from) * logNormalCdf(beta));
}

export function years(period: number): string {
  return `${Number(period.toPrecision(6))} ${period === 1 ? 'year' : 'years'}`;
}
