import { describe, expect, it } from 'vitest';
import { pageText } from '../../scripts/validation/page.js';
import { readSections } from '../../scripts/validation/problems.js';
import { compare } from '../../scripts/validation/run.js';
import * as library from '../../src/index.ts';
import { normal, read } from '../support.ts';

// A ninth of the samples that the page takes, and three times its tolerance.
const COV = 0.03;
const sections = readSections();

describe.each(sections)('reference problems: $title', ({ runs }) => {
  it.each(runs.map((run) => [run.name, run.args.join(' '), run.source, run]))('%s, %s (%s)', (...[, , , run]) => {
    expect(compare(library, run, COV).filter(({ holds }) => !holds)).toEqual([]);
  });
});

describe('the validation page', () => {
  it('has a row for every run; `npm run validate` rewrites it', () => {
    const rows = read('docs/validation.md').match(/^\| (?!problem +\||---)/gm);
    expect(rows).toHaveLength(sections.flatMap(({ runs }) => runs).length);
  });

  it.each([
    ['a wrong value', '3 - x', '**3.000 (miss)**'],
    ['a case without a β', 'exp(x)', '**no answer (miss)**'],
  ])('shows %s as a miss', (_, limit_state, cell) => {
    const campaign = { variables: { x: normal(0, 1) }, limit_state };
    const run = { name: 'p', source: 's', campaign, args: ['evaluate'], expect: { 'cases.0.beta': [0, 0.001] } };
    const text = pageText([{ title: 't', outcomes: [{ run, comparisons: compare(library, run) }] }]);
    expect(text).toContain(cell);
    expect(text).toContain('0 of 1 values');
  });
});
