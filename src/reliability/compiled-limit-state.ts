/** A formula and its variables' transforms are compiled into one function G(u), with its exact derivatives. */

import { negate } from '../formula/arithmetic.ts';
import { type Compiled, compile, invariantsOf, toVectorFunction } from '../formula/compile.ts';
import { gradient } from '../formula/derivative.ts';
import { canVanish, divisorsIn } from '../formula/divisors.ts';
import { enclosure } from '../formula/enclosure.ts';
import { type Expr, isConstant, type Slot, slot, slotsOf, substitute } from '../formula/expression.ts';
import { dot, norm, scaled, times, typedVector, type Vector } from '../numerics/vector.ts';
import type { JointDistribution } from './joint-distribution.ts';
import type { Failure, LimitState } from './limit-state.ts';
import { acrossRemovablePole, besideMedian } from './removable-poles.ts';

/** A function of u gives the values of some formulas. It reuses the array that it returns. */
export type Values = (u: Float64Array) => Float64Array;

/** The Nataf correlations are differenced over this share of a parameter, far above the error of their root search. */
const CORRELATION_STEP = 1e-4;

/** The inner loops pass u alone, so each piece of work first calls `bind` with its own parameters. */
export class CompiledLimitState implements LimitState {
  readonly dimension: number;
  readonly joint: JointDistribution;
  /** The formula is written in the variables' `value` slots. */
  readonly formula: Expr;
  /** A formula that holds no variable is not random. */
  readonly isRandom: boolean;
  /** The formula has a pole only where one of these is zero. */
  readonly divisors: readonly Expr[];
  /** The expression is G as a function of the correlated normal variables y, and the slopes are ∂G/∂y. */
  private readonly expression: Expr;
  private readonly slopes: readonly Expr[];
  private readonly invariants: Expr[];
  private readonly prepare: (parameters: Float64Array) => Float64Array;
  private readonly withGradient: Compiled;
  private readonly valueAlone: Compiled;
  private secondDerivatives?: Values;
  private divisorsAt?: Values;
  private readonly out: Float64Array;
  private readonly y: Float64Array;
  /** The next four fields hold a copy of the bound parameters, and what follows from them. */
  private readonly parameters: Float64Array;
  private prepared: Float64Array = new Float64Array(0);
  private root: number[][] | undefined;
  private fault: Failure | undefined;
  private bindings = 0;
  private origin?: { readonly value: number; readonly slope: number };
  private bounds?: Values;

  /** Sampling needs no gradient, which is slow to compile for a large system. */
  constructor(joint: JointDistribution, formula: Expr, { hasGradient } = { hasGradient: true }) {
    const { normals, model } = joint;
    this.joint = joint;
    this.formula = formula;
    this.dimension = normals.length;
    [this.expression] = this.inNormals([formula]);
    this.divisors = divisorsIn(formula, joint.values).filter((divisor) => canVanish(this.inNormals([divisor])[0]));
    this.slopes = hasGradient ? gradient(this.expression, normals) : [];
    this.isRandom = this.slopes.some((slope) => !isConstant(slope, 0));
    const outputs = [...this.slopes, this.expression];
    this.invariants = invariantsOf(outputs, normals);
    this.prepare = toVectorFunction(this.invariants, model.parameters);
    this.withGradient = compile(outputs, normals, this.invariants);
    this.valueAlone = compile([this.expression], normals, this.invariants);
    this.out = new Float64Array(this.dimension + 1);
    this.y = new Float64Array(this.dimension);
    this.parameters = new Float64Array(model.parameters.length);
  }

  /** G depends on the parameters at these positions. */
  usedParameters(): number[] {
    const used = slotsOf(this.invariants);
    const { model, correlationParameters } = this.joint;
    return model.parameters.flatMap((parameter, i) =>
      used.has(parameter) || correlationParameters.includes(i) ? [i] : [],
    );
  }

