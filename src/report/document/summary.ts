/** These tables set the formats side by side: at their factors, and at the rounded ones. */

import type { BetaGroup } from '../../result/decisions.ts';
import { hasDesignValues } from '../../result/design-values.ts';
import { type FactorSet, factorSets } from '../../result/factor-sets.ts';
import { missesTarget } from '../../result/target-classes.ts';
import { grouped } from '../../util/cached.ts';
import { factorQuantity, isSingleProblem, type ReportedFormat, type ReportedResult } from './columns.ts';
import { show } from './digits.ts';
import { sideBySide } from './simplification.ts';
import { type Column, column, namedColumns, symbolOf, type Table, tableOf } from './table.ts';

type Outcome = Pick<ReportedFormat, 'target' | 'summary' | 'objective'>;

/** These figures follow from the factors. The ids are released, as part of the workbook's defined names. */
export const STATISTICS = {
  mean_beta: column<Outcome>('mean β', 'index', ({ summary }) => summary?.mean_beta),
  sd_beta: column<Outcome>('sd β', 'index', ({ summary }) => summary?.sd_beta),
  min_beta: column<Outcome>('least β', 'index', ({ summary }) => summary?.min_beta),
  max_beta: column<Outcome>('greatest β', 'index', ({ summary }) => summary?.max_beta),
  mean_pf: column<Outcome>('mean pf', 'probability', ({ summary }) => summary?.mean_pf),
  objective: column<Outcome>('objective', 'measure', ({ objective }) => objective),
  material: column<Outcome>('material', 'factor', ({ summary }) => summary?.material),
};
export type Statistic = keyof typeof STATISTICS;

export const TARGET_COLUMN = column<Outcome>('target β', 'index', ({ target }) => target);
export const OUTCOME_COLUMNS: readonly Column<Outcome>[] = [TARGET_COLUMN, ...Object.values(STATISTICS)];
export const STATUS_COLUMN = column<ReportedFormat & Pick<FactorSet, 'stage'>>('status', 'text', ({ status, stage }) =>
  stage === 'rounded' ? stage : status,
);
export const COUNT_COLUMN = column<ReportedFormat>('cases', 'stated', ({ cases }) => cases.length);

/** Where targets differ, this stands in place of the format's, which is not the target of every case. */
export const BY_CLASS_COLUMN: Column<Outcome> = { ...TARGET_COLUMN, value: () => 'by class' };
export const BELOW_TARGET = { mark: '↓', meaning: 'below its own target' };
export const BELOW_TARGET_NOTE = `${BELOW_TARGET.mark} ${BELOW_TARGET.meaning}`;
/** With more classes than this, only the breakdown lists them. */
const FEW_CLASSES = 8;

export function targetMark(group: BetaGroup | undefined): { mark?: string } {
  return group && missesTarget(group) ? { mark: BELOW_TARGET.mark } : {};
}

export interface ClassFigure extends Figure {
  readonly target: number | null;
  readonly statistic: 'mean_beta' | 'min_beta';
}

/** A class has its mean and its least β, under headings that name its target. */
export function classFigures(formats: readonly ReportedFormat[]): ClassFigure[] {
  // A format that matches its own mean has a target that the others lack.
  const all = formats.flatMap(({ breakdown }) => breakdown?.classes ?? []);
  const classes = Array.from(grouped(all, ({ target }) => target).values(), ([first]) => first);
  if (classes.length > FEW_CLASSES) return [];
  return (['mean_beta', 'min_beta'] as const).flatMap((statistic) =>
    classes.map(({ label, target = null }) => {
      const groupIn = ({ breakdown }: ReportedFormat): BetaGroup | undefined =>
        breakdown?.classes?.find((group) => group.target === target);
      const heading = `${STATISTICS[statistic].heading}, ${label} (${targetWords(target)})`;
      const style = (format: ReportedFormat): { mark?: string } =>
        statistic === 'mean_beta' ? targetMark(groupIn(format)) : {};
      return {
        ...column<ReportedFormat>(heading, 'index', (format) => groupIn(format)?.[statistic], { style }),
        target,
        statistic,
      };
    }),
  );
}

export function targetWords(target: number | null): string {
  return target === null ? 'no target' : `target ${show(Number(target.toFixed(3)), 'stated')}`;
}

export function targetFigure(formats: readonly ReportedFormat[]): Figure {
  return formats.some(({ breakdown }) => breakdown?.classes) ? BY_CLASS_COLUMN : TARGET_COLUMN;
}

/** A fixed factor is worth marking only beside free ones. */
export function isMarkedFixed(formats: readonly ReportedFormat[], format: ReportedFormat, factor: string): boolean {
  return (
    formats.some(({ free_factors }) => free_factors.length > 0) &&
    Object.hasOwn(format.factors, factor) &&
    !format.free_factors.includes(factor)
  );
}

