import { Command } from 'commander';
import type { CompareFlags } from './compare-run.ts';
import { campaignCommand, writeOption } from './flags.ts';

const HELP = `
--set and the settings of the method hold for a side that is a campaign.

Examples:
  gammacal compare old.yaml new.yaml
  gammacal compare results/study new.yaml --out changes
  gammacal compare earlier.json result.json --campaign-a earlier.yaml`;

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('show which inputs differ, how the factors and β moved, and what explains it')
    .argument('<a>', 'a campaign, a stored result, or the folder of its result.json')
    .argument('<b>', 'the same for the other side; a move is B less A');
  // The campaigns between A and B exist on one thread only.
  const { options } = campaignCommand(new Command(), 'compare', 'write comparison.json and the reports here');
  for (const option of options.filter(({ long }) => long !== '--threads')) command.addOption(option);
  command
    .addOption(writeOption('all but figures'))
    .option('--details', 'show every table, not only the answer')
    .option('--evaluate', 'give β at the stated factors of a campaign, with no calibration')
    .option('--campaign-a <file>', 'the campaign of A, for a result that does not hold it')
    .option('--campaign-b <file>', 'the same for B')
    .option('--max-runs <count>', 'the most campaigns between A and B for each format (default: by their cost)')
    .addHelpText('after', HELP)
    .action(async (a: string, b: string, flags: CompareFlags) =>
      (await import('./compare-run.ts')).compare(a, b, flags),
    );
}
