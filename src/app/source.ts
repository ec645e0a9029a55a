/** The page and its workers know a campaign by these plain data. */

export interface Source {
  /** This is the name of the campaign's file, such as `timber.yaml`. */
  readonly name: string;
  /** The text is YAML. A workbook is turned into it when it is opened. */
  readonly text: string;
  /** The campaign's tables and catalogue files are held by the names that it gives them. */
  readonly files: Readonly<Record<string, Uint8Array>>;
}

/** A path leads to a value by keys in their standard spelling, the user's own names, and positions in lists. */
export type Path = readonly (string | number)[];

/** Every scalar is held as the text that was typed, so that 6.10 is not 6.1. A map keeps its order. */
export type Value = string | readonly Value[] | ReadonlyMap<string, Value>;

/** `set` makes the maps on its way, and appends where a position is the length of a list. `rename` keeps the key's place. */
export type Edit =
  | { readonly kind: 'set'; readonly path: Path; readonly value: Value }
  | { readonly kind: 'remove'; readonly path: Path }
  | { readonly kind: 'rename'; readonly path: Path; readonly to: string };

/** A `fault` stops a run, a `remark` names a likely slip, and a `warning` is anything else to know. */
export interface Notice {
  readonly severity: 'fault' | 'remark' | 'warning';
  /** The message gives the cause and the remedy. */
  readonly message: string;
  /** The path is the longest one to the place that exists in the text. It is empty for the campaign as a whole. */
  readonly path: Path;
  readonly line?: number;
}
