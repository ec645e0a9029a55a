import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CALIBRATION, NEVER_FAILS, PROBLEM } from '../report/campaigns.ts';
import { COMMAND, folderWith, gammacal } from './harness.ts';

const FILES = ['report.docx', 'report.html', 'report.xlsx', 'result.json'];

describe('calibrate', () => {
  it('shows the formats side by side and writes into results/<campaign>', () => {
    const folder = folderWith({ 'tie.yaml': CALIBRATION });
    const { status, stdout } = gammacal(folder, 'calibrate', 'tie.yaml');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Tie\n\nThe proposal is format proposed, with γ = 1\.8000/);
    expect(stdout).toMatch(/^γ +1\.50\* +1\.8000$/m);
    expect(stdout).toMatch(/^mean β +2\.500 +4\.000$/m);
    expect(stdout).toMatch(/^material +1\.0000 +1\.2000$/m);
    expect(readdirSync(join(folder, 'results/tie'))).toEqual(FILES);
  });

  it('keeps the other tables for --details, and says so in its last line', () => {
    const run = (...flags) => gammacal(folderWith({ c: CALIBRATION }), 'calibrate', 'c', ...flags).stdout;
    const [answer, details] = [run(), run('--details')];
    expect(answer).toMatch(/--details to see the rest\.\n$/);
    expect(details).not.toContain('--details');
    for (const line of [/^status +evaluated +optimal$/m, /^CoV of S \(V\) +0\.2 +\+0\.0080$/m]) {
      expect(answer).not.toMatch(line);
      expect(details).toMatch(line);
    }
  });

  it('prints only JSON with --json, and writes files only with --out', () => {
    const folder = folderWith({ 'tie.yaml': CALIBRATION });
    const { stdout } = gammacal(folder, 'calibrate', 'tie.yaml', '--json');
    expect(JSON.parse(stdout).formats[1].factors.γ).toBeCloseTo(1.8, 5);
    expect(readdirSync(folder)).toEqual(['tie.yaml']);
    gammacal(folder, 'calibrate', 'tie.yaml', '--json', '--out', 'a/b');
    expect(readFileSync(join(folder, 'a/b/result.json'), 'utf8')).toBe(stdout);
  });

  it('warns on standard error of a factor on its bound, also with --json', () => {
    const folder = folderWith({ 'tie.yaml': CALIBRATION.replace('max: 3', 'max: 1.6') });
    const { status, stderr } = gammacal(folder, 'calibrate', 'tie.yaml', '--json');
    expect(status).toBe(0);
    expect(stderr).toMatch(/^warning: format proposed: .*γ/m);
  });

  it('exits with 3 where no factors are feasible, and still writes what it found', () => {
    const folder = folderWith({ 'tie.yaml': `${CALIBRATION}constraints: [min_beta >= 11]` });
    const { status, stderr } = gammacal(folder, 'calibrate', 'tie.yaml', '--out', 'out');
    expect(status).toBe(3);
    expect(stderr).toContain('format proposed has no trustworthy answer (infeasible)');
    expect(readdirSync(join(folder, 'out'))).toEqual(FILES);
  });
});

