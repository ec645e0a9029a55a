/** A worker reads the campaign anew, from the bytes that the command's thread read, and then serves tasks. */

import { type MessagePort, workerData } from 'node:worker_threads';
import type { CaseOrder, RefineOrder } from '../../analysis/executor.ts';
import { analyseBlock } from '../../analysis/first-order.ts';
import { FormatCompiler } from '../../analysis/format-compiler.ts';
import { refineOrdered } from '../../analysis/refine.ts';
import { planCampaign } from '../../campaign/plan.ts';
import { filesInMemory } from '../../campaign/read/files.ts';
import { readCampaign } from '../../campaign/read/index.ts';
import { openCampaignWorkbook } from '../../campaign/sheets/index.ts';
import { isWorkbook } from '../../io/xlsx/workbook.ts';
import { runPoint, type SweepOrder } from '../../studies/sweep/point.ts';
import { Faults } from '../../util/fault.ts';
import { type Setup, serve } from './protocol.ts';

const { setup, port }: { setup: Setup; port: MessagePort } = workerData;
const { file, source: given } = setup;
const source = typeof given !== 'string' && isWorkbook(given) ? openCampaignWorkbook(given, file) : given;

if (setup.work === 'sweep') {
  serve(port, ({ job, grid }: SweepOrder, position) => runPoint(source, job, grid[position]));
} else {
  const { options } = setup;
  const reading = { file, readFile: filesInMemory(options.files), encoding: options.encoding };
  const plan = planCampaign(readCampaign(source, new Faults(), reading), options);
  const compiler = new FormatCompiler();
  const formats = Object.fromEntries(
    [plan.baseline, ...plan.formats].map((format) => [format.format.name, compiler.compile(format)]),
  );
  serve(port, (order: CaseOrder | RefineOrder, position) =>
    'indices' in order
      ? refineOrdered(formats[order.format], order, position)
      : analyseBlock(formats[order.format], order, position),
  );
}
