/**
 * By Turkstra's rule (1970), each load i leads in turn with its maximum F, and a companion j has F^(1 / min(nᵢ, nⱼ)).
 */

import { Matrix, solve } from 'ml-matrix';
import { min } from '../../../formula/arithmetic.ts';
import { constant } from '../../../formula/expression.ts';
import { cached } from '../../../util/cached.ts';
import type { Failure } from '../../limit-state.ts';
import type { Analysis, LocalAnalysis, ProblemModel, Refined, ReliabilityProblem, Sensitivity } from '../../problem.ts';
import { withEvaluations } from '../../sampling/conclusion.ts';
import type { SamplingSettings, SormFormula } from '../../settings.ts';
import { timeInvariantProblem } from '../system/problem.ts';
import { CombinedProblem } from './combined.ts';
import {
  compileRenewals,
  designValues,
  distinct,
  during,
  extremeOverPart,
  isSafeAtMedian,
  leastBy,
  renewalsOf,
} from './loads.ts';

interface LoadCase {
  readonly leader: number;
  /** These loads relieve the member, and so take their minimum. */
  readonly favourable: readonly number[];
  readonly part: ProblemModel;
  readonly problem: ReliabilityProblem;
}

interface Outcome {
  readonly loadCase: LoadCase;
  readonly result: Analysis | Failure;
}

interface Solved extends Outcome {
  readonly result: Analysis;
}

interface TurkstraAnalysis extends Analysis {
  readonly outcomes: readonly Outcome[];
  readonly worst: Solved;
}

/** An α within this of 0 is rounding, and shows neither a favourable load nor a harmful one. */
const IDLE = 1e-9;
const OPTIMISTIC =
  "Turkstra's rule counts the worst load case alone, so β is mostly too high, and can be so by 0.2 or more; the combination ferry-borges with the method sampling gives the β of the load process";

export class TurkstraProblem extends CombinedProblem implements ReliabilityProblem {
  private readonly renewals: (parameters: Float64Array) => Float64Array;
  private readonly loadCases = new Map<string, LoadCase>();

  constructor(model: ProblemModel) {
    super(model, 'renewals');
    this.renewals = compileRenewals(model, this.loads);
  }

  follow(parameters: Float64Array, similar: TurkstraAnalysis | undefined): TurkstraAnalysis | Failure {
    if (!similar) return this.conclude(parameters, this.leadInTurn(parameters));
    const outcomes = similar.outcomes.map(({ loadCase, result: before }) => {
      const result = loadCase.problem.follow(parameters, before.status === 'converged' ? before : undefined);
      const isAlike =
        result.status === 'converged' && this.favourableAt(result, parameters).join() === loadCase.favourable.join();
      return isAlike ? { loadCase, result } : this.lead(loadCase.leader, parameters);
    });
    return this.conclude(parameters, outcomes);
  }

  localPoints({ outcomes }: TurkstraAnalysis): LocalAnalysis[] {
    const parts = outcomes.flatMap(({ loadCase, result }) => {
      if (result.status !== 'converged') return [];
      return (loadCase.problem.localPoints?.(result) ?? [{ analysis: result }]).map((part): LocalAnalysis => {
        const analysis: TurkstraAnalysis = { ...part.analysis, outcomes, worst: { loadCase, result: part.analysis } };
        return { analysis, branch: loadCase };
      });
    });
    return parts.sort((a, b) => a.analysis.beta - b.analysis.beta);
  }

  override sensitivity(positions: readonly number[]): Sensitivity {
    return (analysis) => {
      const { loadCase, result } = (analysis as TurkstraAnalysis).worst;
      return loadCase.problem.sensitivity(positions)(result);
    };
  }

  secondOrder({ outcomes }: TurkstraAnalysis, formula: SormFormula): Refined | Failure {
    return this.leastRefined(outcomes, ({ loadCase, result }) =>
      result.status === 'converged' ? loadCase.problem.secondOrder(result, formula) : result,
    );
  }

  sample(
    parameters: Float64Array,
    analysis: TurkstraAnalysis | undefined,
    settings: SamplingSettings,
  ): Refined | Failure {
    // Where one load case has no β, the design points of the others still guide their samples.
    const all = analysis?.outcomes ?? this.leadInTurn(parameters);
    const hasSurface = all.filter(({ result }) => result.status !== 'no-failure-found');
    const outcomes = hasSurface.length > 0 ? hasSurface : all;
    const share = { ...settings, maxSamples: Math.floor(settings.maxSamples / outcomes.length) };
    let evaluations = 0;
    const least = this.leastRefined(outcomes, ({ loadCase, result }) => {
      const sampled = loadCase.problem.sample(parameters, result.status === 'converged' ? result : undefined, share);
      evaluations += (sampled as Refined).sampling?.evaluations ?? 0;
      return sampled;
    });
    return least.status === 'converged' ? withEvaluations(least, evaluations) : least;
  }

