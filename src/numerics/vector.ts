/** Small vectors and matrices are plain arrays, because these functions are called too often for a matrix library. */

export type Vector = ArrayLike<number>;

/** V8 gives a typed array of more than 8 numbers memory of its own, which costs microseconds. Short ones share a block. */
const BLOCK_LENGTH = 1024;
let block = new ArrayBuffer(0);
let blockUsed = BLOCK_LENGTH;

/** The vector is zero, or a copy of `values`. Inner loops take their typed arrays from here. */
export function typedVector(length: number, values?: Vector): Float64Array {
  if (length > BLOCK_LENGTH / 4) return values ? Float64Array.from(values) : new Float64Array(length);
  if (blockUsed + length > BLOCK_LENGTH) [block, blockUsed] = [new ArrayBuffer(8 * BLOCK_LENGTH), 0];
  const vector = new Float64Array(block, 8 * blockUsed, length);
  blockUsed += length;
  if (values) for (let i = 0; i < length; i++) vector[i] = values[i];
  return vector;
}

export function typedCopy(values: Vector): Float64Array {
  return typedVector(values.length, values);
}

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function largestMagnitude(a: Vector): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

/** The result is a + factor · b. */
export function addScaled(a: Vector, factor: number, b: Vector): number[] {
  const sum: number[] = [];
  for (let i = 0; i < a.length; i++) sum.push(a[i] + factor * b[i]);
  return sum;
}

export function scaled(a: Vector, factor: number): number[] {
  const product: number[] = [];
  for (let i = 0; i < a.length; i++) product.push(a[i] * factor);
  return product;
}

export function distance(a: Vector, b: Vector): number {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) * (a[i] - b[i]);
  return Math.sqrt(squares);
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

export function unitVector(length: number, index: number, size = 1): number[] {
  const unit = zeros(length);
  unit[index] = size;
  return unit;
}

export function identity(size: number, diagonal = 1): number[][] {
  return Array.from({ length: size }, (_, index) => unitVector(size, index, diagonal));
}

export function times(matrix: readonly Vector[], a: Vector): number[] {
  return matrix.map((row) => dot(row, a));
}

/** The result is the point of the box that is nearest to x. */
export function intoBox(x: readonly number[], lower: Vector, upper: Vector): number[] {
  return x.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Cholesky's factor L of a symmetric A = L Lᵀ is given by rows. It is undefined unless A is positive definite. */
export function choleskyFactor(matrix: readonly Vector[]): Float64Array | undefined {
  const n = matrix.length;
  const lower = typedVector(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i * n + k] * lower[j * n + k];
      if (j === i && !(rest > 0)) return undefined;
      lower[i * n + j] = j === i ? Math.sqrt(rest) : rest / lower[j * n + j];
    }
  }
  return lower;
}

/** The result solves L x = b. */
export function solveLower(lower: Vector, b: Vector): number[] {
  const n = b.length;
  const x = scaled(b, 1);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i * n + k] * x[k];
    x[i] /= lower[i * n + i];
  }
  return x;
}

/** The result solves Lᵀ x = b. */
export function solveUpper(lower: Vector, b: Vector): number[] {
  const n = b.length;
  const x = scaled(b, 1);
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) x[i] -= lower[k * n + i] * x[k];
    x[i] /= lower[i * n + i];
  }
  return x;
}

/** The result solves A x = b for a symmetric A, and is undefined unless A is positive definite. */
export function solveDefinite(matrix: readonly Vector[], b: Vector): number[] | undefined {
  const lower = choleskyFactor(matrix);
  return lower && solveUpper(lower, solveLower(lower, b));
}