export function hasMarkedFixed(formats: readonly ReportedFormat[]): boolean {
  return formats.some((format) => Object.keys(format.factors).some((name) => isMarkedFixed(formats, format, name)));
}

export function meansNote({ formats, baseline }: ReportedResult): string {
  const hasMaterial = formats.some(({ summary }) => typeof summary?.material === 'number');
  return `Means are weighted.${hasMaterial ? ` Material is relative to format ${baseline} at its stated factors.` : ''}`;
}

function atRounded(format: ReportedFormat): ReportedFormat | undefined {
  return format.rounded ? { ...format, ...format.rounded } : undefined;
}

/** In these tables each figure of a format is a row. */
type Figure = Column<ReportedFormat>;

const FIGURE_NAMES = column<Figure>('format', 'text', ({ heading }) => heading, {
  style: ({ heading, isSymbol }) => (isSymbol ? { formula: symbolOf(heading) } : {}),
});

export function summaryTable(result: ReportedResult): Table[] {
  const formats = sideBySide(result);
  // Beside designs made to the target, the stated factors would seem to reach it.
  if (isSingleProblem(result) || formats.some(hasDesignValues)) return [];
  const factors = namedColumns(formats, 'factor', (format) => format.factors).map(
    (factor): Figure => ({
      ...factor,
      style: (format) => ({
        quantity: factorQuantity(format, factor.heading),
        ...(isMarkedFixed(formats, format, factor.heading) && { mark: '*' }),
      }),
    }),
  );
  const sets = factorSets(formats);
  const classes = classFigures(formats);
  const figures = [
    STATUS_COLUMN,
    ...factors,
    targetFigure(formats),
    ...Object.values(STATISTICS),
    ...classes,
    COUNT_COLUMN,
  ];
  const hasMiss = classes.some(({ style }) => sets.some((set) => style?.(set).mark));
  const notes = [
    ...(hasMarkedFixed(formats) ? ['* fixed'] : []),
    ...(hasMiss ? [BELOW_TARGET_NOTE] : []),
    meansNote(result),
  ];
  return tableOf<Figure>(
    { id: 'summary', title: 'Factors and reliability', notes, liveView: 'summary', mostRows: { printed: Infinity } },
    figures.filter(({ value }) => formats.some((format) => (value(format) ?? null) !== null)),
    [
      FIGURE_NAMES,
      ...sets.map((format) =>
        column<Figure>(format.label, 'factor', ({ value }) => value(format), {
          style: ({ quantity, style }) => ({ quantity, ...style?.(format) }),
        }),
      ),
    ],
  );
}

function roundingCaveat({ rounded }: ReportedFormat): string | undefined {
  if (rounded === null) return 'No multiples of the steps were found that keep the constraints.';
  if (rounded?.complete === false) return 'The search was cut short, so a better rounded set may exist.';
  if (rounded && rounded.cost < 0) return 'The cost is negative because an equality need only hold on its safe side.';
  return undefined;
}

export function roundedTable(result: ReportedResult): Table[] {
  const formats = sideBySide(result);
  const pairs = formats.flatMap((before) => {
    const after = atRounded(before);
    return after ? { before, after } : [];
  });
  const free = ({ factors, free_factors }: ReportedFormat): Record<string, number> =>
    Object.fromEntries(Object.entries(factors).filter(([name]) => free_factors.includes(name)));
  const cost: Figure = column('cost of rounding', 'measure', ({ rounded }) => rounded?.cost, { id: 'cost' });
  const figures = [...namedColumns(formats, 'factor', free), ...Object.values(STATISTICS), cost];
  const problems = formats.flatMap((format) => {
    const caveat = roundingCaveat(format);
    return caveat ? (formats.length > 1 ? `Format ${format.name}: ` : '') + caveat : [];
  });
  const notes =
    pairs.length > 0
      ? ['These are the best multiples of the steps. The cost is their objective less that of the optimum.']
      : [];
  return tableOf<Figure>(
    { id: 'rounded', title: 'Rounded factors', problems, notes },
    figures.filter(({ value }) => pairs.some(({ after }) => typeof value(after) === 'number')),
    [
      FIGURE_NAMES,
      ...pairs.flatMap(({ before, after }): Column<Figure>[] => [
        column('optimum', 'factor', ({ id, value }) => (id === cost.id ? undefined : value(before)), {
          group: before.name,
          style: ({ quantity }) => ({ quantity }),
        }),
        column('rounded', 'factor', ({ value }) => value(after), {
          group: before.name,
          joint: ' → #',
          style: ({ quantity, isSymbol }) => ({ quantity: isSymbol ? 'rounded' : quantity }),
        }),
      ]),
    ],
  );
}
