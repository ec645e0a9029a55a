/** Each variable is drawn from the engine's own law, with the numbers of one case. */
import { FormatCompiler, groupOf, presentFactors } from '../../analysis/format-compiler.ts';
import type { Campaign } from '../../campaign/campaign.ts';
import { CaseSet, numbersOf, pickOf } from '../../campaign/cases.ts';
import { planCampaign } from '../../campaign/plan.ts';
import { readCampaign } from '../../campaign/read/index.ts';
import { statedValue } from '../../campaign/resolved-group.ts';
import { type Source as InputSource, Resolver } from '../../campaign/resolver.ts';
import { mergeLayers, type Scope } from '../../campaign/scope.ts';
import { toVectorFunction } from '../../formula/compile.ts';
import { slot, slotsOf } from '../../formula/expression.ts';
import { cached } from '../../util/cached.ts';
import { Faults, InputError } from '../../util/fault.ts';
import type { Path, Source, Value } from '../source.ts';
import { isList, isMap } from '../values.ts';
import { campaignOf, filesOf } from './campaign.ts';

export type Curve = readonly (readonly [x: number, density: number])[];

export interface LawView {
  readonly mean: number;
  readonly sd: number;
  readonly characteristic: number;
  /** A constant has no points. */
  readonly density: Curve;
  /** The limit state sees this extreme of `count` values, while the figures above describe one value. */
  readonly extreme?: { readonly kind: 'max' | 'min'; readonly count: number; readonly density: Curve };
  /** The parameters are formulas, and have been taken in this case. */
  readonly inCase?: string;
}

export interface Laws {
  /** A variable that has a fault, or that no case has, is undefined. */
  readonly laws: readonly (LawView | undefined)[];
  /** Each of these cases may be asked for, by its description. */
  readonly cases: readonly string[];
}

export interface AskedVariable {
  readonly path: Path;
  readonly value: Value;
}

const CASES_OFFERED = 1000;
/** The density is drawn between these values of u, which leave out 0.05 % on each side. */
const REACH = 3.3;
const POINTS = 67;
const HALF_STEP = 1e-4;

/** With x = F⁻¹(Φ(u)), the density is φ(u) / (dx/du). */
function densityOf(quantile: (u: number) => number): Curve {
  return Array.from({ length: POINTS }, (_, at) => {
    const u = REACH * ((2 * at) / (POINTS - 1) - 1);
    const slope = (quantile(u + HALF_STEP) - quantile(u - HALF_STEP)) / (2 * HALF_STEP);
    return [quantile(u), Math.exp(-0.5 * u * u) / Math.sqrt(2 * Math.PI) / slope] as const;
  }).filter((point) => point.every(Number.isFinite));
}

function unlessRefused<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

class CampaignLaws {
  readonly cases: CaseSet;
  private readonly campaign: Campaign;
  private readonly scopes = new Map<number, Scope>();
  private readonly baseline = new Map<0, ReturnType<FormatCompiler['compile']> | undefined>();

  constructor(campaign: Campaign) {
    this.campaign = campaign;
    this.cases = new CaseSet(campaign);
  }

  /** The case is seen under the baseline. */
  scopeOf(index: number): Scope {
    return cached(this.scopes, this.cases.groupOf[index], () => {
      const { layers, component } = this.cases.groups[this.cases.groupOf[index]];
      const { layer, components } = this.campaign.baseline;
      return mergeLayers([...layers, layer, ...[components.get(component.name) ?? []].flat()]);
    });
  }

