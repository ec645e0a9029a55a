/**
 * A value is far outside the rest if the gap to them is several times their range, as in Dixon's ratio tests.
 * Positive values are compared by their logarithms, so that a heavy tail is not doubted.
 */

/** Records mark a missing value by nines, by another repeated digit, by the limit of an integer type, or by 0 or −1. */
const CODE = /^-?(?:9+(?:\.9+)?|([1-8])\1{2,}(?:\.\1+)?|9{3,}[0-8](?:\.9+)?|3276[78]|6553[56]|214748364[78]|0)$/;
/** A true extreme is seldom exactly 99, and hardly ever 99.9 or 999, so nines need only these gaps. */
const NINES = /^-?9{2,}(?:\.9+)?$/;
const NINES_GAP = { two: 0.5, more: 0.2 };
/** A slipped decimal mark moves a value about tenfold. Such a gap in ln x counts in full, however few the values. */
const SLIP_GAP = Math.log(5);
const LEAST_FILL_VALUE = 1e20;
/** A gap of this many ranges is gross. A sample from one law shows it about once in 1,000 times, or less. */
const GROSS_GAP = 3;
const GROSS_ODDS = 1e4;
/** A third of the gross gap is worth a warning, and is gross for a value that looks like a code. */
const NOTABLE_SHARE = 1 / 3;
/** More values than this share are a second population rather than slips. */
const SLIP_SHARE = 0.2;
const LEAST_REST = 3;

export interface Outliers {
  /** The values are distinct, and rise. */
  readonly values: readonly number[];
  /** The rest lie within these bounds. */
  readonly rest: readonly [least: number, greatest: number];
  /** A `code` looks like a mark for a missing value, and a `gross` value like a slip. */
  readonly kind: 'code' | 'gross' | 'notable';
}

function looksLikeCode(value: number): boolean {
  return value === -1 || Math.abs(value) >= LEAST_FILL_VALUE || (CODE.test(String(value)) && value !== 9);
}

/** The range of m values is below 1/c of the gap with a chance of about c^(1 − m), so few values need a wider gap. */
function grossGap(count: number): number {
  return Math.max(GROSS_GAP, GROSS_ODDS ** (1 / (count - 1)));
}

function distinctIn(sorted: readonly number[]): number[] {
  return sorted.filter((value, i) => i === 0 || value !== sorted[i - 1]);
}

function codesIn(distinct: readonly number[]): Outliers[] {
  // A code that is far from the others is at an end.
  if (![distinct[0], distinct[distinct.length - 1]].some(looksLikeCode)) return [];
  const others = distinct.filter((value) => !looksLikeCode(value));
  if (others.length < 2) return [];
  const [least, greatest] = [others[0], others[others.length - 1]];
  const isFar = (value: number): boolean => {
    const ninesGap = NINES_GAP[Math.abs(value) > 99 ? 'more' : 'two'];
    const share =
      NINES.test(String(value)) && others.length > LEAST_REST ? ninesGap : NOTABLE_SHARE * grossGap(others.length);
    const gap = share * (greatest - least);
    return value < least - gap || value > greatest + gap || (least >= 0 && value < 0);
  };
  const values = distinct.filter((value) => looksLikeCode(value) && isFar(value));
  return values.length > 0 ? [{ values, rest: [least, greatest], kind: 'code' }] : [];
}

/** The rest are the values between the widest gaps, one on each side of the median. */
function farValues(sorted: readonly number[], distinct = distinctIn(sorted)): Outliers[] {
  const middle = distinct.indexOf(sorted[sorted.length >> 1]);
  const scaled = distinct[0] > 0 ? distinct.map(Math.log) : distinct;
  const gapBelow = (at: number): number => (at > 0 && at < scaled.length ? scaled[at] - scaled[at - 1] : 0);
  let [low, high] = [0, scaled.length];
  for (let at = 1; at < scaled.length; at++) {
    if (at <= middle && gapBelow(at) > gapBelow(low)) low = at;
    if (at > middle && gapBelow(at) > gapBelow(high)) high = at;
  }
  const severity = ([from, to]: readonly number[]): number => {
    if (to - from < LEAST_REST || to - from === scaled.length) return 0;
    const gap = Math.min(...[from, to].map(gapBelow).filter((width) => width > 0));
    return (
      gap / (scaled[to - 1] - scaled[from]) / (distinct[0] > 0 && gap > SLIP_GAP ? GROSS_GAP : grossGap(to - from))
    );
  };
  const choices = [
    [low, high],
    [low, scaled.length],
    [0, high],
  ];
  const [from, to] =
    choices.find((choice) => severity(choice) > 1) ?? choices.sort((a, b) => severity(b) - severity(a))[0];
  if (severity([from, to]) <= NOTABLE_SHARE) return [];
  const rest = [distinct[from], distinct[to - 1]] as const;
  const count = sorted.filter((value) => value < rest[0] || value > rest[1]).length;
  const isGross = severity([from, to]) > 1 && count <= Math.max(2, SLIP_SHARE * sorted.length);
  return [{ values: [...distinct.slice(0, from), ...distinct.slice(to)], rest, kind: isGross ? 'gross' : 'notable' }];
}

/** The values must be sorted. */
export function findOutliers(sorted: readonly number[]): Outliers[] {
  const distinct = distinctIn(sorted);
  const [codes] = codesIn(distinct);
  if (!codes) return farValues(sorted, distinct);
  return [codes, ...farValues(sorted.filter((value) => !codes.values.includes(value)))];
}

const VALUES_LISTED = 5;

export function describeOutliers({ values, rest, kind }: Outliers): string {
  const short = (value: number): number => Number(value.toPrecision(10));
  const shown = values.slice(0, VALUES_LISTED).map(short).join(', ') + (values.length > VALUES_LISTED ? ', …' : '');
  const others = `the other values (${short(rest[0])} to ${short(rest[1])})`;
  const code = kind === 'code' ? ', and may be a code for a missing value' : '';
  return `${shown} ${values.length > 1 ? 'lie' : 'lies'} far outside ${others}${code}`;
}
