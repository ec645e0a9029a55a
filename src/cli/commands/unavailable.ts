import type { Command } from 'commander';
import { InputError } from '../../campaign/fault.ts';

/** Names that are reserved for commands, so that each is refused as such and not as a slip of typing. */
const RESERVED = ['sweep'];

export function addUnavailable(program: Command): void {
  for (const name of RESERVED) {
    program
      .command(name, { hidden: true })
      .helpOption(false)
      .allowUnknownOption()
      .allowExcessArguments()
      .action(() => {
        const cause = `the command ${name} is not available in this version`;
        throw new InputError([{ path: '', cause, remedy: 'Use calibrate, evaluate or check.' }]);
      });
  }
}