  lawOf(name: string, index: number): LawView | undefined {
    const scope = this.scopeOf(index);
    const resolver = new Resolver(scope, () => undefined);
    const variable = resolver.variable(name, { path: name });
    if (!variable || !resolver.isSound) return undefined;
    const { law, parameters } = variable;
    const [u, count] = [slot(), parameters.get('max_of') ?? parameters.get('min_of')];
    const figures = [law.stated.mean, law.stated.sd, law.characteristic, count ?? law.stated.mean];
    const outputs = [
      law.stated.fromStandard(u),
      law.fromStandard(u),
      ...figures,
      ...law.requirements.map(({ margin }) => margin),
    ];
    const used = slotsOf(outputs);
    const inputs = resolver.inputs.filter((input) => used.has(input.slot));
    const evaluate = toVectorFunction(outputs, [u, ...inputs.map((input) => input.slot)]);
    const x = Float64Array.from([0, ...inputs.map(({ source }) => this.valueOf(source, index))]);
    const [, , mean, sd, characteristic, n, ...margins] = evaluate(x);
    const holds = law.requirements.every(
      ({ orZero }, at) => Number.isFinite(margins[at]) && (orZero ? margins[at] >= 0 : margins[at] > 0),
    );
    if (!holds) return undefined;
    const curve = (output: number): Curve => densityOf((at) => evaluate(x.fill(at, 0, 1))[output]);
    const isOwn = inputs.every(({ source }) => source.kind === 'parameter' && source.name === name);
    return {
      ...{ mean, sd, characteristic, density: curve(0) },
      extreme: count && { kind: parameters.has('max_of') ? 'max' : 'min', count: n, density: curve(1) },
      inCase: isOwn || this.cases.count === 1 ? undefined : this.describe(index),
    };
  }

  describe(index: number): string {
    const text = this.cases.describe(index);
    return this.campaign.components.length === 1 ? text.replace(/^default, /, '') : text;
  }

  private valueOf(source: InputSource, index: number): number {
    const scope = this.scopeOf(index);
    if (source.kind === 'design' || source.kind === 'factor') return this.designedValue(source, index);
    const definition = scope.definitions.get(source.name);
    if (definition?.kind !== 'axis') return statedValue(scope, source);
    const group = this.cases.groups[this.cases.groupOf[index]];
    const axis = group.component.axes.findIndex((one) => numbersOf(one).includes(definition.axis));
    return definition.axis.values[pickOf(group, axis, index)];
  }

  /** A factor has its present value, and the design parameter the value that the baseline's checks then give. */
  private designedValue(source: InputSource, index: number): number {
    const format = cached(this.baseline, 0, () =>
      unlessRefused(() => new FormatCompiler().compile(planCampaign(this.campaign, {}).baseline)),
    );
    if (!format) return Number.NaN;
    const group = groupOf(format, index);
    const at = group.model.inputs.findIndex((input) => JSON.stringify(input.source) === JSON.stringify(source));
    return group.designed(index, presentFactors(format)).item.inputs[at] ?? Number.NaN;
  }
}

function plain(value: Value): unknown {
  if (isMap(value)) return Object.fromEntries(Array.from(value, ([key, item]) => [key, plain(item)]));
  return isList(value) ? value.map(plain) : value;
}

/** A variable whose parameters are numbers has its law whatever faults the rest of the campaign has. */
export function lawAlone(source: Source, catalogue: readonly string[], value: Value): LawView | undefined {
  return unlessRefused(() => {
    const stated = { catalogue, variables: { X_: plain(value) } };
    return new CampaignLaws(readCampaign(stated, new Faults(), filesOf(source))).lawOf('X_', 0);
  });
}

/** A variable is taken in the `wanted` case if that has it, and otherwise in the first case that does. */
export function lawsOf(
  source: Source,
  catalogue: readonly string[],
  asked: readonly AskedVariable[],
  wanted?: string,
): Laws {
  const all = unlessRefused(() => new CampaignLaws(campaignOf(source)));
  if (!all) return { laws: asked.map(({ value }) => lawAlone(source, catalogue, value)), cases: [] };
  const { count, groups } = all.cases;
  const firsts = groups.map(({ cases }) => cases[0]);
  const offered =
    count <= CASES_OFFERED ? Array.from({ length: count }, (_, index) => index) : firsts.slice(0, CASES_OFFERED);
  const cases = offered.map((index) => all.describe(index));
  const candidates = [offered[cases.indexOf(wanted ?? '')] ?? 0, ...firsts];
  const laws = asked.map(({ path, value }) => {
    const [name, place] = [String(path.at(-1)), path.join('.')];
    const index = candidates.find((at) => all.scopeOf(at).definitions.get(name)?.place.path === place);
    return index === undefined ? lawAlone(source, catalogue, value) : all.lawOf(name, index);
  });
  return { laws, cases };
}
