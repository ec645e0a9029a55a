/** Numbers have the same digits in the terminal, on the page and in the plots. */

import type { Quantity, Value } from './table.ts';

function fixed(value: number, decimals: number): string {
  return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
}

function significant(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e9) return value.toExponential(4);
  return size >= 1e4 ? value.toFixed(0) : value.toPrecision(5);
}

function factor(value: number): string {
  return Math.abs(value) < 0.01 ? significant(value) : fixed(value, 4);
}

/**
 * A stated factor, or a multiple of a step, is a decimal of at most 12 digits, to within the rounding of a double. A factor that
 * was calibrated without a step is not, even in a rounded set.
 */
export function isDecimal(value: number): boolean {
  return Math.abs(Number(value.toPrecision(12)) - value) <= 2 * Number.EPSILON * Math.abs(value);
}

/** A code prints 1.20, but 1.125. */
function decimal(value: number): string {
  const digits = String(Number(value.toPrecision(12)));
  return /\.\d\d|e/.test(digits) ? digits : fixed(value, 2);
}

const DIGITS: Record<Quantity, (value: number) => string> = {
  text: String,
  stated: (value) => String(Math.abs(value) >= 1e6 ? Math.round(value) : Number(value.toPrecision(6))),
  factor,
  rounded: (value) => (isDecimal(value) ? decimal(value) : factor(value)),
  // A change that rounds to 0 has no sign.
  change: (value) => (Number(fixed(value, 4)) > 0 ? '+' : '') + fixed(value, 4),
  index: (value) => fixed(value, 3),
  probability: (value) => value.toExponential(2),
  measure: significant,
};

export const GAP = '–';

export function show(value: Value, quantity: Quantity): string {
  return typeof value === 'number' ? DIGITS[quantity](value) : (value ?? GAP);
}
