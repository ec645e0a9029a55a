/**
 * The volume of a union of boxes with a common corner is the sum of what each adds to the taller ones. That is its own
 * volume less a union of overlaps, in one dimension fewer (While, Bradstreet and Barone, 2012).
 */

export class BoxUnion {
  private readonly dimension: number;
  /** A box is the ranks of its sides, and each rank has its length here. On any axis, a higher rank is no shorter. */
  readonly lengths: Float64Array;
  /** The derivatives of the volume in those lengths are found with it. */
  readonly gradient: Float64Array;
  /** The boxes that have d axes left stand in list d, each in `dimension` places. */
  private readonly lists: Int32Array[];
  private readonly orders: Int32Array[];

  constructor(dimension: number, count: number, ranks: number) {
    this.dimension = dimension;
    this.lengths = new Float64Array(ranks);
    this.gradient = new Float64Array(ranks);
    const size = (count + 1) * (dimension + 1);
    const all = new Int32Array(size * (dimension + 1));
    this.lists = Array.from({ length: dimension + 1 }, (_, d) => all.subarray(d * size + count, (d + 1) * size));
    this.orders = this.lists.map((_, d) => all.subarray(d * size, d * size + count));
  }

  /** The caller writes the boxes here. */
  get boxes(): Int32Array {
    return this.lists[this.dimension];
  }

  volume(count: number): number {
    this.gradient.fill(0);
    return this.volumeOn(this.dimension, count, 1);
  }

  /** `weight` is the derivative of the whole volume in this one. */
  private volumeOn(axes: number, count: number, weight: number): number {
    const { dimension, lengths, gradient } = this;
    const boxes = this.lists[axes];
    const order = this.orders[axes];
    const last = axes - 1;
    for (let i = 0; i < count; i++) {
      const box = i * dimension;
      let at = i;
      for (; at > 0 && boxes[order[at - 1] + last] < boxes[box + last]; at--) order[at] = order[at - 1];
      order[at] = box;
    }
    let volume = 0;
    for (let i = 0; i < count; i++) {
      const box = order[i];
      const height = lengths[boxes[box + last]];
      let base = 1;
      for (let axis = 0; axis < last; axis++) base *= lengths[boxes[box + axis]];
      const overlaps = base * height > 0 ? this.overlaps(axes, i) : -1;
      if (overlaps < 0) continue;
      const added = overlaps === 0 ? base : base - this.volumeOn(last, overlaps, -weight * height);
      volume += height * added;
      gradient[boxes[box + last]] += weight * added;
      for (let axis = 0; axis < last; axis++)
        gradient[boxes[box + axis]] += weight * height * (base / lengths[boxes[box + axis]]);
    }
    return volume;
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
