import { familyOf, type NumericLaw } from './laws.ts';
import type { FitDist, FitParameters } from './result.ts';

const DIGITS = 6;
const ALL_DIGITS = 17;

/** Mean and scatter, which engineers read, wherever they fix the law. */
function keysOf(dist: FitDist, parameters: FitParameters, { mean, sd }: NumericLaw): Record<string, number> {
  if (dist === 'weibull3' || !Number.isFinite(sd)) return parameters;
  return mean > 0 ? { mean, cov: sd / mean } : { mean, sd };
}

/** The law in a campaign's words. A location that is large beside the scatter gets more digits. */
export function variableText(dist: FitDist, parameters: FitParameters, law: NumericLaw, fractile?: number): string {
  const keys = Object.entries(keysOf(dist, parameters, law));
  const width = law.fromStandard(1) - law.fromStandard(-1);
  const entries = keys.map(([key, value]) => {
    const locates = key === 'mean' || key === 'lower' || key === 'scale';
    const extra = locates ? Math.max(0, Math.floor(Math.log10(Math.abs(value) / width))) : 0;
    return `${key}: ${Number(value.toPrecision(Math.min(DIGITS + extra, ALL_DIGITS)))}`;
  });
  if (fractile !== undefined) entries.push(`fractile: ${fractile}`);
  return `{ dist: ${familyOf(dist)}, ${entries.join(', ')} }`;
}
