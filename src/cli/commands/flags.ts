/** The commands that take a campaign share these flags. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { keyOf, splitKey } from '../../campaign/settings.ts';
import { cleanKey, standardWord, typedNumber } from '../../campaign/spelling.ts';
import { METHOD_NAMES, type Method } from '../../reliability/methods.ts';
import { SAMPLERS, SORM_FORMULAS } from '../../reliability/settings.ts';
import type { RunOptions } from '../../result/options.ts';
import type { SweepValues } from '../../result/sweep.ts';

export const FILE_KINDS = ['xlsx', 'html', 'docx', 'json', 'figures'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

export interface Flags extends Partial<Method> {
  readonly format?: readonly string[];
  readonly set?: ReadonlyMap<string, number>;
  readonly encoding?: string;
  readonly out?: string;
  readonly write?: readonly FileKind[];
  readonly json?: boolean;
  readonly details?: boolean;
  readonly optimumOnly?: boolean;
  readonly verify?: boolean;
  readonly threads?: number;
}

export interface SweepFlags extends Flags {
  readonly vary: ReadonlyMap<string, SweepValues>;
  readonly evaluate?: boolean;
  readonly csv?: boolean;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function addFormat(name: string, earlier: readonly string[] = []): string[] {
  return [...new Set([...earlier, cleanKey(name)])];
}

function addSetting(text: string, earlier: ReadonlyMap<string, number> = new Map()): Map<string, number> {
  // A format's name may hold an equals sign, and a value cannot.
  const [, typed = '', value = ''] = /^(.*)=(.*)$/s.exec(text) ?? [];
  const { format, name } = splitKey(typed);
  // The label of a class may hold any sign.
  const symbol = name.replace(/\[.*\]$/s, '');
  if (!name || symbol.includes('=') || format === '' || !value.trim())
    throw new InvalidArgumentError('Write NAME=VALUE or FORMAT:NAME=VALUE, such as γQ=1.6 or proposed:γQ=1.6.');
  if (symbol.includes('?')) throw new InvalidArgumentError('A letter has become "?". Set the terminal to UTF-8.');
  const key = keyOf({ format, name });
  if (earlier.has(key)) throw new InvalidArgumentError(`${key} is set twice. Keep one.`);
  return new Map(earlier).set(key, parseNumber(value.trim()));
}

function parseNumber(text: string): number {
  const typed = typedNumber(text);
  if (typed && 'cause' in typed) throw new InvalidArgumentError(`${typed.cause}. ${typed.remedy}`);
  const plain = text.replace(/[−–]/g, '-');
  const value = typed?.value ?? (DECIMAL.test(plain) ? Number(plain) : Number.NaN);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('The value must be a number, such as 1.35.');
  return value;
}

function parseThreads(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('The value must be a whole number from 1, such as 4.');
  return Number(text);
}

function wordOption(flags: string, help: string, words: readonly string[]): Option {
  return new Option(flags, help).choices(words).argParser((text) => {
    const word = standardWord(text, words);
    if (word === undefined) throw new InvalidArgumentError(`Allowed choices are ${words.join(', ')}.`);
    return word;
  });
}

export function parseFolder(folder: string): string {
  if (folder === '') throw new InvalidArgumentError('Name a folder, or . for this one.');
  return folder;
}

/**
 * PowerShell reads a,b as an array, which npm's .ps1 shim passes on as the one argument "a b". A list without commas
 * is therefore split at its spaces. This serves every flag whose items hold no spaces.
 */
export function listItems(text: string): string[] {
  return text
    .trim()
    .split(text.includes(',') ? ',' : /\s+/)
    .map((item) => item.trim());
}

function addKinds(text: string, earlier: readonly FileKind[] = []): FileKind[] {
  const kinds = listItems(text).map((item) => {
    const kind = FILE_KINDS.find((known) => known === item.toLowerCase());
    if (kind) return kind;
    const cause = item ? `gammacal writes no "${item}".` : 'The list has an empty item.';
    throw new InvalidArgumentError(`${cause} Name any of ${FILE_KINDS.join(', ')}, as in docx,figures.`);
  });
  return [...new Set([...earlier, ...kinds])];
}

