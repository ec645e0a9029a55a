/** `gammacal sweep` reads the campaign anew at each point, so it guards each file as it is read. */
import { BYTE_ORDER_MARK } from '../../report/csv.ts';
import { indentedJson } from '../../report/json.ts';
import { sweepCsv, sweepDistrust, sweepText, sweepWarnings } from '../../report/sweep/text.ts';
import { runSweep, type SweepExecutor } from '../../studies/sweep/index.ts';
import { campaignSource, namedBy, readBytes } from '../system/input.ts';
import { distrust, print, request, terminalWidth, warn, withProgress, writeOutputs } from '../system/output.ts';
import { withThreads } from '../threads/executor.ts';
import type { Setup } from '../threads/protocol.ts';
import { runOptions, type SweepFlags } from './flags.ts';

const FILES = { workbook: 'sweep.xlsx', csv: 'sweep.csv', json: 'sweep.json' };

export async function sweep(file: string, flags: SweepFlags): Promise<void> {
  const source = await campaignSource(file);
  const { out } = flags;
  const protect = (input: string): void => {
    if (out) request('checkTargets', out, Object.values(FILES), [input]);
  };
  protect(file);
  const readFile = (name: string): Uint8Array => {
    const path = namedBy(file, name);
    protect(path);
    return readBytes(path);
  };
  const options = { ...runOptions(flags), vary: Object.fromEntries(flags.vary), evaluate: flags.evaluate };
  const setup: Setup = { work: 'sweep', file, source: source instanceof Uint8Array ? source : source.bytes };
  const result = withThreads(setup, flags.threads, (executor: SweepExecutor) =>
    withProgress((onProgress) =>
      runSweep(source, { ...options, encoding: flags.encoding, onProgress }, { file, readFile }, executor),
    ),
  );

  print([flags.json ? indentedJson(result) : flags.csv ? sweepCsv(result) : sweepText(result, terminalWidth())]);
  warn(sweepWarnings(result));
  for (const notice of sweepDistrust(result)) distrust(notice);
  if (!out) return;
  const { sweepWorkbook } = await import('../../report/sweep/workbook.ts');
  await writeOutputs(out, [
    { name: FILES.workbook, content: () => sweepWorkbook(result) },
    { name: FILES.csv, content: [BYTE_ORDER_MARK, sweepCsv(result)] },
    { name: FILES.json, content: [indentedJson(result)] },
  ]);
}