describe('evaluate', () => {
  it('shows β, pf, α and the design point of a single case, and writes nothing', () => {
    const folder = folderWith({ 'p.yaml': PROBLEM });
    const { stdout } = gammacal(folder, 'evaluate', 'p.yaml', '--method', 'form');
    expect(stdout).toContain('β = 3.000   pf = 1.35e-3');
    expect(stdout).toMatch(/^R +-0\.600 +8\.9200\nS +0\.800 +8\.9200$/m);
    expect(readdirSync(folder)).toEqual(['p.yaml']);
  });

  it('runs the chosen formats at the values set', () => {
    const flags = ['--format', 'proposed', '--set', 'γ=2', '--set', 'V=2.5e-1', '--json'];
    const { formats } = JSON.parse(gammacal(folderWith({ c: CALIBRATION }), 'evaluate', 'c', ...flags).stdout);
    expect(formats).toMatchObject([{ name: 'proposed', summary: { mean_beta: expect.closeTo(4, 6) } }]);
  });

  it.each(['eq. 6.10: a=b?', "-it's $new", 'a:b'])(
    'sets values in format %s, and records how to repeat that',
    (name) => {
      const folder = folderWith({ c: CALIBRATION.replace('proposed:', () => `${JSON.stringify(name)}:`) });
      const flags = ['--set', `${name}:γ=2`, '--set', `${name}:V=0.25`, '--json', '--out', 'out'];
      const { stdout } = gammacal(folder, 'evaluate', 'c', ...flags);
      const betas = JSON.parse(stdout).formats.map(({ summary }) => summary.mean_beta);
      expect(betas).toEqual([expect.closeTo(2.5, 6), expect.closeTo(4, 6)]);
      const [, recorded] = /gammacal (evaluate c [^<]*)/.exec(readFileSync(join(folder, 'out/report.html'), 'utf8'));
      const words = recorded.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).replaceAll('&quot;', '"');
      const again = execFileSync('sh', ['-c', `"$0" "$1" ${words} --json`, process.execPath, COMMAND], { cwd: folder });
      expect(again.toString()).toBe(stdout);
    },
  );

  it('exits with 3 and prints no number for a case without a β', () => {
    const { status, stdout, stderr } = gammacal(folderWith({ c: NEVER_FAILS }), 'evaluate', 'c');
    expect(status).toBe(3);
    expect(stdout).toContain('no β: ');
    expect(stdout).not.toContain('β =');
    expect(stderr).toContain('no trustworthy answer');
  });
});

describe('check', () => {
  it('shows the factors, the cases and the resolved variables', () => {
    const folder = folderWith({ c: CALIBRATION });
    const { status, stdout } = gammacal(folder, 'check', 'c', '--out', '.');
    expect(status).toBe(0);
    expect(stdout).toContain('γ = 1.5 (free)');
    expect(stdout).toMatch(/^default +S +normal +1 +0\.2 +1$/m);
    expect(JSON.parse(readFileSync(join(folder, 'outline.json'), 'utf8')).formats).toHaveLength(2);
  });
});

describe('usage', () => {
  it.each([[[]], [['calibrate']], [['evaluate']], [['check']], [['report']]])('%j --help has examples', (command) => {
    const { status, stdout } = gammacal('.', ...command, '--help');
    expect(status).toBe(0);
    expect(stdout).toContain('Examples:\n  gammacal ');
  });

  it('prints the version of the package', () => {
    expect(gammacal('.', '--version').stdout.trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  });

  it.each([
    ['', 'Usage: gammacal'],
    ['calibrat c', 'Did you mean calibrate?'],
    ['calibrate', 'missing required argument'],
    ['calibrate c d', 'too many arguments'],
    ['calibrate c --jsn', 'Did you mean --json?'],
    ['calibrate c --set γ', 'NAME=VALUE'],
    ['calibrate c --set γ=', 'NAME=VALUE'],
    ['calibrate c --set γ=1,234', 'Write 1.234 or 1234'],
    ['calibrate c --set γ=1e999', 'must be a number'],
    ['calibrate c --set γ=1 --set γ=2', 'γ is set twice'],
    ['calibrate c --set γ=1=2', 'NAME=VALUE'],
    ['calibrate c --set :γ=1', 'FORMAT:NAME=VALUE'],
    ['calibrate c --set proposed:γ=1 --set proposed:γ=2', 'proposed:γ is set twice'],
    ['calibrate c --set gamma=1', 'gamma'],
    ['calibrate c --format tomorrow', 'tomorrow'],
    ['calibrate c --method exact', 'form, sorm, sampling'],
    ['check c --verify', 'nothing to verify'],
  ])('refuses "%s" with exit code 2', (line, words) => {
    const { status, stdout, stderr } = gammacal(folderWith({ c: CALIBRATION }), ...line.split(' ').filter(Boolean));
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(words);
    expect(stderr).not.toContain('    at ');
  });
});
