/** What is added to each case's quick β: offset + tilt · ln(z / centre). */
export class Corrections {
  readonly offsets: Float64Array;
  readonly tilts: Float64Array;
  /** The design at which the offset holds. */
  readonly centres: Float64Array;
  /** 1 for a case that is designed and analysed in full at every step. */
  readonly withoutShortcuts: Uint8Array;

  constructor(from: number | Corrections) {
    const isNew = typeof from === 'number';
    this.offsets = isNew ? new Float64Array(from) : from.offsets.slice();
    this.tilts = isNew ? new Float64Array(from) : from.tilts.slice();
    this.centres = isNew ? new Float64Array(from) : from.centres.slice();
    this.withoutShortcuts = isNew ? new Uint8Array(from) : from.withoutShortcuts.slice();
  }

  at(index: number, z: number): number {
    const tilt = this.tilts[index];
    return tilt === 0 ? this.offsets[index] : this.offsets[index] + tilt * Math.log(z / this.centres[index]);
  }

  add(index: number, z: number, offset: number, tilt = 0): void {
    this.offsets[index] = this.at(index, z) + offset;
    this.tilts[index] += tilt;
    this.centres[index] = z;
  }
}
