/** What a result says of a system. These fields are a promise to users. */

/** The least and the greatest β that a pair of bounds allows. */
export interface BetaBounds {
  min: number;
  max: number;
}

export interface ModeDetails {
  /** The names from the top of the system down to it, joined by ` / `. */
  name: string;
  /** Of the mode alone; null where it cannot fail, or has no design point of its own. */
  beta: number | null;
  alpha: Record<string, number> | null;
  /** Its part in the system's β: the derivatives of that β with respect to the modes' β, scaled to sum to 1. */
  share: number;
}

/** All at first order, for the linearised modes. Each comparison is absent where it does not apply. */
export interface SystemDetails {
  modes: ModeDetails[];
  /** Between the modes, in their order; null for one without an α. */
  correlations: (number | null)[][];
  simple_bounds?: BetaBounds;
  ditlevsen_bounds?: BetaBounds;
  dunnett_sobel_bounds?: BetaBounds;
  /** β by the approximations of Thoft-Christensen and Sørensen. */
  average_correlation?: { correlation: number; beta: number };
  equivalent_correlation?: { correlation: number; beta: number };
}
