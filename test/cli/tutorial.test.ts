import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { blocksOf, filesOf } from '../docs/manual.ts';
import { expectNear, expectValues, read } from '../support.ts';
import { folderWith, gammacal } from './harness.ts';

const PAGE = 'docs/tutorial.md';
const FILES = filesOf(PAGE);
const CAMPAIGN = FILES['beams.yaml'];

const ANNEX = {
  γG: [1.03074, 1.05],
  'γS[steel]': [2.21348, 2.2],
  'γS[concrete; glulam; timber]': [1.67411, 1.65],
  'K[CC1]': [0.90592, 0.9],
  'K[CC3]': [1.10866, 1.1],
};

const squeezed = (text: string) => text.split('\n').map((line) => line.trim().replace(/ +/g, ' '));

function run(campaign: string, ...flags: string[]) {
  return gammacal(folderWith({ 'beams.yaml': campaign }), 'calibrate', 'beams.yaml', '--format', 'proposed', ...flags);
}

const formatIn = ({ stdout }) => JSON.parse(stdout).formats[0];

describe('the tutorial', () => {
  it('prints what it quotes, and ends with the annex in a Word file', () => {
    const folder = folderWith(FILES);
    let printed = [];
    for (const { language, text } of blocksOf(PAGE).filter(({ file }) => !file)) {
      if (language === 'yaml') appendFileSync(join(folder, 'annex.yaml'), `      ${text}`);
      else if (language === 'text') expect(printed).toEqual(expect.arrayContaining(squeezed(text)));
      else {
        const { status, stdout } = gammacal(folder, ...text.trim().split(' ').slice(1));
        expect(status, text).toBe(0);
        printed = squeezed(stdout);
      }
    }
    const [, pasted] = /```text\n(X: .*) }/.exec(read(PAGE));
    expect(FILES['annex.yaml']).toContain(`${pasted}, max_of: 50 }`);

    // From scipy: FORM by SLSQP, the optimum by BFGS, and the best multiples within two steps of it.
    const { factors, rounded } = JSON.parse(read(join(folder, 'annex/result.json'))).formats[1];
    for (const [name, [optimum, multiple]] of Object.entries(ANNEX)) {
      expectNear(factors[name], optimum, 2e-4, name);
      expect(rounded.factors[name], name).toBe(multiple);
    }
    const document = strFromU8(unzipSync(readFileSync(join(folder, 'annex/report.docx')))['word/document.xml']);
    expect(document.replace(/<[^>]+>/g, '')).toMatch(/The proposal is .*?1\.05.*?2\.20.*?1\.65/);
  });

  // From scipy: FORM and the optimum by SLSQP, and the rounded set by trying all 3549.
  it('has the factors that an independent program finds', () => {
    const format = formatIn(run(CAMPAIGN, '--json'));
    expect(format.rounded.factors).toEqual({ γSteel: 1, γTimber: 1.1, γG: 1.3, γQ: 1.5 });
    expectValues(format, {
      'factors.γTimber': [1.11926, 1e-4],
      'factors.γG': [1.24895, 1e-4],
      'factors.γQ': [1.50208, 1e-4],
      'rounded.objective': [0.036935, 1e-5],
      'rounded.summary.min_beta': [3.71185, 1e-4],
    });
  });

  it('ends with exit code 3 and the conflict where the floor is out of reach', () => {
    const { status, stdout } = run(CAMPAIGN.replace('min_beta >= 3.7', 'min_beta >= 6'));
    expect(status).toBe(3);
    expect(stdout).toMatch(/in conflict\n.*nearest attainable.*\nmin_beta >= 6 .*Bounds in the way.*broken by/s);
  });
});

describe('gammacal calibrate', () => {
  it('still rounds with --optimum-only, but gives no intervals or sensitivities', () => {
    const format = formatIn(run(CAMPAIGN, '--json', '--optimum-only'));
    expect(['rounded', 'intervals', 'sensitivities'].filter((field) => field in format)).toEqual(['rounded']);
  });

  it('exits with 3 where no multiples keep the constraints', () => {
    const result = run(CAMPAIGN.replace('min_beta >= 3.7', 'γG >= 1.21, γG <= 1.24'), '--json');
    expect(result).toMatchObject({ status: 3, stderr: expect.stringContaining('no rounded factors') });
    expect(formatIn(result)).toMatchObject({ status: 'optimal', rounded: null });
  });
});
