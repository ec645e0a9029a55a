/** The least and the greatest whole k with min ≤ k · step ≤ max, allowing for binary fractions: 1.15 / 0.05 is 23. */
export function multiplesWithin(min: number, max: number, step: number): { first: number; last: number } {
  return { first: Math.ceil(min / step - 1e-9), last: Math.floor(max / step + 1e-9) };
}

/** k · step as it would be typed: 1.15, not 1.1500000000000001. */
export function cleanMultiple(multiple: number, step: number): number {
  return Number((multiple * step).toPrecision(14)) + 0;
}
