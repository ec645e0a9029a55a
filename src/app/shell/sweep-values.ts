/** A sweep's values are typed as a list, or as a range in equal steps. */
import { parseNumber } from '../../io/number.ts';

const MOST_VALUES = 2500;
const RANGE = /^(.+?)\s+to\s+(.+?)\s+(?:by|step)\s+(.+)$/i;

function plainNumber(text: string): number | undefined {
  return parseNumber(text.trim(), text.includes('.') ? 'point' : 'comma');
}

function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

function rangeOf([from, to, step]: readonly number[]): number[] | string {
  const steps = Math.abs((to - from) / step);
  if (!(steps < MOST_VALUES)) return `The step is too small: a sweep has at most ${MOST_VALUES} values.`;
  const count = Math.round(steps);
  if (count === 0 || Math.abs(steps - count) > 1e-9) return `Steps of ${step} do not lead from ${from} to ${to}.`;
  return Array.from({ length: count + 1 }, (_, k) => tidy((tidy(from * (count - k)) + tidy(to * k)) / count));
}

/** A comma is a decimal mark, unless a space follows it or the text has decimal points. A text says what is wrong. */
export function readValues(text: string): number[] | string {
  const typed = text.trim().replace(/\s+%/g, '%');
  const range = RANGE.exec(typed)?.slice(1);
  const parts = range ?? typed.split(typed.includes('.') ? /[;,\s]+/ : /(?:;|,?\s)+/).filter(Boolean);
  if (parts.length === 0) return 'Give the values.';
  if (!range && parts.includes('to')) return 'Give the step too, as in 0.05 to 0.25 by 0.05.';
  const bad = parts.find((part) => plainNumber(part) === undefined);
  if (bad !== undefined) return `“${bad}” is not a number.`;
  const numbers = parts.map((part) => plainNumber(part) as number);
  // With decimal points elsewhere, 0,1 would be read as the two values 0 and 1.
  if (!range && typed.includes('.') && /(?:^|[;,\s])\d+,\d+(?![\d.])/.test(typed))
    return 'Use one decimal mark, and part the values with semicolons.';
  const repeated = numbers.find((value, at) => numbers.indexOf(value) < at);
  if (range) return rangeOf(numbers);
  return repeated === undefined ? numbers : `${repeated} is given twice.`;
}

/** The suggestion lies around the value that the campaign states, where that is a plain number. */
export function suggestedValues(name: string, stated: string | undefined): string {
  if (name === 'target') return '3.3; 3.8; 4.3';
  if (name.endsWith('.cov')) return '0.05 to 0.25 by 0.05';
  const value = stated === undefined ? undefined : plainNumber(stated);
  return value && !name.endsWith('.fractile') ? [0.8, 0.9, 1, 1.1, 1.2].map((k) => tidy(k * value)).join('; ') : '';
}
