/** These tables list cases, and give all that is known of one case. */

import type { CaseDetails, CaseResult, ConvergedCase } from '../../result/case.ts';
import { hasDesignValues } from '../../result/design-values.ts';
import { factorSets } from '../../result/factor-sets.ts';
import { grouped } from '../../util/cached.ts';
import {
  DESIGN_COLUMNS,
  FAILURE_COLUMNS,
  FEW_CASES,
  FIRST_ORDER_NOTE,
  identityColumns,
  METHOD_COLUMNS,
  RELIABILITY_COLUMNS,
  type ReportedResult,
} from './columns.ts';
import { LEADER_COLUMNS, partColumns, partTables } from './parts.ts';
import { type Column, column, namedColumns, own, perFormat, symbolColumn, type Table, tableOf } from './table.ts';

/** A list of cases has columns for the modes of a system with no more than this. */
const FEW_MODES = 6;
const BEFORE_ROUNDING = ' at the optimum, before rounding';

function caseColumns(cases: readonly CaseResult[]): Column<CaseResult>[] {
  return [...identityColumns(cases), ...DESIGN_COLUMNS, ...RELIABILITY_COLUMNS, ...METHOD_COLUMNS, ...FAILURE_COLUMNS];
}

/** After the list, each kind of system or load combination among the cases has a table. */
export function caseListTables({ formats }: ReportedResult): Table[] {
  return perFormat(factorSets(formats), (format) => {
    if (format.cases.length === 1 || format.cases.length > FEW_CASES) return [];
    const cases = [...format.cases];
    // Design values have a list of their own.
    const shared = { liveView: 'cases', mostRows: hasDesignValues(format) ? { brief: 0 } : {} } as const;
    const title = `Cases${format.rounded ? BEFORE_ROUNDING : ''}`;
    const kinds = grouped(cases, (item) => JSON.stringify(partColumns([item], FEW_MODES)));
    return [
      ...tableOf({ id: 'cases', title, ...shared }, cases, caseColumns(cases)),
      ...[...kinds.values()].flatMap((alike, k) => {
        const parts = partColumns(alike, FEW_MODES);
        const about = { id: `case-parts-${k + 1}`, title: '', ...shared };
        return tableOf(about, parts.length > 0 ? alike : [], [...identityColumns(alike), ...parts]);
      }),
    ];
  });
}

export function failedCaseTables({ formats }: ReportedResult): Table[] {
  return perFormat(formats, ({ summary, cases }) => {
    if (summary || cases.length === 1) return [];
    const failed: CaseResult[] = [];
    let count = 0;
    for (const item of cases) if (item.beta === null && count++ < FEW_CASES) failed.push(item);
    const mostRows = { brief: cases.length > FEW_CASES ? 5 : 0 };
    const about = { id: 'failed-cases', title: 'Cases without a β', omitted: count - failed.length, mostRows };
    return tableOf(about, failed, caseColumns(failed));
  });
}

/** The page's explorer shows these facts at other factors too, and adds the baseline's β. */
export function caseFacts(item: CaseResult, baselineBeta?: number | null): Table[] {
  const problems = item.beta === null ? [`no β: ${item.message}`] : [];
  return tableOf(
    { id: 'case', title: 'The case', layout: 'facts', problems },
    [item],
    [
      ...RELIABILITY_COLUMNS,
      column('baseline β', 'index', () => baselineBeta),
      ...DESIGN_COLUMNS.filter(({ id }) => id !== 'weight' || item.weight !== 1),
    ],
  );
}

function designPointTable({ alpha, design_point, form_beta, sampling }: ConvergedCase): Table[] {
  const notes = form_beta === undefined ? [] : [FIRST_ORDER_NOTE];
  const problems = sampling && form_beta === undefined ? ['FORM found no design point, so there is no α.'] : [];
  return tableOf({ id: 'design-point', title: '', layout: 'narrow', notes, problems }, Object.keys(design_point), [
    symbolColumn('variable'),
    column('α', 'index', (name) => own(alpha, name)),
    column('design point', 'measure', (name) => own(design_point, name)),
  ]);
}

function rivalTable({ rivals = [] }: CaseDetails): Table[] {
  return tableOf({ id: 'rivals', title: 'Other design points' }, rivals, [
    column('rival', 'stated', (rival) => rivals.indexOf(rival) + 1),
    column('FORM β', 'index', ({ beta }) => beta),
    ...namedColumns(rivals, 'measure', ({ design_point }) => design_point),
  ]);
}

function secondOrderTable({ sorm }: CaseDetails): Table[] {
  if (!sorm) return [];
  type Estimate = readonly [formula: string, beta: number | null];
  const rotational = (surface: string, indices: typeof sorm.hyperspheres): Estimate[] =>
    (['least', 'mean', 'greatest'] as const).map((key) => [`${surface}, ${key} curvature`, indices[key]]);
  const estimates: Estimate[] = [
    ['paraboloid', sorm.paraboloid],
    ['Breitung', sorm.breitung],
    ['Hohenbichler–Rackwitz', sorm.hohenbichler],
    ['general quadric', sorm.quadric],
    ...rotational('hypersphere', sorm.hyperspheres),
    ...rotational('rotational paraboloid', sorm.rotational_paraboloids),
    ['Hasofer’s lower bound', sorm.hasofer_bound],
  ];
  const notes = [`Principal curvatures: ${sorm.curvatures.map((κ) => κ.toPrecision(3)).join(', ') || 'none'}.`];
  return tableOf({ id: 'second-order', title: 'Second-order results', notes }, estimates, [
    column('formula', 'text', ([formula]) => formula),
    column('β', 'index', ([, beta]) => beta ?? 'does not apply'),
  ]);
}

/** These tables hold at the result's factors only. */
export function caseAnalysisTables(item: CaseResult): Table[] {
  const facts = tableOf({ id: 'analysis', title: '', layout: 'facts' }, [item], [...METHOD_COLUMNS, ...LEADER_COLUMNS]);
  if (item.status !== 'converged') return facts;
  return [...facts, ...designPointTable(item), ...partTables(item), ...rivalTable(item), ...secondOrderTable(item)];
}

export function onlyCaseTables({ formats }: ReportedResult): Table[] {
  return perFormat(factorSets(formats), ({ cases, rounded }) => {
    if (cases.length !== 1) return [];
    const [item] = cases;
    const facts = caseFacts(item).map((table) =>
      rounded ? { ...table, title: table.title + BEFORE_ROUNDING } : table,
    );
    return [...facts, ...caseAnalysisTables(item)];
  });
}
