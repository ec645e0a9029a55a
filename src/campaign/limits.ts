/** The sizes past which a campaign is refused before it fills the memory. docs/limits.md states them. */
export const LIMITS = {
  cases: 2_000_000,
  /** Each combination of options has a scope of its own in each format. */
  scopes: 100_000,
  /** The names defined, summed over the scopes. */
  definitions: 5_000_000,
  /** Scopes that differ in more than plain numbers, each of which is compiled. */
  models: 5000,
  variables: 1000,
  /** Cases × variables, summed over the formats that are run: each has an α and a design point. */
  results: 100_000_000,
} as const;
