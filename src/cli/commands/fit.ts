import { type Command, InvalidArgumentError, Option } from 'commander';
import { FIT_DISTS, FIT_METHODS, SIDES } from '../../probability/fit/result.ts';
import type { FitFlags } from './fit-run.ts';
import { listItems } from './flags.ts';

const EXAMPLES = `
Examples:
  gammacal fit annual-wind.txt --dist gumbel
  gammacal fit strengths.csv --column fm --by grade --tail 0.3 --out fits
  gammacal fit tests.xlsx --column V_test --predicted V_model`;

function parseShare(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Write a number with a decimal point, such as 0.05 for 5 %.');
}

function addNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...listItems(text)];
}

function addCode(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function addFit(program: Command): void {
  program
    .command('fit')
    .description('fit distributions to test results or measurements')
    .argument('<file>', 'the data: CSV, a plain column of numbers, or xlsx')
    .option('--column <name>', 'the column to fit, by name or position; needed where several hold numbers')
    .addOption(
      new Option('--all-cells', 'take every number as a value of one series').conflicts(['column', 'predicted', 'by']),
    )
    .option('--predicted <name>', 'fit the ratio of --column to this column of predictions')
    .option('--by <name>', 'fit each group of this column on its own')
    .option('--dist <names>', `${FIT_DISTS.join(', ')} (repeatable; default: all)`, addNames)
    .addOption(new Option('--method <name>', 'how to estimate; default: likelihood').choices(FIT_METHODS))
    .option('--tail <share>', 'least squares on this share of the values, such as 0.3', parseShare)
    .addOption(new Option('--side <side>', 'lower for a strength, upper for a load').choices(SIDES))
    .option('--fractile <p>', 'of the characteristic value; default: 0.05 lower, 0.98 upper', parseShare)
    .option('--known-cov <cov>', 'also give the EN 1990 Annex D value for this known CoV', parseShare)
    .option('--skip-text', 'skip and list the rows with text in place of a number')
    .option('--missing <code>', 'a code for a missing value, such as -999 (repeatable)', addCode)
    .option('--keep-outliers', 'fit values that lie far outside the rest')
    .option('--header <row>', 'the line or row that names the columns, or none')
    .option('--rows <ranges>', 'the lines or rows of data, such as 5-64')
    .option('--sheet <name>', 'the sheet of a workbook')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--delimiter <character>', 'what separates the columns')
    .option('--encoding <name>', 'the encoding of a text file')
    .option('--out <dir>', 'write fit.json and fit.svg here')
    .option('--json', 'print JSON in place of tables')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: FitFlags) => (await import('./fit-run.ts')).runFit(file, flags));
}
