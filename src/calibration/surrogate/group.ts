/**
 * The surrogate gives the designs and β of a group of cases at any factors. The inner loops of every search are here:
 * short passes over typed arrays, which the JavaScript engine optimises within the first few evaluations.
 */

import type { CompiledGroup } from '../../analysis/compiled-group.ts';
import type { CaseTerm } from '../../analysis/compiled-model.ts';
import { type CompiledFormat, presentFactors } from '../../analysis/format-compiler.ts';
import type { CalibrationTargets } from '../../analysis/targets.ts';
import { DESIGN_INPUT } from '../../campaign/resolver.ts';
import type { DesignColumns } from '../../design/check-design.ts';
import { typedVector } from '../../numerics/vector.ts';
import type { Analysis, Sensitivity } from '../../reliability/problem.ts';
import { type BetaCurves, type Corrections, type CurveStore, SOURCES } from './curves.ts';

/** The columns follow the order of the group's cases. The next evaluation of the group overwrites them. */
export interface GroupValues extends DesignColumns {
  readonly betas: Float64Array;
  /** These are dβ/dz. */
  readonly slopes: Float64Array;
  /** These are ∂β/∂γ at a fixed design, for each factor of one case after another. */
  readonly directSlopes: Float64Array;
}

/** Known design points are followed until an input has moved by this share; a curve's knots lie five times as far apart. */
const NEARBY = 0.02;

export class GroupSurrogate {
  readonly group: CompiledGroup;
  private readonly targets: CalibrationTargets;
  /** There are no curves where a free factor enters the limit state or a distribution. */
  readonly curves: BetaCurves | undefined;
  /** The invariants of one case follow those of another. */
  private readonly invariants: Float64Array;
  /** Each of the model's factors has this position in the format. */
  private readonly positions: readonly number[];
  /** These of the model's factors enter β directly. */
  private readonly direct: readonly number[];
  private readonly sensitivity: Sensitivity;
  /** An evaluation starts from the last designs, and from each case's last full analysis. That changes its time alone. */
  private readonly last: { readonly values: GroupValues; readonly analyses: (Analysis | undefined)[] };

  constructor(
    format: CompiledFormat,
    position: number,
    targets: CalibrationTargets,
    curves: BetaCurves | undefined,
    last?: GroupSurrogate['last'],
  ) {
    const group = format.groups[position];
    const { resolved, compiledModel, problem, cases } = group;
    const factors = presentFactors(format);
    const rows = cases.map((index) =>
      compiledModel.invariants(
        group.caseAt(index, factors).inputs,
        targets.byGroup[position],
        targets.baselineAmounts[index],
      ),
    );
    this.group = group;
    this.targets = targets;
    this.curves = curves;
    this.invariants = new Float64Array(cases.length * rows[0].length);
    for (const [k, row] of rows.entries()) this.invariants.set(row, k * row.length);
    this.positions = resolved.factors.map(({ factor }) => factor);
    this.direct = directFactors(format, group);
    this.sensitivity = problem.sensitivity([DESIGN_INPUT, ...this.direct.map((k) => resolved.factors[k].input)]);
    this.last = last ?? { values: newValues(cases.length, this.positions.length), analyses: [] };
  }

  /** The copy is for a format with other numbers. Without `keepsCurves`, a group whose numbers differ is analysed at every step. */
  changed(
    format: CompiledFormat,
    position: number,
    targets: CalibrationTargets,
    change: { isChanged: boolean; keepsCurves: boolean },
  ): GroupSurrogate {
    if (format.groups[position] === this.group && targets === this.targets) return this;
    // A correction is linear in ln z, so it cannot change the slope at a design that is not positive.
    const hasCurves = !change.isChanged || (change.keepsCurves && this.last.values.designs.every((z) => z > 0));
    return new GroupSurrogate(format, position, targets, hasCurves ? this.curves : undefined, this.last);
  }

  /** There are no values if a case has no design or no β. */
  valuesAt(factors: readonly number[], corrections: Corrections): GroupValues | undefined {
    const { values } = this.last;
    const { designs, betas, slopes } = values;
    const { cases, compiledModel } = this.group;
    for (let position = 0; position < cases.length; position++)
      if (corrections.sources[cases[position]] === SOURCES.direct) designs[position] = Number.NaN;
    if (
      compiledModel.designer?.designAll(
        this.positions.map((at) => factors[at]),
        this.invariants,
        values,
      ) === false
    )
      return undefined;
    if (this.curves?.readAll(designs, corrections, betas, slopes) === 0) return values;
    for (let position = 0; position < betas.length; position++) {
      const isRead = this.curves && !Number.isNaN(betas[position]);
      if (!isRead && !this.analyse(position, factors, corrections)) return undefined;
    }
    return values;
  }

