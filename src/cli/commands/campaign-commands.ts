import { type Command, Option } from 'commander';
import type { RunRecord } from '../../result/record.ts';
import {
  addVaried,
  campaignCommand,
  ENCODING_HELP,
  type Flags,
  parseFolder,
  type SweepFlags,
  verifyOption,
  writeOption,
} from './flags.ts';

const WRITES_REPORTS = 'write result.json and the reports here';

const EXAMPLES = {
  calibrate: `
Examples:
  gammacal calibrate study.yaml
  gammacal calibrate study.yaml --set 8.12:γG=1.35 --out proposal
  gammacal calibrate study.yaml --write docx,figures
  gammacal calibrate study.yaml --json --out results`,
  evaluate: `
Examples:
  gammacal evaluate beam.yaml
  gammacal evaluate study.yaml --format 8.12 --set γG=1.25 --set γQ=1.7`,
  simplify: `
Examples:
  gammacal simplify study.yaml
  gammacal simplify study.yaml --format proposed --set γG=1.35`,
  'design-values': `
Examples:
  gammacal design-values beam.yaml
  gammacal design-values study.yaml --format present --out design-values`,
  sweep: `
A name is a let name, a factor, target, or a variable's parameter such as R.cov.

Examples:
  gammacal sweep study.yaml --vary "target=3.3,3.8,4.3"
  gammacal sweep study.yaml --vary R.cov=0.05:0.25:5 --vary "θR.cov=0.05,0.1,0.15" --out table
  gammacal sweep study.yaml --vary γM=1:1.5:11 --evaluate --csv`,
  check: `
Examples:
  gammacal check study.yaml
  gammacal check study.yaml --format present --json`,
  report: `
Examples:
  gammacal report results/study/result.json
  gammacal report results/study/result.json --write figures
  gammacal report earlier.json study.yaml --out reports`,
};

export function addCampaignCommands(program: Command): void {
  const studyCommand = (name: RunRecord['command'], outHelp: string = WRITES_REPORTS): Command =>
    campaignCommand(program, name, outHelp)
      .addOption(writeOption('all but figures'))
      .option('--details', 'show every table, not only the answer')
      .addOption(verifyOption())
      .addHelpText('after', EXAMPLES[name])
      .action(async (file: string, flags: Flags) => (await import('./study.ts')).study(file, name, flags));

  studyCommand('calibrate', `${WRITES_REPORTS} (default without --json: results/<file>)`)
    .description('optimise the free factors of every format')
    .option('--optimum-only', 'skip the intervals and the sensitivities, which take most of the time');
  studyCommand('simplify', `${WRITES_REPORTS} (default without --json: results/<file>-simplify)`).description(
    'find the best grouping of the factors for each number of them',
  );
  studyCommand('evaluate').description('give β for every case at the stated factors');
  studyCommand('design-values').description(
    'design each case to the target, and give the factors that its design point implies',
  );

  campaignCommand(program, 'sweep', 'write sweep.json, sweep.csv and sweep.xlsx here')
    .description('calibrate or evaluate over the values of one or two names')
    .requiredOption('--vary <name=values>', 'FROM:TO:COUNT, or a list a,b,c (once or twice)', addVaried)
    .option('--evaluate', 'give β at the stated factors, with no calibration')
    .addOption(new Option('--csv', 'print CSV in place of tables').conflicts('json'))
    .addOption(verifyOption().hideHelp())
    .addHelpText('after', EXAMPLES.sweep)
    .action(async (file: string, flags: SweepFlags) => (await import('./sweep.ts')).sweep(file, flags));

  campaignCommand(program, 'check', 'write outline.json here')
    .description('validate a campaign, and show its cases and variables')
    .addOption(verifyOption().hideHelp())
    .addHelpText('after', EXAMPLES.check)
    .action(async (file: string, flags: Flags) => (await import('./study.ts')).check(file, flags));

  program
    .command('report')
    .description('write the reports again from a stored result')
    .argument('<result>', 'the JSON of calibrate, evaluate or design-values')
    .argument('[campaign]', 'its campaign, for a result that does not hold it')
    .option('--encoding <name>', ENCODING_HELP)
    .option('--out <dir>', "write the reports here (default: the result's folder)", parseFolder)
    .addOption(writeOption('xlsx,html,docx'))
    .addHelpText('after', EXAMPLES.report)
    .action(async (file: string, campaign: string | undefined, flags: Flags) =>
      (await import('./reports.ts')).report(file, campaign, flags),
    );
}
