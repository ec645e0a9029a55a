/**
 * The volume of a union of boxes with a common corner is the sum of what each adds to the taller ones. That is its own
 * volume less a union of overlaps, in one dimension fewer (While, Bradstreet and Barone, 2012). So it is a sum of signed
 * volumes of boxes, and which those are depends only on the order of the sides.
 */

/** A box is the ranks of its sides, one for each axis. On any axis, a side of higher rank is no shorter. */
export class BoxUnion {
  private readonly dimension: number;
  /** The boxes that have d axes left stand in list d, each in `dimension` places. */
  private readonly lists: Int32Array[];
  private readonly orders: Int32Array[];
  /** The axes that are done have these sides. */
  private readonly heights: Int32Array;

  /** There are `count` boxes. */
  constructor(dimension: number, count: number) {
    this.dimension = dimension;
    const size = (count + 1) * (dimension + 1);
    const all = new Int32Array(size * (dimension + 1));
    this.lists = Array.from({ length: dimension + 1 }, (_, d) => all.subarray(d * size + count, (d + 1) * size));
    this.orders = this.lists.map((_, d) => all.subarray(d * size, d * size + count));
    this.heights = new Int32Array(dimension);
  }

  /** The boxes are given in a row. So are the terms, each as its sign and then its box. */
  terms(boxes: readonly number[]): number[] {
    const terms: number[] = [];
    this.lists[this.dimension].set(boxes);
    this.addTerms(terms, this.dimension, boxes.length / this.dimension, 1);
    return terms;
  }

  /** Each rank has a length. The derivatives of the volume in those are written to `gradient`. */
  volume(terms: readonly number[], lengths: Float64Array, gradient: Float64Array): number {
    const { dimension } = this;
    gradient.fill(0);
    let volume = 0;
    for (let at = 0; at < terms.length; at += dimension + 1) {
      let product = terms[at];
      for (let i = at + 1; i <= at + dimension; i++) product *= lengths[terms[i]];
      if (product === 0) continue;
      volume += product;
      for (let i = at + 1; i <= at + dimension; i++) gradient[terms[i]] += product;
    }
    for (let rank = 0; rank < lengths.length; rank++) gradient[rank] /= lengths[rank] || 1;
    return volume;
  }

  private addTerms(terms: number[], axes: number, count: number, sign: number): void {
    const { dimension, heights } = this;
    const boxes = this.lists[axes];
    const order = this.orders[axes];
    const last = axes - 1;
    for (let i = 0; i < count; i++) {
      const box = i * dimension;
      let at = i;
      for (; at > 0 && boxes[order[at - 1] + last] < boxes[box + last]; at--) order[at] = order[at - 1];
      order[at] = box;
    }
    for (let i = 0; i < count; i++) {
      const overlaps = this.overlaps(axes, i);
      if (overlaps < 0) continue;
      heights[last] = boxes[order[i] + last];
      terms.push(sign);
      for (let axis = 0; axis < dimension; axis++) terms.push(axis < last ? boxes[order[i] + axis] : heights[axis]);
      if (overlaps > 0) this.addTerms(terms, last, overlaps, -sign);
    }
  }

  /**
   * The overlaps of a box's base with those of the taller ones go into the next list, but for any that lies within
   * another. The result is their number, or −1 if the whole base is covered.
   */
  private overlaps(axes: number, place: number): number {
    const { dimension } = this;
    const boxes = this.lists[axes];
    const order = this.orders[axes];
    const last = axes - 1;
    const found = this.lists[last];
    const own = order[place];
    let end = 0;
    taller: for (let i = place - 1; i >= 0; i--) {
      const other = order[i];
      let shortfall = 0;
      for (let axis = 0; axis < last; axis++) {
        const gap = boxes[other + axis] - boxes[own + axis];
        // The shift gives the sign as a mask, which saves a branch that cannot be predicted.
        found[end + axis] = boxes[own + axis] + (gap & (gap >> 31));
        shortfall |= gap;
      }
      if (shortfall >= 0) return -1;
      const added = end;
      for (let known = end - dimension; known >= 0; known -= dimension) {
        let beyond = 0;
        let short = 0;
        for (let axis = 0; axis < last; axis++) {
          const gap = found[known + axis] - found[added + axis];
          beyond |= gap;
          short |= -gap;
        }
        if (beyond >= 0) continue taller;
        if (short < 0) continue;
        end -= dimension;
        for (let axis = 0; axis < last; axis++) found[known + axis] = found[end + axis];
      }
      if (end < added) for (let axis = 0; axis < last; axis++) found[end + axis] = found[added + axis];
      end += dimension;
    }
    return end / dimension;
  }
}
