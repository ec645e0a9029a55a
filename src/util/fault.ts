/** A place says where something stands in the user's input. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  /** A place in a campaign workbook has the sheet's name, and an address such as `D7`. */
  readonly sheet?: string;
  readonly cell?: string;
  /** The path lists the keys from the top of the campaign, such as `components.steel.let.VR`. */
  readonly path: string;
  /** A map in a campaign workbook has these cells for its keys, whether they are filled or not. */
  readonly cells?: ReadonlyMap<string, Pick<Place, 'sheet' | 'cell'>>;
}

export function isInWorkbook({ sheet, cells }: Place): boolean {
  return sheet !== undefined || cells !== undefined;
}

/** A fault says where the input is wrong, what is wrong, and how to mend it. */
export interface Fault extends Omit<Place, 'cells'> {
  readonly cause: string;
  readonly remedy: string;
}

/** A workbook's user never sees key paths, so they are left out. */
export function describePlace(place: Place): string {
  const { file, line, sheet, cell } = place;
  const path = isInWorkbook(place) ? '' : place.path;
  const position = file === undefined ? line && `line ${line}` : line === undefined ? file : `${file}:${line}`;
  return [position, sheet && `sheet ${sheet}${cell ? `, cell ${cell}` : ''}`, path].filter(Boolean).join(': ');
}

function describeFault(fault: Fault): string {
  return `${[describePlace(fault), fault.cause].filter(Boolean).join(': ')}\n  ${fault.remedy}`;
}

/** Bad input throws this error, which carries every fault that was found. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly faults: readonly Fault[];

  constructor(faults: readonly Fault[]) {
    super(faults.map(describeFault).join('\n'));
    this.faults = faults;
  }
}

/** Faults are collected so that all are reported at once. A fault that many cases share is kept once. */
export class Faults {
  private readonly found = new Map<string, Fault>();

  get count(): number {
    return this.found.size;
  }

  /** `detail` says where it was first seen, and does not make a fault distinct. */
  add(place: Place, cause: string, remedy: string, detail?: string): void {
    const key = `${describePlace(place)}\n${cause}`;
    const { cells: _, ...where } = place;
    if (!this.found.has(key)) this.found.set(key, { ...where, cause: detail ? `${cause} (${detail})` : cause, remedy });
  }

  /** The faults come in the order of their lines. */
  all(): Fault[] {
    return [...this.found.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }

  throwIfAny(): void {
    if (this.count > 0) throw new InputError(this.all());
  }
}
