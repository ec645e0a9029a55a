/** `gammacal fit` loads this file only when it runs. */
import { optionFaults } from '../../probability/fit/faults.ts';
import { fitSample, sortedSample } from '../../probability/fit/index.ts';
import type { FitOptions } from '../../probability/fit/result.ts';
import { type ReadingFlags, readData, tableToFit } from '../../report/fit/data.ts';
import { type FitDocument, type FitGroup, groupTitle } from '../../report/fit/document.ts';
import { probabilityPlot } from '../../report/fit/plot.ts';
import { fitText } from '../../report/fit/text.ts';
import { InputError } from '../../util/fault.ts';
import { readBytes } from '../system/input.ts';
import { distrust, print, request, terminalWidth, warn, writeOutputs } from '../system/output.ts';
import type { Flags } from './flags.ts';

export interface FitFlags extends ReadingFlags, Omit<FitOptions, 'predicted'>, Pick<Flags, 'out' | 'json'> {}

const RESULT_FILE = 'fit.json';
const PLOT_FILE = 'fit.svg';

function checkedOptions({ dist, method, tail, side, fractile, knownCov, out }: FitFlags): FitOptions {
  const options = { dist, method, tail, side, fractile, knownCov };
  const faults = optionFaults(options);
  if (out === '') faults.push({ path: 'out', cause: 'it is empty', remedy: 'Name a folder, or . for this one.' });
  if (faults.length === 0) return options;
  const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  throw new InputError(faults.map((fault) => ({ ...fault, path: flagOf(fault.path) })));
}

export async function runFit(file: string, flags: FitFlags): Promise<void> {
  const options = checkedOptions(flags);
  const { out } = flags;
  const bytes = readBytes(file);
  if (out) request('checkTargets', out, [PLOT_FILE, RESULT_FILE], [file]);
  const { source, samples } = readData(tableToFit(bytes, file, flags), flags);
  const groups = samples.map(({ name, values, predicted }): FitGroup => {
    const { version: _, ...result } = fitSample(values, { ...options, predicted });
    return { name, ...result };
  });
  const document: FitDocument = { version: 1, ...source, groups };
  const json = [`${JSON.stringify(document, null, 2)}\n`];

  print(flags.json ? json : [fitText(document, terminalWidth())]);
  if (flags.json) warn(source.notes);
  for (const group of groups) {
    const title = groupTitle(document, group);
    warn(group.warnings.map((warning) => `${title}: ${warning}`));
    if (group.best === null) distrust(`${title}: no law could be fitted`);
  }
  if (!out) return;
  const sorted = samples.map(({ values, predicted }) => sortedSample(values, predicted));
  await writeOutputs(out, [
    { name: PLOT_FILE, content: [probabilityPlot(document, sorted)] },
    { name: RESULT_FILE, content: json },
  ]);
}
