export const COMBINATION_RULES = ['turkstra', 'ferry-borges', 'wen'] as const;
export type CombinationRule = (typeof COMBINATION_RULES)[number];

/** One way in which the loads meet. These fields are a promise to users. */
export interface LoadCaseDetails {
  /** Under `turkstra` the load that leads; under `wen` the load, or the loads that coincide. */
  loads: string[];
  /** Of this load case alone, over the whole period; null where it cannot fail. */
  beta: number | null;
  design_point: Record<string, number> | null;
}

export interface CombinationDetails {
  rule: CombinationRule;
  /** The load that counts most: the leader of the worst load case, or else the one with the greatest α. */
  leading: string;
  /** Empty under `ferry-borges`, which has no separate load cases. */
  load_cases: LoadCaseDetails[];
}