  /** The parameters are copied. Binding the same values again costs only their comparison. */
  bind(given: Vector): Failure | undefined {
    const { parameters } = this;
    let equal = 0;
    while (equal < parameters.length && isSameNumber(parameters[equal], given[equal])) equal++;
    if (equal < parameters.length || this.bindings === 0) {
      for (let i = equal; i < parameters.length; i++) parameters[i] = given[i];
      const root = this.joint.root(parameters);
      this.root = Array.isArray(root) ? root : undefined;
      this.fault = root && 'cause' in root ? { status: 'invalid-model', message: root.cause } : undefined;
      this.prepared = this.prepare(parameters);
      this.origin = undefined;
      this.bindings++;
    }
    return this.fault;
  }

  value(u: Float64Array): number {
    this.valueAlone(this.correlated(u), this.prepared, this.out, 0);
    const value = this.out[0];
    const beside = Number.isNaN(value) && besideMedian(this, u);
    return beside ? this.value(beside) : value;
  }

  valueAndGradient(u: Float64Array, result: Float64Array): number {
    const { out, dimension, root } = this;
    this.withGradient(this.correlated(u), this.prepared, out, 0);
    for (let i = 0; i < dimension; i++) result[i] = root ? dot(root[i], out) : out[i];
    const value = out[dimension];
    const beside = Number.isNaN(value) && besideMedian(this, u);
    return beside ? this.valueAndGradient(beside, result) : value;
  }

  atOrigin(): { readonly value: number; readonly slope: number } {
    if (this.origin) return this.origin;
    const [u, gradient] = [typedVector(this.dimension), typedVector(this.dimension)];
    const value = this.slopes.length > 0 ? this.valueAndGradient(u, gradient) : this.value(u);
    this.origin = { value, slope: norm(gradient) };
    return this.origin;
  }

  /** Within the radius every |y| is below it too, so interval arithmetic on that box may prove that sign · G > 0. */
  keepsSign(sign: number, radius: number): boolean {
    this.bounds ??= this.compileBounds();
    return sign * this.bounds(typedVector(1, [radius]))[sign > 0 ? 0 : 1] > 0;
  }

  /** The signs of ∂G/∂y are those of the variables' own effects, whatever their correlations. */
  marginalSlopes(u: Float64Array): number[] {
    this.valueAndGradient(u, typedVector(this.dimension));
    return scaled(this.out, 1).slice(0, this.dimension);
  }

  /** The sum w · y grows fastest in the direction S w of u. */
  likeliestDirection(weights: number[]): number[] {
    return this.root ? times(this.root, weights) : weights;
  }

  /** ∇²G is given by rows. On a 0/0 it is rounding noise, so the mean of two sides is taken. */
  hessian(u: Float64Array): Float64Array {
    if (this.divisors.length > 0) this.divisorsAt ??= this.compileBeside(this.divisors);
    const sides = this.divisorsAt && acrossRemovablePole(this, this.divisorsAt, u);
    if (!sides) return this.exactHessian(u);
    const [first, second] = sides.map((side) => this.exactHessian(side));
    return second.map((value, at) => (value + first[at]) / 2);
  }

  /** ∂G/∂p is exact, but for a parameter's effect on the Nataf correlations, which is a central difference. */
  parameterGradient(positions: readonly number[]): Values {
    const { normals, model, correlationParameters } = this.joint;
    const slots = positions.map((position) => model.parameters[position]);
    const partials = compile(gradient(this.expression, slots), normals, model.parameters);
    const result = new Float64Array(positions.length);
    return (u) => {
      partials(this.correlated(u), this.parameters, result, 0);
      if (!this.root) return result;
      this.withGradient(this.correlated(u), this.prepared, this.out, 0);
      for (const [k, position] of positions.entries()) {
        if (correlationParameters.includes(position)) result[k] += this.throughCorrelation(u, position);
      }
      return result;
    };
  }

