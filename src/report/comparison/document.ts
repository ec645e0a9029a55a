/** The document lists every table and figure of a comparison, and the terminal and the three reports only render it. */
import type { Comparison, FormatComparison } from '../../result/comparison.ts';
import type { Table } from '../document/table.ts';
import type { Figure } from '../figures/figure.ts';
import { isFactor, isRounded, isStirred, leadingFormat, titleIn } from './moves.ts';
import { shareFigures } from './plot.ts';
import {
  caseTable,
  componentTable,
  failedRunTable,
  inputTable,
  moveTables,
  overviewTable,
  shareTables,
  sideTable,
  sideWarningTable,
  withRule,
} from './tables.ts';

export interface ComparisonSection {
  readonly id: string;
  /** The title is also the name of the section's sheet in the workbook. */
  readonly title: string;
  readonly tables: readonly Table[];
  /** The figures follow the first table. */
  readonly figures?: readonly Figure[];
}

function explanationTables(comparison: Comparison, format: FormatComparison): Table[] {
  const moves = format.moves.filter((move) => move.explanation && isStirred(move));
  const means = moves.filter(({ kind }) => kind === 'component_mean');
  const hasComponents = format.moves.filter(({ kind }) => kind === 'component_mean').length > 1;
  const sets = [
    ['factor-shares', 'the factors', moves.filter(isFactor)],
    ['beta-shares', 'β, material and the objective', moves.filter(({ kind }) => kind === 'summary')],
    ['rounded-shares', 'the rounded set', moves.filter(isRounded)],
    ['component-shares', 'the mean β of each component', hasComponents ? means : []],
  ] as const;
  const tables = sets.flatMap(([id, subject, some]) =>
    shareTables(comparison, format, { id, title: titleIn(format.name, `what moved ${subject}`) }, some),
  );
  return [...withRule(tables, format), ...failedRunTable(format)];
}

/** A section without tables is left out. The format that the opening speaks of comes first. */
export function comparisonDocument(comparison: Comparison): ComparisonSection[] {
  const leading = leadingFormat(comparison);
  const formats = comparison.formats.toSorted((one, other) => Number(other === leading) - Number(one === leading));
  const sections: ComparisonSection[] = [
    { id: 'inputs', title: 'What changed', tables: [...inputTable(comparison), ...overviewTable(comparison)] },
    ...formats.map((format, k) => ({
      id: `format-${k + 1}`,
      title: format.name === 'default' ? 'What moved' : `Format ${format.name}`,
      tables: [
        ...moveTables(format),
        ...explanationTables(comparison, format),
        ...componentTable(format),
        ...caseTable(format),
      ],
      figures: shareFigures(comparison, format),
    })),
    { id: 'record', title: 'Record', tables: [...sideTable(comparison), ...sideWarningTable(comparison)] },
  ];
  return sections.filter(({ tables }) => tables.length > 0);
}
