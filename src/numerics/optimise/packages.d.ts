declare module 'optimization-js' {
  interface Dimension {
    random_sample(): number;
  }
  export function dummy_minimize(f: (x: number[]) => number, dimensions: Dimension[], calls: number): unknown;
  export function minimize_L_BFGS(
    f: (x: number[]) => number,
    gradient: (x: number[]) => number[],
    start: number[],
  ): unknown;
}