export function writeOption(usual: string): Option {
  return new Option('--write <list>', `any of ${FILE_KINDS.join(', ')} (default: ${usual})`).argParser(addKinds);
}

/** PowerShell also rewrites numbers, so that 0,05 arrives as "0 5". A space may mark thousands too, as in "1 500.5". */
const MAYBE_ONE_NUMBER = /(?:^|\s)[+-]?\d+\s+(?:\d+(?:\s|$)|\d{3}\.)/;

const VARY_USAGE = 'Write NAME=FROM:TO:COUNT or NAME=a,b,c, such as VR=0.05:0.25:5.';

/** A leading zero, as in the 05 of 0,05, betrays a decimal comma. */
function parseValue(text: string): number {
  if (/^[+-]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) return Number(text);
  throw new InvalidArgumentError(`"${text}" is not a number with a decimal point. ${VARY_USAGE}`);
}

function parseValues(text: string): SweepValues {
  if (!text.includes(':')) {
    const items = listItems(text);
    if (text.includes(',') || !MAYBE_ONE_NUMBER.test(text)) return items.map(parseValue);
    throw new InvalidArgumentError(
      `PowerShell drops commas and leading zeros, so the numbers are in doubt. Use commas and quotes: "NAME=${items}".`,
    );
  }
  const parts = text.split(':');
  if (parts.length !== 3) throw new InvalidArgumentError(VARY_USAGE);
  const [from, to, count] = parts.map(parseValue);
  return { from, to, count };
}

export function addVaried(text: string, earlier: SweepFlags['vary'] = new Map()): SweepFlags['vary'] {
  const [name, values, ...rest] = text.split('=').map((part) => part.trim());
  if (!name || !values || rest.length > 0) throw new InvalidArgumentError(VARY_USAGE);
  if (earlier.has(name)) throw new InvalidArgumentError(`${name} is varied twice. Keep one.`);
  return new Map(earlier).set(name, parseValues(values));
}

export const ENCODING_HELP = 'the code page of a file that is not Unicode, such as windows-1253';

/** A command that cannot verify takes the flag too, hidden, so that it can say why not. */
export function verifyOption(): Option {
  return new Option('--verify', 'compare FORM, SORM and sampling, and check an optimum by a second search');
}

export function campaignCommand(program: Command, name: string, outHelp: string): Command {
  return program
    .command(name)
    .argument('<file>', 'the campaign: YAML, JSON or an xlsx workbook')
    .option('--format <name>', 'run this format only (repeatable)', addFormat)
    .option(
      '--set <name=value>',
      'fix a factor, or replace a let name; format:name for one format (repeatable)',
      addSetting,
    )
    .addOption(wordOption('--method <name>', 'how β is computed (default: form)', METHOD_NAMES))
    .addOption(wordOption('--sorm-formula <name>', 'what gives β under sorm (default: paraboloid)', SORM_FORMULAS))
    .addOption(wordOption('--sampler <name>', 'the estimator under sampling (default: auto)', SAMPLERS))
    .option('--cov <number>', 'sample until pf has this CoV (default: 0.01)', parseNumber)
    .option('--max-samples <count>', 'the cap on evaluations for each case (default: 2e7)', parseNumber)
    .option('--seed <number>', 'the seed for sampling (default: 1)', parseNumber)
    .option('--threads <count>', 'the most threads for sampling and sweeps (default: one a core)', parseThreads)
    .option('--encoding <name>', ENCODING_HELP)
    .option('--out <dir>', outHelp, parseFolder)
    .option('--json', 'print JSON in place of tables');
}

export function runOptions(flags: Flags): RunOptions {
  const { format, set, optimumOnly, verify, method, sormFormula, sampler, cov, maxSamples, seed } = flags;
  const settings = { method, sormFormula, sampler, cov, maxSamples, seed };
  return { formats: format, set: set && Object.fromEntries(set), optimumOnly, verify, ...settings };
}
