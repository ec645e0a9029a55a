import { filesInMemory } from '../../src/campaign/read/files.ts';
import { readCampaign } from '../../src/campaign/read/index.ts';
import { treeFromYaml } from '../../src/campaign/read/yaml.ts';
import { SHEETS } from '../../src/campaign/sheets/layout.ts';
import { toRows } from '../../src/campaign/sheets/to-rows.ts';
import { campaignWorkbook } from '../../src/report/campaign-workbook/index.ts';
import { escaped } from '../../src/util/escape.ts';
import { Faults } from '../../src/util/fault.ts';
import { sheetData, workbookParts, zipped } from '../io/table-support.ts';

export const toWorkbook = (yaml: string) => campaignWorkbook(treeFromYaml(yaml, { path: '' }, new Faults()), yaml);

/** The files that test/frozen/workbook-v1.xlsx names. */
export const FILES = {
  'members.csv': 'name;VR\nslender;0,1\nstocky;0,08\n',
  'own.yaml': `version: 1
source: A test
variables:
  own/permanent: { title: G, dist: normal, mean: 1, cov: scatter, arguments: { scatter: { meaning: its cov } } }`,
};

/** The sheets that `init` writes for a campaign, as rows of text under one row of headings. */
export function sheetsOf(yaml: string) {
  const { rows } = toRows(treeFromYaml(yaml, { path: '' }, new Faults()));
  const sheets = Object.entries(SHEETS).map(([name, { columns }]) => {
    const own = rows.filter(({ sheet }) => sheet === name).map(({ cells }) => cells);
    if (name === 'Settings') own.unshift({ 'applies to': 'campaign', setting: 'workbook version', value: '1' });
    const headings = [...new Set([...Object.keys(columns), ...own.flatMap(Object.keys)])];
    return [name, [headings, ...own.map((cells) => headings.map((heading) => escaped(cells[heading] ?? '')))]];
  });
  return Object.fromEntries(sheets);
}

export const SETTINGS = [
  ['setting', 'value'],
  ['workbook version', 1],
];

/** R − S of two normal variables: β = (10 − 5) / √(3² + 4²) = 1. */
export const SMALLEST = {
  Settings: SETTINGS,
  Variables: [
    ['name', 'dist', 'mean', 'sd'],
    ['R', 'normal', 10, 3],
    ['S', 'normal', 5, 4],
  ],
  'Limit states': [['formula'], ['R - S']],
};

/** A workbook that our own writer had no part in. A sheet is rows or XML; null leaves it out. */
export function typed(changes = {}) {
  const sheets = Object.entries({ ...SMALLEST, ...changes }).filter(([, rows]) => rows !== null);
  return zipped(
    workbookParts(
      Object.fromEntries(sheets.map(([name, rows]) => [name, Array.isArray(rows) ? sheetData(...rows) : rows])),
    ),
  );
}

/** The result is all that was read, with key paths for places. Maps keep their order, but for a variable's own keys. */
export function meaning(source) {
  const { text, workbook, warnings, ...campaign } = readCampaign(source, new Faults(), {
    readFile: filesInMemory(FILES),
  });
  const plain = (key, value) => {
    if (key === 'place') return value.path.replace(/\.values\b|^catalogue.*/, '');
    if (value instanceof Map) return key === 'parameters' ? Object.fromEntries(value) : [...value];
    return value;
  };
  return JSON.parse(JSON.stringify(campaign, plain));
}
