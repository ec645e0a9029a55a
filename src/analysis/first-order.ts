/** Cases are designed and analysed at first order in blocks, which threads can share as they depend on nothing else. */

import type { Model } from '../campaign/model.ts';
import { normalCdf } from '../numerics/normal.ts';
import { definitionOf, type MethodDefinition } from '../reliability/methods.ts';
import type { Analysis, Refined } from '../reliability/problem.ts';
import type { CaseDetails } from '../result/case.ts';
import { cached } from '../util/cached.ts';
import { type CaseDesign, type CompiledCase, type DesignFailure, remarksOnPoles } from './compiled-group.ts';
import { type CaseOrder, inTurn } from './executor.ts';
import { type CompiledFormat, groupOf } from './format-compiler.ts';

/** A rule designs a case in place of its checks. */
export type DesignRule = (item: CompiledCase) => CaseDesign;

/** The notes hold what an analysis says of a case beyond its β, α and design point. */
export interface CaseNotes {
  readonly details: CaseDetails;
  readonly sorm?: Refined['sorm'];
  readonly remarks: readonly string[];
  /** The caveat says why the method may be poor here, which another method can settle. */
  readonly caveat?: string;
}

/** A secondary design point is reported when it holds this share of the nearest one's probability. */
const SECONDARY = { leastShare: 0.02, most: 8 };
const SEVERAL_POINTS =
  'the limit state has more than one design point, and β counts only the nearest; the method sampling counts them all';
const CASES_A_BLOCK = 64;
/** A full search takes at least this long. */
const LEAST_CASE_MS = 0.03;
/** The analyses of so few cases are kept for the sensitivities. More are shared among threads. */
const MOST_ANALYSES_KEPT = 20_000;

/** What the method makes up for is not remarked on. A case with nothing to say has no notes. */
function firstOrderNotes(designed: CaseDesign, analysis: Analysis, method: MethodDefinition): CaseNotes | undefined {
  const { item } = designed;
  const remarks = [...(analysis.remarks ?? []), ...remarksOnPoles(designed)];
  if (!analysis.secondaryPoints?.length && remarks.length === 0 && !analysis.caveat) return undefined;
  const least = SECONDARY.leastShare * normalCdf(-Math.abs(analysis.beta));
  const rivals = (analysis.secondaryPoints ?? [])
    .filter(({ beta }) => normalCdf(-Math.abs(beta)) >= least)
    .slice(0, SECONDARY.most)
    .map((point) => ({ beta: point.beta, design_point: byVariable(item.group.model, item.physicalPoint(point)) }));
  if (rivals.length > 0 && !method.isSampled) remarks.push(SEVERAL_POINTS);
  const caveat = method.isFirstOrder ? analysis.caveat : undefined;
  return { details: rivals.length > 0 ? { rivals } : {}, remarks, caveat };
}

export function byVariable<T>({ reliability }: Model, values: ArrayLike<T>): Record<string, T> {
  const named: Record<string, T> = {};
  for (const [k, { name }] of reliability.variables.entries()) named[name] = values[k];
  return named;
}

/** Each case has a row: its design, its governing check, β, α and the design point. NaN stands for what it lacks. */
export interface CaseBlock {
  readonly indices: readonly number[];
  readonly rows: Float64Array;
  readonly notes: ReadonlyMap<number, CaseNotes>;
  readonly failures: ReadonlyMap<number, DesignFailure>;
  /** The other failures have a design, so another method may still find their β. */
  readonly undesigned: readonly number[];
  /** These cases are systems or combinations, whose details are computed only if they are reported. */
  readonly withParts: readonly number[];
}

/** These stay in the thread that has them. */
interface Local {
  readonly rule?: DesignRule;
  readonly kept?: (Analysis | undefined)[];
}

const blocksByFormat = new WeakMap<CompiledFormat, number[][]>();

/** A block stays within one group, whose cases share their laws. */
function blocksOf(format: CompiledFormat): number[][] {
  return cached(blocksByFormat, format, () =>
    format.groups.flatMap(({ cases }) =>
      Array.from({ length: Math.ceil(cases.length / CASES_A_BLOCK) }, (_, k) =>
        cases.slice(k * CASES_A_BLOCK, (k + 1) * CASES_A_BLOCK),
      ),
    ),
  );
}

export function analyseBlock(
  format: CompiledFormat,
  { factors, method }: CaseOrder,
  position: number,
  { rule, kept }: Local = {},
): CaseBlock {
  const indices = blocksOf(format)[position];
  const group = groupOf(format, indices[0]);
  const dimension = group.model.reliability.variables.length;
  const width = 3 + 2 * dimension;
  const rows = new Float64Array(indices.length * width).fill(Number.NaN);
  const block = {
    indices,
    rows,
    notes: new Map<number, CaseNotes>(),
    failures: new Map<number, DesignFailure>(),
    undesigned: [] as number[],
    withParts: [] as number[],
  };
  for (const [row, index] of indices.entries()) {
    const designed = rule ? rule(group.caseAt(index, factors)) : group.designed(index, factors);
    const { item, failure, governing = -1 } = designed;
    const at = row * width;
    if (failure) block.undesigned.push(index);
    else rows[at] = item.design;
    rows[at + 1] = governing;
    const analysis = failure ?? item.analyse();
    if (analysis.status !== 'converged') {
      block.failures.set(index, analysis);
      continue;
    }
    if (kept) kept[index] = analysis;
    rows[at + 2] = analysis.beta;
    rows.set(analysis.alpha, at + 3);
    rows.set(analysis.physical ?? item.physicalPoint(analysis), at + 3 + dimension);
    const notes = firstOrderNotes(designed, analysis, definitionOf(method));
    if (notes) block.notes.set(index, notes);
    if (analysis.details) block.withParts.push(index);
  }
  return block;
}

/** `kept` gets the analysis of each case, unless there are too many. */
export function analyseBlocks(
  format: CompiledFormat,
  factors: readonly number[],
  { rule, kept }: Local,
  tick?: (done: number) => void,
): CaseBlock[] {
  const { cases, method, executor } = format;
  const order: CaseOrder = { format: format.format.name, method, factors };
  const isLarge = cases.count > MOST_ANALYSES_KEPT;
  const count = blocksOf(format).length;
  return (isLarge && !rule && executor ? executor : inTurn)({
    order,
    count,
    leastMs: (LEAST_CASE_MS * cases.count) / count,
    run: (position) => analyseBlock(format, order, position, { rule, kept: isLarge ? undefined : kept }),
    tick: tick && ((done) => tick(Math.round((done * cases.count) / count))),
  });
}
