/** Without `--details`, the terminal shows the factors, what bears on trust in them, and what the run was asked for. */

import { hasDesignValues } from '../../result/design-values.ts';
import { caseCount, factorQuantity, isSingleProblem, type ReportedFormat } from '../document/columns.ts';
import type { DocumentSource, Section } from '../document/index.ts';
import { doubtOn, isCalibrated, proposedFormat } from '../document/proposed-format.ts';
import { simplificationOf } from '../document/simplification.ts';
import { hasMarkedFixed, isMarkedFixed, STATISTICS, STATUS_COLUMN } from '../document/summary.ts';
import { type Column, column, namesIn, own, type Quantity, type Table, tableOf } from '../document/table.ts';
import { tableBlocks } from './table.ts';

/** Formats stand side by side where they have no more factors than this in all. */
const FEW_FACTORS = 10;
/** An evaluation lists its cases where its formats have no more than this in all. */
const LISTED_CASES = 12;
const FAILED_ROWS = 5;

/** These tables, by their ids, bear on trust or give the factors of `design-values`. */
const ALWAYS = /^(conflict|breaking-cases-\d+|undetermined|case-files|implied-factors|combination-factors|reached)$/;

/** A format is shown at its rounded factors where it has any. */
interface Shown extends ReportedFormat {
  readonly isRounded: boolean;
}

function shownOf(format: ReportedFormat): Shown {
  const { factors, summary, objective } = format.rounded ?? format;
  return { ...format, factors, summary, objective, isRounded: !!format.rounded };
}

function digitsOf(format: Shown, name: string): Quantity {
  return format.isRounded ? 'rounded' : factorQuantity(format, name);
}

function figuresOf(formats: readonly Shown[]): Column<Shown>[] {
  const { mean_beta, sd_beta, min_beta, material } = STATISTICS;
  const isSound = formats.every(({ status }) => status === 'optimal' || status === 'evaluated');
  const spread = formats.some(({ cases }) => cases.length > 1) ? [sd_beta, min_beta] : [];
  return [...(isSound ? [] : [STATUS_COLUMN]), mean_beta, ...spread, material];
}

function roundingNotes(formats: readonly Shown[]): string[] {
  const calibrated = formats.filter(isCalibrated);
  const rounded = calibrated.filter(({ isRounded }) => isRounded).map(({ name }) => name);
  if (rounded.length === 0) return [];
  return [rounded.length === calibrated.length ? 'The factors are rounded.' : `Rounded: ${rounded.join(', ')}.`];
}

function sideBySide(formats: readonly Shown[], names: readonly string[], isAlone: boolean): Table[] {
  const factors = names.map((name) =>
    column<Shown>(name, 'factor', (format) => own(format.factors, name), {
      style: (format) => ({
        quantity: digitsOf(format, name),
        ...(isMarkedFixed(formats, format, name) && { mark: '*' }),
      }),
    }),
  );
  const figures = [...factors, ...figuresOf(formats)].filter(({ value }) =>
    formats.some((format) => (value(format) ?? null) !== null),
  );
  const notes = [...(hasMarkedFixed(formats) ? ['* fixed'] : []), ...(isAlone ? [] : roundingNotes(formats))];
  return tableOf<Column<Shown>>(
    { id: 'answer', title: '', notes: notes.length > 0 ? [notes.join('   ')] : [] },
    figures,
    [
      column(isAlone ? 'factors' : 'format', 'text', ({ heading }) => heading),
      ...formats.map((format) =>
        column<Column<Shown>>(format.name, 'factor', ({ value }) => value(format), {
          style: ({ quantity, style }) => ({ quantity, ...style?.(format) }),
        }),
      ),
    ],
  );
}

/** Each format has a row, and the free factors of one run on in lines. */
function oneBelowAnother(formats: readonly Shown[], chosen: Shown | undefined): Table[] {
  const title = chosen && `${chosen.isRounded ? 'Rounded factors' : 'Factors'} of format ${chosen.name}`;
  const factors = (chosen?.free_factors ?? []).map((name) =>
    column<Shown>(name, 'factor', (format) => format.factors[name], {
      style: (format) => ({ quantity: digitsOf(format, name) }),
    }),
  );
  return [
    ...tableOf({ id: 'answer-factors', title: title ?? '', layout: 'facts' }, chosen ? [chosen] : [], factors),
    ...tableOf<Shown>({ id: 'answer', title: '', notes: roundingNotes(formats) }, formats, [
      column('format', 'text', ({ name }) => name),
      column('free factors', 'stated', ({ free_factors }) => free_factors.length || null),
      ...figuresOf(formats),
    ]),
  ];
}

function factorTables(source: DocumentSource, width: number): Table[] {
  const { formats } = source.result;
  const shown = formats.map(shownOf);
  const names = namesIn(formats, ({ factors }) => factors);
  const [only] = formats;
  const isAlone = formats.length === 1 && !!only.rounded;
  const stages = [
    { ...only, name: 'optimum', isRounded: false },
    { ...shown[0], name: 'rounded' },
  ];
  const wide = sideBySide(isAlone ? stages : shown, names, isAlone);
  // A table that is too wide goes on after an empty line.
  if (names.length <= FEW_FACTORS && !tableBlocks(wide, width).flat().includes('')) return wide;
  const chosen = proposedFormat(source)?.format ?? formats.find(isCalibrated);
  return oneBelowAnother(shown, chosen && shownOf(chosen));
}

/** The result lists the tables that follow the opening sentences. `sections` are those of the whole document. */
export function answerTables(source: DocumentSource, sections: readonly Section[], width: number): Table[] {
  const { result } = source;
  const { formats } = result;
  const isDesigned = formats.some(hasDesignValues);
  const hasOneCase = formats[0].cases.length === 1;
  const isListed =
    !isDesigned && caseCount(result) <= LISTED_CASES && formats.every((one) => !isCalibrated(one) && !doubtOn(one));
  const kept = sections.flatMap(({ id: section, tables }) =>
    tables.flatMap((table): Table[] => {
      const [id] = table.id.split('/');
      if (id === 'failed-cases') return [{ ...table, mostRows: { brief: FAILED_ROWS } }];
      const isKept =
        section === 'verification' ||
        section === 'simplification' ||
        ALWAYS.test(id) ||
        // The caveats on a rounded set are among the warnings.
        (!!table.problems?.length && id !== 'rounded') ||
        (isDesigned ? hasOneCase && section === 'design-values' : caseCount(result) === 1 && section === 'details') ||
        (isListed && id === 'cases');
      return isKept ? [table] : [];
    }),
  );
  const hasOwnTables = isDesigned || isSingleProblem(result) || simplificationOf(formats);
  return [...(hasOwnTables ? [] : factorTables(source, width)), ...kept];
}