  private leastRefined(
    outcomes: readonly Outcome[],
    refine: (outcome: Outcome) => Refined | Failure,
  ): Refined | Failure {
    const refined: Refined[] = [];
    let unseen: Failure | undefined;
    for (const outcome of outcomes) {
      const result = refine(outcome);
      if (result.status === 'converged') refined.push(result);
      else if (result.status === 'no-failure-found') unseen = result;
      else return this.inLoadCase(outcome.loadCase, result);
    }
    return refined.length > 0 ? leastBy(refined, ({ beta }) => beta) : (unseen as Failure);
  }

  private leadInTurn(parameters: Float64Array): Outcome[] {
    return this.loads.map((leader) => this.lead(leader, parameters));
  }

  private lead(leader: number, parameters: Float64Array): Outcome {
    const attempt = (favourable: readonly number[]): Outcome => {
      const loadCase = this.loadCase(leader, favourable);
      return { loadCase, result: loadCase.problem.analyse(parameters) };
    };
    const first = attempt([]);
    if (first.result.status !== 'converged') return first;
    const favourable = this.favourableAt(first.result, parameters);
    return favourable.length > 0 ? attempt(favourable) : first;
  }

  /** Correlation can turn α, so the slope is taken in the load's own normal variable. */
  private favourableAt({ alpha }: Analysis, parameters: Float64Array): number[] {
    const renewals = this.renewals(parameters);
    const root = this.joint.root(parameters);
    const slopes = Array.isArray(root) ? solve(root, Matrix.columnVector([...alpha]), true).getColumn(0) : alpha;
    return this.loads.filter((load, k) => slopes[load] < -IDLE && renewals[k] > 1);
  }

  private loadCase(leader: number, favourable: readonly number[]): LoadCase {
    return cached(this.loadCases, `${leader}:${favourable}`, () => {
      const variables = this.model.variables.map((variable, i) => {
        const { law } = variable;
        if (!law.renewals) return variable;
        const parts = i === leader ? constant(1) : min(renewalsOf(this.model, leader), law.renewals);
        return { ...variable, law: extremeOverPart(law, parts, favourable.includes(i)) };
      });
      const part = { ...this.model, variables };
      return { leader, favourable, part, problem: timeInvariantProblem(part) };
    });
  }

  private conclude(parameters: Float64Array, outcomes: readonly Outcome[]): TurkstraAnalysis | Failure {
    const solved: Solved[] = [];
    for (const { loadCase, result } of outcomes) {
      if (result.status === 'converged') solved.push({ loadCase, result });
      else if (result.status !== 'no-failure-found' || !isSafeAtMedian(loadCase.part, loadCase.problem, parameters))
        return this.inLoadCase(loadCase, result);
    }
    if (solved.length === 0) return outcomes[0].result as Failure;
    const worst = leastBy(solved, ({ result }) => result.beta);
    const reliefs = solved.flatMap(({ loadCase }) =>
      loadCase.favourable.map(
        (load) => `${this.nameOf(load)} is favourable, so Turkstra's rule takes its minimum in place of its maximum`,
      ),
    );
    // The rule is exact for one load that varies.
    const renewals = this.renewals(parameters);
    const varying = this.loads.filter(
      (load, k) => renewals[k] > 1 && solved.some(({ result }) => Math.abs(result.alpha[load]) > IDLE),
    );
    const details: Analysis['details'] = () => ({
      ...worst.result.details?.(),
      combination: {
        rule: 'turkstra',
        leading: this.nameOf(worst.loadCase.leader),
        load_cases: this.loads.map((leader) => {
          const found = solved.find(({ loadCase }) => loadCase.leader === leader);
          return {
            loads: [this.nameOf(leader)],
            beta: found?.result.beta ?? null,
            design_point: this.byName(found && designValues(found.loadCase.problem, found.result)),
          };
        }),
      },
    });
    const remarks = distinct(worst.result.remarks, reliefs, varying.length > 1 ? [OPTIMISTIC] : []);
    const physical = designValues(worst.loadCase.problem, worst.result);
    return { ...worst.result, ...remarks, physical, details, outcomes, worst };
  }

  private inLoadCase({ leader }: LoadCase, failure: Failure): Failure {
    return during(`with ${this.nameOf(leader)} leading`, failure);
  }
}