  /** Further formulas in the same variables are evaluated at whatever parameters are bound to this one. */
  compileBeside(formulas: readonly Expr[]): Values {
    return this.compileInNormals(this.inNormals(formulas));
  }

  private compileBounds(): Values {
    const { values, normals, physicals } = this.joint;
    const radius = slot();
    const [below, above] = [negate(radius), radius].map((end) =>
      substitute(physicals, new Map(normals.map((y) => [y, end]))),
    );
    const box = new Map(values.map((value, i) => [value, [below[i], above[i]] as const]));
    return this.compileIn([radius], enclosure(this.formula, box));
  }

  private compileInNormals(outputs: readonly Expr[]): Values {
    const valuesAt = this.compileIn(this.joint.normals, outputs);
    return (u) => valuesAt(this.correlated(u));
  }

  private compileIn(slots: readonly Slot[], outputs: readonly Expr[]): Values {
    const invariants = invariantsOf(outputs, slots);
    const prepare = toVectorFunction(invariants, this.joint.model.parameters);
    const compiled = compile(outputs, slots, invariants);
    const values = new Float64Array(outputs.length);
    let known = { binding: -1, prepared: values as Float64Array };
    return (x) => {
      if (known.binding !== this.bindings) known = { binding: this.bindings, prepared: prepare(this.parameters) };
      compiled(x, known.prepared, values, 0);
      return values;
    };
  }

  private inNormals(formulas: readonly Expr[]): Expr[] {
    const { values, physicals } = this.joint;
    return substitute(formulas, new Map(values.map((value, i) => [value, physicals[i]])));
  }

  /** The Hessian in u is S H S, for the Hessian H in y. */
  private exactHessian(u: Float64Array): Float64Array {
    this.secondDerivatives ??= this.compileHessian();
    const hessian = this.secondDerivatives(u);
    const { root, dimension: n } = this;
    if (!root) return hessian;
    const half = root.map((_, i) => times(root, hessian.subarray(i * n, (i + 1) * n)));
    const columns = root.map((_, j) => half.map((row) => row[j]));
    return Float64Array.from(columns.flatMap((column) => times(root, column)));
  }

  /** Only the entries of H that are not always zero are computed. */
  private compileHessian(): Values {
    const n = this.dimension;
    const entries = this.slopes.flatMap((slope, row) =>
      gradient(slope, this.joint.normals.slice(0, row + 1)).flatMap((expr, column) =>
        isConstant(expr, 0) ? [] : [{ expr, row, column }],
      ),
    );
    const entriesAt = this.compileInNormals(entries.map(({ expr }) => expr));
    return (u) => {
      const values = entriesAt(u);
      const hessian = typedVector(n * n);
      for (let k = 0; k < entries.length; k++) {
        const { row, column } = entries[k];
        hessian[row * n + column] = values[k];
        hessian[column * n + row] = values[k];
      }
      return hessian;
    };
  }

  /** The result is ∇_y G · (∂S/∂p) u, with ∇_y G in `out`. */
  private throughCorrelation(u: Float64Array, position: number): number {
    const step = CORRELATION_STEP * (Math.abs(this.parameters[position]) || 1);
    const [below, above] = [-step, step].map((change) => {
      const root = this.joint.root(this.parameters.with(position, this.parameters[position] + change));
      // At the edge of the attainable correlations the difference is one-sided.
      return Array.isArray(root) ? { change, root } : { change: 0, root: this.root as number[][] };
    });
    return (dot(times(above.root, u), this.out) - dot(times(below.root, u), this.out)) / (above.change - below.change);
  }

  private correlated(u: Float64Array): Float64Array {
    const { root, y } = this;
    if (!root) return u;
    for (let i = 0; i < y.length; i++) y[i] = dot(root[i], u);
    return y;
  }
}

/** 0 and −0 differ as divisors. `Object.is` is slow, so only zeros are put to it. */
function isSameNumber(a: number, b: number): boolean {
  return a === b && (a !== 0 || Object.is(a, b));
}
