/** Each file is written by the function that the command calls. */
import { strToU8 } from 'fflate';
import { comparisonPage } from '../../report/comparison/page.ts';
import { comparisonWord } from '../../report/comparison/word.ts';
import { BYTE_ORDER_MARK } from '../../report/csv.ts';
import type { Rasteriser } from '../../report/figures/figure.ts';
import { escapeControls, jsonChunks } from '../../report/json.ts';
import { pageHtml } from '../../report/page/index.ts';
import { sweepCsv } from '../../report/sweep/text.ts';
import { wordBytes } from '../../report/word/index.ts';
import { storedReport } from '../../studies/stored-result.ts';
import type { Download, Downloads } from '../files.ts';

const json = (value: object): string => escapeControls(`${JSON.stringify(value, null, 2)}\n`);

export async function writeFile(kind: keyof Downloads, from: unknown, rasterise: Rasteriser): Promise<Download> {
  const given = from as never;
  const writers: Partial<Record<keyof Downloads, () => string | Promise<string | Uint8Array>>> = {
    'campaign.yaml': () => (from as Downloads['campaign.yaml']).text,
    'report.docx': () => wordBytes(storedReport(given, undefined).data, rasterise),
    'report.html': () => pageHtml(storedReport(given, undefined).data),
    'result.json': () => [...jsonChunks(given)].join(''),
    'sweep.csv': () => BYTE_ORDER_MARK + sweepCsv(given),
    'sweep.json': () => json(given),
    'comparison.docx': () => comparisonWord(given, rasterise),
    'comparison.html': () => comparisonPage(given),
    'comparison.json': () => json(given),
  };
  const content = await writers[kind]?.();
  if (content === undefined) throw new Error(`${kind} cannot be written in a browser`);
  const bytes = typeof content === 'string' ? strToU8(content) : content;
  return { name: kind, type: 'application/octet-stream', bytes, notes: [] };
}
