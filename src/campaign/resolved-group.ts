import type { Formula } from './campaign.ts';
import { type CaseGroup, numbersOf, pickOf } from './cases.ts';
import type { Model } from './model.ts';
import type { Source } from './resolver.ts';
import type { Scope } from './scope.ts';

/** A `let` or `parameter` input comes from this formula. */
export function formulaOf(scope: Scope, source: Source): Formula | undefined {
  const definition = source.kind === 'design' ? undefined : scope.definitions.get(source.name);
  if (definition?.kind === 'let') return definition.formula;
  return definition?.kind === 'variable' && source.kind === 'parameter'
    ? definition.variable.parameters.get(source.key)
    : undefined;
}

/** The number or formula behind such an input stands at this key path. */
export function assumptionPath(scope: Scope, source: Source): string | undefined {
  if (source.kind !== 'let' && source.kind !== 'parameter') return undefined;
  const path = scope.definitions.get(source.name)?.place.path;
  return source.kind === 'parameter' ? `${path}.${source.key}` : path;
}

/** Such an input is a stated number, or a formula's multiplier of 1. Any other input is 0 until a case is loaded. */
export function statedValue(scope: Scope, source: Source): number {
  const syntax = formulaOf(scope, source)?.syntax;
  return syntax === undefined ? 0 : syntax.kind === 'number' ? syntax.value : 1;
}

interface Scaling {
  readonly input: number;
  readonly ratioAt: (index: number) => number;
}

/** A group of cases under one format has a model, and the numbers that fill the model's inputs. */
export class ResolvedGroup {
  readonly group: CaseGroup;
  readonly scope: Scope;
  readonly model: Model;
  /** All its cases share these inputs. The other inputs are 0 here. */
  readonly constants: Float64Array;
  /** Each factor has a position among the inputs, and one in the format's list. */
  readonly factors: { readonly input: number; readonly factor: number }[] = [];
  /** The factor that a formula's name stands for in these cases has this position in the format's list. */
  readonly positionOf: (symbol: string) => number;
  private scalings: readonly Scaling[] = [];
  private paths?: (string | undefined)[];
  private readonly axes: { readonly input: number; readonly axis: number; readonly values: readonly number[] }[] = [];

  /** `from` is a resolved group of the same cases to copy, or else `positionOf`. */
  constructor(group: CaseGroup, scope: Scope, model: Model, from: ResolvedGroup['positionOf'] | ResolvedGroup) {
    this.group = group;
    this.scope = scope;
    this.model = model;
    this.positionOf = from instanceof ResolvedGroup ? from.positionOf : from;
    if (from instanceof ResolvedGroup) {
      this.constants = from.constants;
      this.factors = from.factors;
      this.axes = from.axes;
      return;
    }
    this.constants = new Float64Array(model.inputs.length);
    for (const [input, { source }] of model.inputs.entries()) {
      const definition = source.kind === 'design' ? undefined : scope.definitions.get(source.name);
      this.constants[input] = statedValue(scope, source);
      if (source.kind === 'factor') this.factors.push({ input, factor: from(source.name) });
      if (definition?.kind === 'axis') {
        const axis = group.component.axes.findIndex((candidate) => numbersOf(candidate).includes(definition.axis));
        this.axes.push({ input, axis, values: definition.axis.values });
      }
    }
  }

  /** This finds the number at a key path among the inputs, and gives −1 if the group does not use it. */
  inputAt(path: string): number {
    this.paths ??= this.model.inputs.map(({ source }) => assumptionPath(this.scope, source));
    return this.paths.indexOf(path);
  }

  /** The copy has some inputs multiplied, each by a ratio that may depend on the case. */
  withScaled(scalings: readonly Scaling[]): ResolvedGroup {
    const scaled = new ResolvedGroup(this.group, this.scope, this.model, this);
    scaled.scalings = scalings;
    return scaled;
  }

  /** This writes a case's inputs, and leaves the design parameter, at `DESIGN_INPUT`, at 0. */
  load(index: number, factors: ArrayLike<number>, inputs: Float64Array): void {
    inputs.set(this.constants);
    for (const { input, factor } of this.factors) inputs[input] = factors[factor];
    for (const { input, axis, values } of this.axes) inputs[input] = values[pickOf(this.group, axis, index)];
    for (const { input, ratioAt } of this.scalings) inputs[input] *= ratioAt(index);
  }
}
