import { type Command, InvalidArgumentError, Option } from 'commander';
import type { RunOptions } from '../calibration/options.ts';
import { METHODS, type Method, SAMPLERS, SORM_FORMULAS } from '../reliability/method.ts';

export interface Flags extends Partial<Method> {
  readonly format?: readonly string[];
  readonly set?: ReadonlyMap<string, number>;
  readonly out?: string;
  readonly json?: boolean;
  readonly optimumOnly?: boolean;
  readonly verify?: boolean;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function addFormat(name: string, earlier: readonly string[] = []): string[] {
  return [...new Set([...earlier, name])];
}

function addSetting(text: string, earlier: ReadonlyMap<string, number> = new Map()): Map<string, number> {
  const [name, value, ...rest] = text.split('=').map((part) => part.trim());
  if (!name || !value || rest.length > 0) throw new InvalidArgumentError('Write NAME=VALUE, such as γQ=1.6.');
  if (!DECIMAL.test(value) || !Number.isFinite(Number(value))) {
    throw new InvalidArgumentError('The value must be a number, with a decimal point, such as 1.35.');
  }
  if (earlier.has(name)) throw new InvalidArgumentError(`${name} is set twice. Keep one.`);
  return new Map(earlier).set(name, Number(value));
}

function parseNumber(text: string): number {
  if (!DECIMAL.test(text)) throw new InvalidArgumentError('Write a number, with a decimal point.');
  return Number(text);
}

function parseFolder(folder: string): string {
  if (folder === '') throw new InvalidArgumentError('Name a folder, or . for this one.');
  return folder;
}

/** A command that takes a campaign file and the flags that all such commands share. */
export function campaignCommand(program: Command, name: string, outHelp: string): Command {
  return program
    .command(name)
    .argument('<file>', 'the campaign, in YAML or JSON')
    .option('--format <name>', 'run this format only (repeatable)', addFormat)
    .option('--set <name=value>', 'fix a factor, or replace a let name (repeatable)', addSetting)
    .addOption(new Option('--method <name>', 'how β is computed (default: form)').choices(METHODS))
    .addOption(
      new Option('--sorm-formula <name>', 'what gives β under sorm (default: paraboloid)').choices(SORM_FORMULAS),
    )
    .addOption(new Option('--sampler <name>', 'the estimator under sampling (default: auto)').choices(SAMPLERS))
    .option('--cov <number>', 'sample until pf has this CoV (default: 0.01)', parseNumber)
    .option('--max-samples <count>', 'the cap on evaluations for each case (default: 2e7)', parseNumber)
    .option('--seed <number>', 'the seed for sampling (default: 1)', parseNumber)
    .option('--out <dir>', outHelp, parseFolder)
    .option('--json', 'print JSON in place of tables');
}

export function runOptions(flags: Flags): RunOptions {
  const { format, set, optimumOnly, verify, method, sormFormula, sampler, cov, maxSamples, seed } = flags;
  return {
    formats: format,
    set: set && Object.fromEntries(set),
    optimumOnly,
    verify,
    method,
    sormFormula,
    sampler,
    cov,
    maxSamples,
    seed,
  };
}
