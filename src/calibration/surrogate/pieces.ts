/** Between two knots each design point has a cubic Hermite piece, and β is the least of them, with a kink where two cross. */
import { findRoot } from '../../numerics/roots.ts';

/** Knots lie at whole multiples of this in ln z. A piece spans 16 of them, and is halved where β bends sharply. */
export const FINEST_SPACING = 0.1 / 16;
export const WIDEST_PIECE = 16;
/** A piece is halved if its cubic term moves β by more than this. */
const SMOOTH = 0.002;
/** A piece that cannot be halved again gives way to a direct analysis if that term exceeds this. */
const USABLE = 0.012;
/** Points whose α differ in size by more than this are not the same point, moved. */
const LARGEST_TURN = 0.1;
/** A point may govern within a piece if its tangent comes this near to that of the nearest point. */
const CONTENDING = 0.05;
/** Crossings are looked for in this many parts of a piece, as two cubics may cross more than once. */
const PARTS = 8;

/** A piece holds the designs at its ends and middle, ln z there, and the cubic in ln z about the middle. */
export const PIECE_LENGTH = 8;

export interface KnotPoint {
  readonly beta: number;
  /** The slope is dβ/d(ln z). */
  readonly slope: number;
  readonly alpha: readonly number[];
  readonly branch?: object;
}

/** A cubic lists its coefficients about the middle of its piece, the constant first. */
type Cubic = readonly number[];

function valueAt([a, b, c, d]: Cubic, t: number): number {
  return a + t * (b + t * (c + t * d));
}

function hermite(left: KnotPoint, right: KnotPoint, width: number): Cubic {
  const rise = right.beta - left.beta;
  const quadratic = width * (right.slope - left.slope);
  const cubic = width * (left.slope + right.slope) - 2 * rise;
  return [
    left.beta + rise / 2 - quadratic / 8,
    (rise - cubic / 4) / width,
    quadratic / (2 * width * width),
    cubic / width ** 3,
  ];
}

function isSamePoint(a: KnotPoint, b: KnotPoint): boolean {
  if (a.branch && b.branch && a.branch !== b.branch) return false;
  let turn = 0;
  for (let i = 0; i < a.alpha.length; i++) turn += (Math.abs(a.alpha[i]) - Math.abs(b.alpha[i])) ** 2;
  return turn <= LARGEST_TURN ** 2;
}

/** Each point that may govern is joined smoothly to one at the other knot. The result is undefined if one cannot be. */
function cubicsBetween(ends: readonly (readonly KnotPoint[])[], width: number, tolerance: number): Cubic[] | undefined {
  const cubics: Cubic[] = [];
  for (const [side, points] of ends.entries()) {
    const reach = side === 0 ? width : -width;
    for (const point of points) {
      const gap = point.beta - points[0].beta;
      if (Math.min(gap, gap + reach * (point.slope - points[0].slope)) > CONTENDING) continue;
      const [smoothest] = ends[1 - side]
        .filter((other) => isSamePoint(point, other))
        .map((other) => (side === 0 ? hermite(point, other, width) : hermite(other, point, width)))
        .sort((a, b) => Math.abs(a[3]) - Math.abs(b[3]));
      if (!(Math.abs(smoothest?.[3]) * width ** 3 <= tolerance)) return undefined;
      if (!cubics.some((known) => known[0] === smoothest[0] && known[1] === smoothest[1])) cubics.push(smoothest);
    }
  }
  return cubics;
}

/** The least cubic at t stays the least as far as this, on the way to `end`. */
function governsUntil(least: Cubic, others: readonly Cubic[], t: number, end: number): number {
  const lead = (at: number): number => Math.min(...others.map((other) => valueAt(other, at))) - valueAt(least, at);
  for (let part = 1; part <= PARTS && others.length > 0; part++) {
    const [from, to] = [part - 1, part].map((k) => t + ((end - t) * k) / PARTS);
    if (lead(to) < 0) return lead(from) > 0 ? findRoot(lead, Math.min(from, to), Math.max(from, to)) : from;
  }
  return end;
}

/** There is no piece where a knot has no β, or where even the finest would be too rough. */
export function pieceAt(z: number, knotAt: (multiple: number) => readonly KnotPoint[]): number[] | undefined {
  const place = Math.log(z) / FINEST_SPACING;
  for (let span = WIDEST_PIECE; span >= 1; span /= 2) {
    const first = span * Math.floor(place / span);
    const ends = [knotAt(first), knotAt(first + span)];
    if (ends.some((points) => points.length === 0 || Number.isNaN(points[0].slope))) return undefined;
    const width = span * FINEST_SPACING;
    const cubics = cubicsBetween(ends, width, span > 1 ? SMOOTH : USABLE);
    if (!cubics) continue;
    const middle = (first + span / 2) * FINEST_SPACING;
    const t = Math.log(z) - middle;
    const [least, ...others] = cubics.sort((a, b) => valueAt(a, t) - valueAt(b, t));
    const [from, to] = [-width / 2, width / 2].map((end) => Math.exp(middle + governsUntil(least, others, t, end)));
    // Rounding must not put z outside its own piece.
    return [Math.min(from, z), Math.max(to, z * (1 + Number.EPSILON)), Math.exp(middle), middle, ...least];
  }
  return undefined;
}
