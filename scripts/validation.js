// Runs every reference problem on the bundled library and writes the manual's page. Exits with 1 on a miss.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as library from '../dist/index.js';
import { pageText } from './validation/page.js';
import { readSections } from './validation/problems.js';
import { compare } from './validation/run.js';

const FILE = 'docs/validation.md';

function outcomeOf(run) {
  const comparisons = compare(library, run);
  for (const { path, expected, limit, ours } of comparisons.filter(({ holds }) => !holds)) {
    console.error(`Miss: ${run.name} (${run.args.join(' ')}): ${path} is ${ours}, expected ${expected} ± ${limit}`);
    process.exitCode = 1;
  }
  return { run, comparisons };
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const sections = readSections().map(({ runs, ...section }) => {
  console.error(`${section.title}: ${runs.length} runs`);
  return { ...section, outcomes: runs.map(outcomeOf) };
});
writeFileSync(FILE, pageText(sections));
console.error(`Wrote ${FILE}`);
