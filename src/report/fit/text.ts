/** The terminal shows a fit in these words. */

import { excerptValues } from '../../io/table.ts';
import { fittedLaws } from '../../probability/fit/index.ts';
import type { AnnexDValue, FittedLaw, LawFit } from '../../probability/fit/result.ts';
import { counted, paragraphs } from '../../util/text.ts';
import { show } from '../document/digits.ts';
import { type Column, column, type Quantity, type Table, tableOf, type Value } from '../document/table.ts';
import { tableBlocks } from '../terminal/table.ts';
import { type FitDocument, type FitGroup, groupTitle, methodName, percent } from './document.ts';

const ROWS_LISTED = 12;

function ofFitted(heading: string, quantity: Quantity, value: (fit: FittedLaw) => Value): Column<LawFit> {
  return column(heading, quantity, (fit) => (fit.status === 'fitted' ? value(fit) : null));
}

export function lawTable(group: FitGroup): Table[] {
  const scores = group.tail
    ? [ofFitted('tail error', 'measure', (fit) => fit.tail_error)]
    : [
        ofFitted('KS', 'factor', (fit) => fit.ks),
        ofFitted('A²', 'index', (fit) => fit.anderson_darling),
        ofFitted('ln L', 'index', (fit) => fit.log_likelihood),
        ofFitted('AIC', 'index', (fit) => fit.aic),
      ];
  return tableOf({ id: 'laws', title: '' }, group.fits, [
    column('law', 'text', ({ dist }) => dist),
    column('status', 'text', ({ dist, status }) => (dist === group.best ? 'best' : status)),
    ofFitted('mean', 'measure', (fit) => fit.mean),
    ofFitted('CoV', 'factor', (fit) => fit.cov),
    ofFitted(`${percent(group.fractile)} value`, 'measure', (fit) => fit.characteristic),
    ...scores,
  ]);
}

export function parameterLine(fit: LawFit): string {
  if (fit.status !== 'fitted') return `${fit.dist}: no fit, as ${fit.reason}`;
  const parameters = Object.entries(fit.parameters).map(([key, value]) => `${key} ${show(value, 'measure')}`);
  return `${fit.dist}: ${parameters.join(', ')}`;
}

export function sampleLines(document: FitDocument, group: FitGroup): string[] {
  const { count, mean, sd, cov, min, max, characteristic } = group.sample;
  const model = group.model_uncertainty;
  const empirical = characteristic === null ? 'none, as the sample does not reach it' : show(characteristic, 'measure');
  return [
    `${groupTitle(document, group)}: ${counted(count, 'value')} from ${show(min, 'measure')} to ${show(max, 'measure')}`,
    `Sample: mean ${show(mean, 'measure')}, sd ${show(sd, 'measure')}, CoV ${show(cov, 'factor')}`,
    `Non-parametric ${percent(group.fractile)} value: ${empirical}`,
    ...(model
      ? [`EN 1990 Annex D model: b = ${show(model.b, 'measure')}, Vδ = ${show(model.v_delta, 'measure')}`]
      : []),
    `Fitted by ${methodName(group)}; the best has the least ${group.tail ? 'tail error' : 'AIC'}`,
  ];
}

export function annexLines({ annex_d, fractile, known_cov }: FitGroup): string[] {
  const line = (entry: AnnexDValue): string => {
    const outcome =
      entry.status === 'computed'
        ? `${show(entry.characteristic, 'measure')} (kn = ${show(entry.k_n, 'index')})`
        : `none, as ${entry.reason}`;
    return `  ${entry.dist}, CoV ${entry.cov_known ? `known to be ${known_cov}` : 'unknown'}: ${outcome}`;
  };
  return [`EN 1990 Annex D ${percent(fractile)} value, with statistical uncertainty:`, ...annex_d.map(line)];
}

/** The variable takes the column's name where a formula can use that. */
export function variableName({ column, predicted }: FitDocument): string {
  if (predicted !== null) return 'theta';
  return column !== null && /^\p{L}[\p{L}\d_]*$/u.test(column) ? column : 'X';
}

function pasteLines(document: FitDocument, { fits, best }: FitGroup): string[] {
  const fit = fittedLaws(fits).find(({ dist }) => dist === best);
  if (!fit) return [];
  return ['To paste under variables: (--dist chooses another law)', `  ${variableName(document)}: ${fit.variable}`];
}

/** These lines say which rows were taken. `used` is their number. */
export function readingLines({ file, sheet, taken, skipped }: FitDocument, used: number): string[] {
  const left = skipped.reduce((total, { rows }) => total + rows.length, 0);
  const row = sheet === null ? 'line' : 'row';
  const header = taken.header_row === null ? 'No header' : `Header in ${row} ${taken.header_row}`;
  return [
    `${file}${sheet === null ? '' : `, sheet ${sheet}`}: ${counted(used, 'row')} used, ${left} skipped`,
    ...skipped.map(({ reason, rows }) => {
      const listed = rows.slice(0, ROWS_LISTED).join(', ') + (rows.length > ROWS_LISTED ? ', …' : '');
      return `  ${counted(rows.length, 'row')} with ${reason}: ${listed}`;
    }),
    `${header}; values from ${row} ${taken.first_row} to ${row} ${taken.last_row}: ${excerptValues(taken, used)}`,
  ];
}

function headLines(document: FitDocument): string[] {
  const used = document.groups.reduce((total, group) => total + group.sample.count, 0);
  const { fractile, side } = document.groups[0];
  const other = side === 'lower' ? 'For a load, give --side upper' : 'For a strength, give --side lower';
  return [
    ...readingLines(document, used),
    ...document.notes,
    `The characteristic value is the ${percent(fractile)} fractile. ${other}; or choose with --fractile.`,
  ];
}

export function fitText(document: FitDocument, width: number): string {
  return paragraphs([
    headLines(document),
    ...document.groups.flatMap((group) => [
      sampleLines(document, group),
      ...tableBlocks(lawTable(group), width),
      group.fits.map(parameterLine),
      annexLines(group),
      pasteLines(document, group),
    ]),
  ]);
}
