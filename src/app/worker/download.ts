/** Each file is written by the function that the command calls. */
import { strToU8 } from 'fflate';
import { treeFromYaml } from '../../campaign/read/yaml.ts';
import { checkReadsBack } from '../../campaign/sheets/read-back.ts';
import { campaignWorkbook } from '../../report/campaign-workbook/index.ts';
import { comparisonPage } from '../../report/comparison/page.ts';
import { comparisonWord } from '../../report/comparison/word.ts';
import { comparisonWorkbook } from '../../report/comparison/workbook.ts';
import { BYTE_ORDER_MARK } from '../../report/csv.ts';
import type { Rasteriser } from '../../report/figures/figure.ts';
import { indentedJson, jsonChunks } from '../../report/json.ts';
import { pageHtml } from '../../report/page/index.ts';
import { joined } from '../../report/spreadsheet/parts.ts';
import { sweepCsv } from '../../report/sweep/text.ts';
import { sweepWorkbook } from '../../report/sweep/workbook.ts';
import { wordBytes } from '../../report/word/index.ts';
import { workbookBytes } from '../../report/workbook/index.ts';
import type { ReportData } from '../../result/report-data.ts';
import type { Result } from '../../result/result.ts';
import { storedReport } from '../../studies/stored-result.ts';
import { Faults } from '../../util/fault.ts';
import { type Download, type Downloads, stemOf } from '../files.ts';
import type { Source } from '../source.ts';
import { campaignOf, filesOf } from './campaign.ts';
import { pathInZip, zipped } from './zip.ts';

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  csv: 'text/csv',
  docx: `${OFFICE}.wordprocessingml.document`,
  html: 'text/html',
  json: 'application/json',
  xlsx: `${OFFICE}.spreadsheetml.sheet`,
  yaml: 'application/yaml',
  zip: 'application/zip',
};

type Content = string | Uint8Array;

function fileOf(name: string, content: Content, notes: readonly string[] = []): Download {
  const bytes = typeof content === 'string' ? strToU8(content) : content;
  return { name, type: MEDIA_TYPES[name.slice(name.lastIndexOf('.') + 1)], bytes, notes };
}

function campaignFile(source: Source, ending: string, content: Content): Download {
  const stem = stemOf(source.name);
  const campaign = fileOf(`${stem}.${ending}`, content);
  const files = Object.entries(source.files).map(([name, bytes]) => ({ name, bytes }));
  if (files.length === 0) return campaign;
  const notes = files.flatMap(({ name }) =>
    /^[\\/]|:|(^|[\\/])\.\.[\\/]/.test(name)
      ? `${name} lies outside the campaign's folder, so the zip holds it as ${pathInZip(name)}. This page finds it there.`
      : [],
  );
  return fileOf(`${stem}.zip`, zipped([campaign, ...files]), notes);
}

/** The workbook is refused unless it reads back as the same campaign. */
async function asWorkbook(source: Source): Promise<Uint8Array> {
  const campaign = campaignOf(source);
  const bytes = await campaignWorkbook(treeFromYaml(source.text, { path: '' }, new Faults()), source.text);
  checkReadsBack(campaign, bytes, filesOf(source));
  return bytes;
}

/** A user's downloads share one folder, so a result's files bear the name of its campaign. */
function nameFor({ record }: Result, name: string): string {
  return record?.file ? `${stemOf(record.file)}-${name}` : name;
}

async function report(
  result: Result,
  name: string,
  write: (data: ReportData, warn: (notices: string[]) => void) => Promise<Content>,
): Promise<Download> {
  const { data, warning } = storedReport(result);
  const notes = warning ? [warning] : [];
  return fileOf(nameFor(result, name), await write(data, (notices) => notes.push(...notices)), notes);
}

type Writer<Kind extends keyof Downloads> = (
  from: Downloads[Kind],
  name: Kind,
  rasterise: Rasteriser,
) => Download | Promise<Download>;

const WRITERS: { [Kind in keyof Downloads]: Writer<Kind> } = {
  'campaign.yaml': (source) => campaignFile(source, 'yaml', source.text),
  'campaign.xlsx': async (source) => campaignFile(source, 'xlsx', await asWorkbook(source)),
  'report.xlsx': (result, name) => report(result, name, workbookBytes),
  'report.docx': (result, name, rasterise) => report(result, name, (data) => wordBytes(data, rasterise)),
  'report.html': (result, name) => report(result, name, pageHtml),
  'result.json': (result, name) =>
    fileOf(nameFor(result, name), joined(Array.from(jsonChunks(result), (chunk) => strToU8(chunk)))),
  'sweep.xlsx': async (sweep, name) => fileOf(name, await sweepWorkbook(sweep)),
  'sweep.csv': (sweep, name) => fileOf(name, BYTE_ORDER_MARK + sweepCsv(sweep)),
  'sweep.json': (sweep, name) => fileOf(name, indentedJson(sweep)),
  'comparison.xlsx': async (comparison, name) => fileOf(name, await comparisonWorkbook(comparison)),
  'comparison.docx': async (comparison, name, rasterise) => fileOf(name, await comparisonWord(comparison, rasterise)),
  'comparison.html': (comparison, name) => fileOf(name, comparisonPage(comparison)),
  'comparison.json': (comparison, name) => fileOf(name, indentedJson(comparison)),
};

export async function writeFile<Kind extends keyof Downloads>(
  kind: Kind,
  from: Downloads[Kind],
  rasterise: Rasteriser,
): Promise<Download> {
  return WRITERS[kind](from, kind, rasterise);
}
