// This program calibrates a study, writes one of its reports by the library, and prints the seconds that the report took.
import { readFileSync, writeFileSync } from 'node:fs';
import { calibrate, page, workbook } from '../dist/index.js';

const [campaign, report, file] = process.argv.slice(2);
const result = calibrate(readFileSync(campaign, 'utf8'));
const start = performance.now();
const content = await { page, workbook }[report](result);
console.log((performance.now() - start) / 1000);
writeFileSync(file, content);
