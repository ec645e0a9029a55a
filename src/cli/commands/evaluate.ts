import type { Command } from 'commander';
import { campaignCommand, type Flags } from '../flags.ts';
import { runStudyCommand } from '../study.ts';
import { verifyOption } from './verify-option.ts';

const EXAMPLES = `
Examples:
  gammacal evaluate beam.yaml
  gammacal evaluate study.yaml --format 8.12 --set γG=1.25 --set γQ=1.7`;

export function addEvaluate(program: Command): void {
  campaignCommand(program, 'evaluate', 'write result.json, report.xlsx and report.html here')
    .description('give β for every case at the stated factors')
    .addOption(verifyOption())
    .addHelpText('after', EXAMPLES)
    .action((file: string, flags: Flags) => runStudyCommand(file, 'evaluate', flags));
}
