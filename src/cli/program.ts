/** This program runs on the command's thread. It reads the arguments, runs the command and sets the exit code. */
import { Command, CommanderError } from 'commander';
import { describePlace, InputError } from '../util/fault.ts';
import { printable } from '../util/text.ts';
import { addApp } from './commands/app.ts';
import { addCampaignCommands } from './commands/campaign-commands.ts';
import { addCompare } from './commands/compare.ts';
import { addFit } from './commands/fit.ts';
import { addInit } from './commands/init.ts';
import { addModels } from './commands/models.ts';
import { EXIT } from './system/faults.ts';
import { print, request, tell } from './system/output.ts';

/** The build sets this from package.json. */
declare const PACKAGE_VERSION: string;

/** Help that goes to a file or a pipe has this width. */
const HELP_WIDTH = 80;

const HELP = `
Examples:
  gammacal init compare-formats --out study.yaml
  gammacal check study.yaml
  gammacal calibrate study.yaml
  gammacal evaluate study.yaml --format present --set γQ=1.6
  gammacal compare results/study study.yaml

Exit codes:
  0 done, 2 bad input, 3 no trustworthy answer, 1 a bug`;

/** A shell may have split one value into several arguments. */
function usageError(text: string): string {
  const lines = text.split('\n').map(printable).join('\n');
  return text.startsWith('error: too many arguments')
    ? `${lines}  Put a value that holds spaces or commas in double quotes.\n`
    : lines;
}

const program = new Command('gammacal')
  .description('Calibrate the partial safety factors of structural design codes.')
  .version(PACKAGE_VERSION)
  .addHelpText('after', HELP)
  .showHelpAfterError('  Add --help to see the usage.')
  .configureOutput({
    writeOut: (text) => print([text]),
    writeErr: (text) => request('writeError', text),
    getOutHelpWidth: () => request('columns', 'stdout') ?? HELP_WIDTH,
    getErrHelpWidth: () => request('columns', 'stderr') ?? HELP_WIDTH,
    outputError: (text, write) => write(usageError(text)),
  })
  .exitOverride();
for (const add of [addCampaignCommands, addCompare, addInit, addFit, addModels, addApp]) add(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    // Commander has printed its own message, help or version.
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return;
  }
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.bug;
  // The main thread reports a bug.
  if (!(error instanceof InputError)) throw error;
  for (const fault of error.faults)
    tell(['error', describePlace(fault), fault.cause].filter(Boolean).join(': '), `  ${fault.remedy}`);
});
