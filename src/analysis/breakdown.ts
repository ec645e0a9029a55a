/** A breakdown shows where the reliability lies: α² by variable, and β by component, by axis and by target. */
import { pickOf } from '../campaign/cases.ts';
import type { BetaGroup, Breakdown } from '../result/decisions.ts';
import { orNull } from '../result/summary.ts';
import { classNames } from '../result/target-classes.ts';
import { cached } from '../util/cached.ts';
import type { CaseAnalyses } from './case-analyses.ts';
import { caseIdentity } from './format-compiler.ts';
import type { CalibrationTargets } from './targets.ts';

const MAX_GROUPS = 20;
const RANGES = 10;
const MAX_NAMED_ROWS = 1000;

/** Sampling can give a β where FORM finds no design point, and so no α. */
function weightWithAlpha({ format: { weights }, firstOrderBetas }: CaseAnalyses): number {
  if (!firstOrderBetas.includes(Number.NaN)) return 1;
  return firstOrderBetas.reduce((sum, beta, index) => (Number.isNaN(beta) ? sum : sum + weights[index]), 0);
}

/** A variable's importance is the weighted mean of α² over the cases that have a design point, if those have weight. */
export function importanceOf(analyses: CaseAnalyses): Record<string, number> {
  const { groups, weights } = analyses.format;
  const total = weightWithAlpha(analyses);
  if (total === 0) return {};
  const importance = new Map<string, number>();
  for (const { model, cases } of groups) {
    for (const [k, { name }] of model.reliability.variables.entries()) {
      let sum = importance.get(name) ?? 0;
      for (const index of cases) sum += (weights[index] / total) * analyses.alphaAt(index, k) ** 2;
      importance.set(name, sum);
    }
  }
  return Object.fromEntries([...importance].sort((a, b) => b[1] - a[1]));
}

class Tally {
  weight = 0;
  sum = 0;
  least = Number.POSITIVE_INFINITY;
  greatest = Number.NEGATIVE_INFINITY;
  /** The target is NaN once two cases differ in it. */
  target: number | undefined;

  add(weight: number, sum: number, least: number, greatest: number, target: number): void {
    this.target = this.target === undefined || this.target === target ? target : Number.NaN;
    this.weight += weight;
    this.sum += sum;
    this.least = Math.min(this.least, least);
    this.greatest = Math.max(this.greatest, greatest);
  }
}

type Tallies = Map<string | number, Tally>;

function groupsOf(tallies: Iterable<readonly [string | number, Tally]>, withTargets: boolean): BetaGroup[] {
  return Array.from(tallies, ([label, { weight, sum, least, greatest, target = Number.NaN }]) => ({
    label,
    weight,
    mean_beta: weight > 0 ? sum / weight : null,
    min_beta: least,
    max_beta: greatest,
    ...(withTargets && { target: orNull(target) }),
  }));
}

/** Numbers are sorted, and joined into ranges if there are many. Options keep the campaign's order. */
function arranged(tallies: Tallies): Tallies {
  const values = [...tallies.keys()];
  if (!values.every((value) => typeof value === 'number')) return tallies;
  values.sort((a, b) => a - b);
  const width = (values[values.length - 1] - values[0]) / RANGES;
  const edges = Array.from({ length: RANGES + 1 }, (_, k) => Number((values[0] + k * width).toPrecision(6)));
  const joined: Tallies = new Map();
  for (const value of values) {
    const range = Math.min(RANGES - 1, Math.floor((value - values[0]) / width));
    const label = values.length > MAX_GROUPS ? `${edges[range]} to ${edges[range + 1]}` : value;
    const { weight, sum, least, greatest, target = Number.NaN } = tallies.get(value) as Tally;
    cached(joined, label, () => new Tally()).add(weight, sum, least, greatest, target);
  }
  return joined;
}

/** The first and the last case of each group show which labels go with its target. */
function classesOf({ format }: CaseAnalyses, targets: readonly number[], tallies: Tallies): BetaGroup[] {
  const samples = format.groups.flatMap(({ cases }, position) =>
    [cases[0], cases[cases.length - 1]].map((index) => ({
      ...caseIdentity(format, index),
      target: orNull(targets[position]),
    })),
  );
  const named = Array.from(
    classNames(samples),
    ([target, name]) => [name, tallies.get(target ?? Number.NaN) as Tally] as const,
  );
  return groupsOf(named, true);
}

export function breakdownOf(analyses: CaseAnalyses, { byGroup: targets }: CalibrationTargets): Breakdown {
  const { format, betas } = analyses;
  const { groups, weights } = format;
  const targetsDiffer = new Set(targets).size > 1;
  const classes: Tallies = new Map();
  const components: Tallies = new Map();
  const axes = new Map<string, Tallies>();
  const tallyOf = (tallies: Tallies, label: string | number): Tally => cached(tallies, label, () => new Tally());
  const count = (tally: Tally, index: number): void =>
    tally.add(
      weights[index],
      weights[index] * betas[index],
      betas[index],
      betas[index],
      targets[format.cases.groupOf[index]],
    );
  for (const [position, { resolved }] of groups.entries()) {
    const { group } = resolved;
    const whole = tallyOf(components, group.component.name);
    for (const tally of [whole, tallyOf(classes, targets[position])])
      for (const index of group.cases) count(tally, index);
    for (const { name, axis, isRow, of } of group.labels) {
      // A long table is told by its columns: ranges of row numbers mean nothing, and its names would list every case.
      const mostRows = typeof of(0) === 'number' ? MAX_GROUPS : MAX_NAMED_ROWS;
      if (isRow && group.component.axes[axis].weights.length > mostRows) continue;
      const tallies = cached(axes, name, (): Tallies => new Map());
      const byPick: Tally[] = [];
      for (const index of group.cases) {
        const pick = pickOf(group, axis, index);
        byPick[pick] ??= tallyOf(tallies, of(pick));
        count(byPick[pick], index);
      }
    }
  }
  return {
    components: groupsOf(components, targetsDiffer),
    axes: Object.fromEntries(Array.from(axes, ([name, tallies]) => [name, groupsOf(arranged(tallies), targetsDiffer)])),
    ...(targetsDiffer && { classes: classesOf(analyses, targets, classes) }),
  };
}
