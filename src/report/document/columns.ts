/** These columns describe cases, in the document's tables, on the workbook's sheets of cases and in the CSV. */

import { definitionOf } from '../../reliability/methods.ts';
import type { CaseList, CaseOutline, CaseResult } from '../../result/case.ts';
import type { FormatResult, Result } from '../../result/result.ts';
import { show } from './digits.ts';
import { detailsOf, partColumns } from './parts.ts';
import { type Column, column, namedColumns, type Quantity } from './table.ts';

export type ReportedFormat = FormatResult<CaseList>;
export type ReportedResult = Result<CaseList>;
type AnyCase = CaseResult | CaseOutline;
type MethodFacts = Pick<Result, 'method' | 'sorm_formula' | 'seed'>;

/** The document lists the cases of a format that has no more than this. */
export const FEW_CASES = 30;

/** With one case and no factors, there is nothing to summarise or to try. */
export function isSingleProblem({ formats }: ReportedResult): boolean {
  return formats.length === 1 && formats[0].cases.length === 1 && Object.keys(formats[0].factors).length === 0;
}

/** A factor that was stated, set or rounded is printed as a code prints it. */
export function factorQuantity(
  { status, free_factors }: Pick<ReportedFormat, 'status' | 'free_factors'>,
  factor: string,
): Quantity {
  return status !== 'evaluated' && free_factors.includes(factor) ? 'factor' : 'rounded';
}

/** The count runs over all formats, without their rounded sets. */
export function caseCount({ formats }: ReportedResult): number {
  return formats.reduce((count, { cases }) => count + cases.length, 0);
}

export function caseName({ component, labels }: Pick<CaseResult, 'component' | 'labels'>): string {
  return [component, ...Object.entries(labels).map(([axis, value]) => `${axis} ${show(value, 'stated')}`)].join(', ');
}

/** The name includes the setting that tells most about the method's β. */
export function methodName(facts: MethodFacts): string {
  const { title, settings } = definitionOf(facts);
  if (settings.includes('seed')) return `${title} (seed ${facts.seed})`;
  return settings.includes('sormFormula') ? `${title} (${facts.sorm_formula})` : title;
}

/** FORM, the default, goes without saying. */
export function methodLines(facts: MethodFacts): string[] {
  return definitionOf(facts).isFirstOrder ? [] : [`β by ${methodName(facts)}`];
}

export const FIRST_ORDER_NOTE = 'α and the design point are those of FORM.';

/** These columns tell one case from another. */
export function identityColumns(cases: Iterable<AnyCase>): Column<AnyCase>[] {
  return [
    column<AnyCase>('component', 'text', (item) => item.component),
    ...namedColumns(cases, 'stated', (item) => item.labels),
  ].map((entry) => ({ ...entry, isKey: true }));
}

export const DESIGN_COLUMNS: readonly Column<AnyCase>[] = [
  column('weight', 'measure', (item) => item.weight, { id: 'weight' }),
  column('design', 'measure', (item) => item.design, { id: 'design' }),
  column('check', 'text', (item) => item.check, { id: 'check' }),
  column('target β', 'index', (item) => item.target, { id: 'target' }),
];

export const RELIABILITY_COLUMNS: readonly Column<CaseResult>[] = [
  column('β', 'index', (item) => item.beta, { id: 'beta' }),
  column('pf', 'probability', (item) => item.pf, { id: 'pf' }),
];

export const FAILURE_COLUMNS: readonly Column<CaseResult>[] = [
  column('no β because', 'text', (item) => (item.status === 'converged' ? null : item.status)),
  column('reason', 'text', (item) => (item.status === 'converged' ? null : item.message), { isDetail: true }),
];

/** SORM and sampling add these columns. */
export const METHOD_COLUMNS: readonly Column<CaseResult>[] = [
  column('FORM β', 'index', (item) => detailsOf(item).form_beta),
  column('95 % β from', 'index', ({ sampling }) => sampling?.beta_interval?.[0]),
  column('95 % β to', 'index', ({ sampling }) => sampling?.beta_interval?.[1]),
  column('95 % pf from', 'probability', ({ sampling, beta }) => (beta === null ? sampling?.pf_interval[0] : null)),
  column('95 % pf to', 'probability', ({ sampling, beta }) => (beta === null ? sampling?.pf_interval[1] : null)),
  column('sampler', 'text', ({ sampling }) => sampling?.sampler),
  column('evaluations', 'stated', ({ sampling }) => sampling?.evaluations),
  column('rivals', 'stated', (item) => detailsOf(item).rivals?.length),
  column('nearest rival β', 'index', (item) => detailsOf(item).rivals?.[0].beta),
];

/** A full list of cases ends in the columns of the method, of the system and of the variables that any case fills. */
export function analysisColumns(cases: Iterable<CaseResult>): Column<CaseResult>[] {
  const filled = new Set<Column<CaseResult>>();
  for (const item of cases)
    for (const entry of METHOD_COLUMNS) if ((entry.value(item) ?? null) !== null) filled.add(entry);
  return [
    ...METHOD_COLUMNS.filter((entry) => filled.has(entry)),
    ...partColumns(cases),
    ...namedColumns(cases, 'index', (item) => (item.status === 'converged' ? item.alpha : null), 'α '),
    ...namedColumns(cases, 'measure', (item) => (item.status === 'converged' ? item.design_point : null), 'x* '),
  ];
}
