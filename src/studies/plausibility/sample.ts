/** The review looks at the cases in which a slip shows most: those at the ends and the middle of every axis. */

import type { CompiledGroup } from '../../analysis/compiled-group.ts';
import { type CompiledFormat, presentFactors } from '../../analysis/format-compiler.ts';
import type { Axis, VariableDefinition } from '../../campaign/campaign.ts';
import { type CaseGroup, numbersOf } from '../../campaign/cases.ts';
import { DESIGN_INPUT } from '../../campaign/resolver.ts';
import type { Definition, Scope } from '../../campaign/scope.ts';
import type { Remark } from '../../result/result.ts';
import { cached } from '../../util/cached.ts';
import type { Place } from '../../util/fault.ts';
import { type Point, type Probe, type Slopes, scaled } from './probe.ts';

export interface SampledCase {
  readonly index: number;
  /** Every variable is at its median, and the design is the one that the checks ask for, if there is one. */
  readonly point: Point;
  /** This says whether the checks are just met at the point. Bounds and listed sizes play no part in that. */
  readonly isAtLimit: boolean;
  readonly slopes: Slopes;
}

/** A sample stands for one group of cases under one format. */
export interface ReviewedGroup {
  readonly group: CompiledGroup;
  readonly scope: Scope;
  readonly probe: Probe;
  readonly cases: readonly SampledCase[];
  /** This gives words such as ` in the case steel, a 20`, and none for a lone case. */
  inCase(item: SampledCase): string;
  /** This gives words such as ` of the format present`, and none for a lone format. */
  readonly ofFormat: string;
}

/** An experiment on the formulas is repeated in at most this many cases. The ends and the middles come first. */
export const CASES_TRIED = 40;
/** A table's rows follow no order, so all are taken up to this many. */
const ROWS_IN_FULL = 1000;
/** The checks count as just met if they change from failing to passing within this share of the design. */
const NEAR_THE_LIMIT = 1e-3;
/** The adverse point has each variable at this |u|, where a sound design of a few variables is near its limit state. */
const ADVERSE = 2.5;

/** An end such as a share of 0 or 1 may switch a load off, so the middle one of the distinct values is taken too. */
function endsAndMiddle(values: readonly number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  const distinct = sorted.filter((value, i) => i === 0 || value !== sorted[i - 1]);
  return [0, distinct.length >> 1, distinct.length - 1].map((rank) => values.indexOf(distinct[rank]));
}

const picksOfAxes = new WeakMap<Axis, number[]>();

/** The first three picks are the least, the middle and the greatest value of the axis or of its first column. */
function picksOf(axis: Axis): number[] {
  return cached(picksOfAxes, axis, () => {
    const picks = numbersOf(axis).flatMap(({ values }) => endsAndMiddle(values));
    return axis.kind === 'table' && axis.weights.length <= ROWS_IN_FULL ? [...picks, ...axis.weights.keys()] : picks;
  });
}

/**
 * Each axis takes its picks in turn while the others are all at their middle, all least, and all greatest. For up to
 * three axes this includes every corner, and the count grows only linearly with further axes.
 */
function sampledIndices({ component, strides, cases }: CaseGroup): Set<number> {
  const offsets = component.axes.map((axis, a) => picksOf(axis).map((pick) => pick * strides[a]));
  const indices = new Set<number>();
  for (const count of [3, Number.POSITIVE_INFINITY]) {
    for (const level of [1, 0, 2]) {
      const anchor = offsets.reduce((index, own) => index + (own[level] ?? 0), cases[0]);
      indices.add(anchor);
      for (const own of offsets) for (const offset of own.slice(0, count)) indices.add(anchor - own[level] + offset);
    }
  }
  return indices;
}

function sampleCase(group: CompiledGroup, probe: Probe, index: number, factors: readonly number[]): SampledCase {
  const { design, checks } = probe.model;
  let point = probe.medians(group.designed(index, factors).item.inputs);
  // Without a design, any positive size serves as the start of the searches.
  if (!(point[DESIGN_INPUT] > 0)) point[DESIGN_INPUT] = design?.values?.[0] || 1;
  const margin = (ratio: number): number => probe.at(probe.margin, scaled(point, DESIGN_INPUT, ratio));
  let isAtLimit = checks.length > 0 && margin(1 - NEAR_THE_LIMIT) < 0 && margin(1 + NEAR_THE_LIMIT) > 0;
  if (checks.length > 0 && !isAtLimit) {
    const ratio = probe.multiplierToZero(probe.margin, point, DESIGN_INPUT, margin(1) >= 0 ? -1 : 1);
    isAtLimit = ratio > 0;
    if (isAtLimit) point = scaled(point, DESIGN_INPUT, ratio);
  }
  return { index, point, isAtLimit, slopes: probe.slopes(point) };
}

export function sampleOf(format: CompiledFormat, group: CompiledGroup, probe: Probe, isAlone: boolean): ReviewedGroup {
  const factors = presentFactors(format);
  return {
    group,
    scope: group.scope,
    probe,
    cases: Array.from(sampledIndices(group.resolved.group), (index) => sampleCase(group, probe, index, factors)),
    inCase: ({ index }) => (format.cases.count > 1 ? ` in the case ${format.cases.describe(index)}` : ''),
    ofFormat: isAlone ? '' : ` of the format ${format.format.name}`,
  };
}

/** This gives the case's point with every load high and every resistance low. */
export function adversePoint({ variables }: Probe, { point, slopes }: SampledCase): Point {
  const adverse = point.slice();
  for (const [i, { standard }] of variables.entries())
    adverse[standard] = slopes.ofVariables[i] > 0 ? -ADVERSE : ADVERSE;
  return adverse;
}

export function definitionOf({ probe, scope }: ReviewedGroup, i: number): VariableDefinition {
  return (scope.definitions.get(probe.variables[i].name) as Definition & { kind: 'variable' }).variable;
}

/** Loads and strengths have a characteristic value of their own or an extreme, and model uncertainties seldom do. */
export function hasNominal({ parameters }: VariableDefinition): boolean {
  return (['char', 'fractile', 'bias', 'max_of'] as const).some((key) => parameters.has(key));
}

/** A finding is a remark that does not yet say how to accept it. Of those with one kind, place and subject, the first is kept. */
export interface Finding extends Pick<Remark, 'kind' | 'message'> {
  readonly place: Place;
  readonly subject?: string;
}

export function placeOfName({ definitions }: Scope, name: string): Place {
  return definitions.get(name)?.place ?? { path: name };
}

/** Three digits are enough to recognise a number by. */
export function roughly(value: number): string {
  const rounded = Number(value.toPrecision(3));
  return Math.abs(rounded) >= 1e6 ? rounded.toExponential() : String(rounded);
}
