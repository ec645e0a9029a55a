/** The terminal shows a result, and the outline that `check` gives. Warnings are not part of either. */

import type { Campaign } from '../../campaign/campaign.ts';
import type { CaseList, CaseOutline } from '../../result/case.ts';
import type { FormatOutline, Outline } from '../../result/result.ts';
import { cached } from '../../util/cached.ts';
import { counted, paragraphs } from '../../util/text.ts';
import { DESIGN_COLUMNS, FEW_CASES, identityColumns, type ReportedResult } from '../document/columns.ts';
import { show } from '../document/digits.ts';
import { documentOf } from '../document/index.ts';
import { sourceTable } from '../document/models.ts';
import { cautions, headLines } from '../document/notices.ts';
import { openingOf } from '../document/opening.ts';
import { ruleTables } from '../document/rules.ts';
import { column, perFormat, type Table, tableOf } from '../document/table.ts';
import { answerTables } from './answer.ts';
import { wrapped } from './prose.ts';
import { tableBlocks } from './table.ts';

type OutlinedFormat = FormatOutline<CaseList<CaseOutline>>;

const PARAMETERS = ['mean', 'sd', 'char', 'max_of', 'min_of'] as const;

const MORE = 'Add --details to see the rest.';

/** The answer comes first. The details are every table of the document, to which the campaign adds its systems. */
export function resultText(result: ReportedResult, width: number, campaign?: Campaign, showsDetails = false): string {
  const source = { result, campaign };
  const opening = openingOf(source);
  const sections = documentOf(source);
  const all = sections.flatMap((section) => section.tables);
  const tables = showsDetails ? all : answerTables(source, sections, width);
  const hasMore = all.some((table) => table.mostRows?.brief !== 0 && !tables.includes(table));
  return paragraphs([
    headLines(result),
    wrapped(opening.join(' '), width),
    cautions(result).filter((caution) => !opening.includes(caution)),
    ...tableBlocks(tables, width),
    hasMore ? [MORE] : [],
  ]);
}

/** A variable has these ranges over the cases of one component in which it has one distribution. */
interface VariableRanges {
  readonly component: string;
  readonly name: string;
  readonly dist: string;
  readonly ranges: Partial<Record<(typeof PARAMETERS)[number], readonly [least: number, greatest: number]>>;
}

function variableTable({ cases }: OutlinedFormat): Table[] {
  const rows = new Map<string, VariableRanges>();
  for (const { component, variables } of cases) {
    for (const [name, variable] of Object.entries(variables)) {
      const { dist } = variable;
      const { ranges } = cached(
        rows,
        `${name} ${dist} ${component}`,
        (): VariableRanges => ({ component, name, dist, ranges: {} }),
      );
      for (const parameter of PARAMETERS) {
        const value = variable[parameter];
        if (typeof value !== 'number') continue;
        const [least, greatest] = ranges[parameter] ?? [value, value];
        ranges[parameter] = [Math.min(least, value), Math.max(greatest, value)];
      }
    }
  }
  const rangeText = (range?: readonly number[]): string | undefined =>
    range && [...new Set(range.map((end) => show(end, 'stated')))].join(' … ');
  return tableOf(
    { id: 'variables', title: 'Variables' },
    [...rows.values()],
    [
      column('component', 'text', ({ component }) => component),
      column('variable', 'text', ({ name }) => name, { isKey: true }),
      column('dist', 'text', ({ dist }) => dist),
      ...PARAMETERS.map((key) => column<VariableRanges>(key, 'text', ({ ranges }) => rangeText(ranges[key]))),
    ],
  );
}

function formatBlocks({ name, cases, factors, free_factors }: OutlinedFormat, width: number): string[][] {
  const few = cases.length <= FEW_CASES ? [...cases] : [];
  const heading = [
    `Format ${name}: ${counted(cases.length, 'case')}`,
    ...Object.entries(factors).map(
      ([factor, value]) => `  ${factor} = ${value} (${free_factors.includes(factor) ? 'free' : 'fixed'})`,
    ),
  ];
  const list = tableOf({ id: 'cases', title: '' }, few, [...identityColumns(few), ...DESIGN_COLUMNS]);
  return [heading, ...tableBlocks(list, width)];
}

export function outlineText(outline: Outline<CaseList<CaseOutline>>, width: number, campaign?: Campaign): string {
  const { title, formats } = outline;
  return paragraphs([
    title.split('\n').filter(Boolean),
    ...tableBlocks(campaign ? ruleTables(campaign) : [], width),
    ...formats.flatMap((format) => formatBlocks(format, width)),
    ...tableBlocks([...perFormat(formats, variableTable), ...sourceTable(outline, { campaign })], width),
    ['The campaign is valid. --json lists the variables of every case.', ...cautions(outline)],
  ]);
}
