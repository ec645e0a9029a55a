/** Some faults show only once a case's numbers are filled in, and some stop one command but not another. */

import type { Campaign } from '../campaign/campaign.ts';
import { formulaOf } from '../campaign/resolved-group.ts';
import { DESIGN_INPUT } from '../campaign/resolver.ts';
import { placeOfKey, stating, under, worded } from '../campaign/wording.ts';
import { type Faults, isInWorkbook } from '../util/fault.ts';
import type { CompiledCase } from './compiled-group.ts';
import { CompiledConstraint } from './constraint.ts';
import { type CompiledFormat, presentFactors } from './format-compiler.ts';

/** The variables and correlations of every case are tested at the run's factors. */
export function validateCases(format: CompiledFormat, faults: Faults): void {
  const factors = presentFactors(format);
  for (const group of format.groups) {
    const { dependsOn } = group.compiledModel.requirements;
    const { correlationParameters } = group.problem.joint;
    const correlationsVary = correlationParameters.some(
      (position) => group.model.inputs[position].source.kind === 'axis',
    );
    const needsDesign = dependsOn.design || correlationParameters.includes(DESIGN_INPUT);
    for (const index of dependsOn.axis || correlationsVary || needsDesign ? group.cases : group.cases.slice(0, 1)) {
      const item = needsDesign ? group.designed(index, factors).item : group.caseAt(index, factors);
      const where = (): string[] => (format.cases.count > 1 ? [`in the case ${format.cases.describe(index)}`] : []);
      if (!validateVariables(item, faults, where) || !validateCorrelations(item, faults, where)) break;
    }
  }
}

function validateVariables(
  { group: { compiledModel, scope }, inputs }: CompiledCase,
  faults: Faults,
  where: () => string[],
): boolean {
  const broken = compiledModel.requirements.broken(inputs);
  for (const { variable, key, cause, remedy, detail } of broken) {
    const stated = formulaOf(scope, { kind: 'parameter', name: variable, key }) ?? scope.definitions.get(variable);
    faults.add(stated?.place ?? { path: variable }, cause, remedy, [detail, ...where()].join(' '));
  }
  return broken.length === 0;
}

function validateCorrelations({ group, design, inputs }: CompiledCase, faults: Faults, where: () => string[]): boolean {
  const { joint } = group.problem;
  if (Number.isNaN(design) && joint.correlationParameters.includes(DESIGN_INPUT)) return true;
  const root = joint.root(inputs);
  if (!root || Array.isArray(root)) return true;
  const pair = group.scope.correlations[root.pair ?? 0];
  // A workbook's user is sent to the cell of the number.
  const { place } = isInWorkbook(pair.place) ? pair.coefficient : pair;
  const blamed = root.pair === undefined ? { ...place, path: place.path.replace(/(\.\d+|\[\d+\])$/, '') } : place;
  faults.add(blamed, root.cause, root.remedy, where()[0]);
  return false;
}

/** Designing to the limit of the code needs checks; designing to the target does not. */
export function requireChecks(format: CompiledFormat, faults: Faults): void {
  for (const { scope } of format.groups) {
    if (!scope.design || scope.checks.size > 0) continue;
    const { name, place } = scope.design;
    const check = `${name} * R.k / γM >= γS * S.k`;
    const example = worded(place, `checks: { strength: ${check} }`, `${check} ${under(place, 'checks')}`);
    const remedy = `Add the code's inequality, such as ${example}.`;
    faults.add(place, `no check fixes the design parameter ${name}`, remedy, `in the format ${format.format.name}`);
  }
}

/** A calibration needs a target or an amount, where an evaluation does not. */
export function requireGoal(
  campaign: Campaign,
  format: CompiledFormat,
  baseline: CompiledFormat,
  faults: Faults,
): void {
  const constraints = format.constraints.map((constraint) => new CompiledConstraint(constraint, format));
  const constrainsTarget = constraints.some(({ uses }) => uses.has('target') || uses.has('target_pf'));
  const untargeted = format.groups.find(
    ({ compiledModel, scope }) => (compiledModel.needsTarget || constrainsTarget) && scope.target === undefined,
  );
  if (untargeted && !campaign.match && !format.format.match) {
    const some = format.groups.some(({ scope }) => scope.target !== undefined);
    const { place } = campaign.layer;
    faults.add(
      placeOfKey(place, 'target'),
      'there is no target to calibrate to',
      `Add one to the campaign, such as ${stating(place, 'target', 3.8)}.`,
      some ? `for ${untargeted.resolved.group.description}` : undefined,
    );
  }
  const needsMaterial = format.format.objective === 'material' || constraints.some(({ uses }) => uses.has('material'));
  if (needsMaterial && [...format.groups, ...baseline.groups].some(({ model }) => !model.amount)) {
    faults.add(
      format.format.layer.place,
      'material is asked for, but a case has no amount',
      'Give it a design parameter, or an amount formula.',
    );
  }
}