  /** The result is the weighted sum of a term over the cases. Its derivatives in the format's factors are added to `gradient`. */
  sum(
    { compute, outputs }: CaseTerm,
    factors: readonly number[],
    values: GroupValues,
    weights: Float64Array,
    gradient: Float64Array,
  ): number {
    const { positions, invariants } = this;
    const { cases } = this.group;
    const { designs, designSlopes, betas, slopes, directSlopes } = values;
    const count = positions.length;
    const stride = invariants.length / cases.length;
    const x = typedVector(count + 2);
    const out = typedVector(outputs);
    for (let k = 0; k < count; k++) x[k + 1] = factors[positions[k]];
    const holdsFactors = outputs > 3;
    const isPlain = this.direct.length === 0 && !holdsFactors;
    let total = 0;
    for (let position = 0; position < cases.length; position++) {
      const weight = weights[cases[position]];
      x[0] = designs[position];
      x[count + 1] = betas[position];
      compute(x, invariants, out, position * stride);
      total += weight * out[0];
      const perDesign = weight * (out[1] + out[2] * slopes[position]);
      for (let k = 0; k < count; k++) gradient[positions[k]] += perDesign * designSlopes[position * count + k];
      if (isPlain) continue;
      for (let k = 0; k < count; k++) {
        gradient[positions[k]] +=
          weight * (out[2] * directSlopes[position * count + k] + (holdsFactors ? out[3 + k] : 0));
      }
    }
    return total;
  }

  /** The group's values are copied into the arrays of the whole format. */
  copyInto(whole: Record<'designs' | 'betas' | 'betaGradients', Float64Array>, values: GroupValues): void {
    const { positions } = this;
    const { cases } = this.group;
    const count = positions.length;
    const width = whole.betaGradients.length / whole.betas.length;
    for (let position = 0; position < cases.length; position++) {
      const index = cases[position];
      whole.designs[index] = values.designs[position];
      whole.betas[index] = values.betas[position];
      for (let k = 0, at = position * count; k < count; k++, at++) {
        whole.betaGradients[index * width + positions[k]] =
          values.slopes[position] * values.designSlopes[at] + values.directSlopes[at];
      }
    }
  }

  private analyse(position: number, factors: readonly number[], corrections: Corrections): boolean {
    const { values, analyses } = this.last;
    const { problem, cases } = this.group;
    const index = cases[position];
    const item = this.group.caseAt(index, factors, values.designs[position]);
    const { inputs, design } = item;
    const known = corrections.sources[index] === SOURCES.direct ? undefined : analyses[position];
    const isNear =
      known &&
      problem.usedParameters.every((i) => Math.abs(inputs[i] - known.parameters[i]) <= NEARBY * Math.abs(inputs[i]));
    const point = isNear ? item.follow(known, 0) : item.analyse();
    if (point.status !== 'converged') return false;
    if (!isNear) analyses[position] = point;
    const found = this.sensitivity(point);
    values.betas[position] = point.beta + corrections.at(index, design);
    values.slopes[position] = found[0] + (corrections.slopes[index] === 0 ? 0 : corrections.slopes[index] / design);
    for (const [i, k] of this.direct.entries())
      values.directSlopes[position * this.positions.length + k] = found[i + 1];
    return true;
  }
}

function newValues(cases: number, factors: number): GroupValues {
  return {
    designs: new Float64Array(cases).fill(Number.NaN),
    designSlopes: new Float64Array(cases * factors),
    betas: new Float64Array(cases),
    slopes: new Float64Array(cases),
    directSlopes: new Float64Array(cases * factors),
  };
}

/** A free factor is direct if it enters the limit state or a distribution. */
function directFactors(format: CompiledFormat, { resolved, problem }: CompiledGroup): number[] {
  return resolved.factors.flatMap(({ input, factor }, k) =>
    problem.usedParameters.includes(input) && format.factors[factor].range ? [k] : [],
  );
}

export function groupSurrogates(
  format: CompiledFormat,
  targets: CalibrationTargets,
  store: CurveStore,
): GroupSurrogate[] {
  return format.groups.map((group, position) => {
    const hasCurves = group.compiledModel.designer && directFactors(format, group).length === 0;
    return new GroupSurrogate(
      format,
      position,
      targets,
      hasCurves ? store.curvesOf(group, presentFactors(format)) : undefined,
    );
  });
}
