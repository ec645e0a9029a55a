import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { read } from '../support.ts';
import { folderWith, gammacal } from './harness.ts';

const TEMPLATES = [
  'combination-factor',
  'compare-formats',
  'load-factors',
  'lrfd',
  'material-factor',
  'recalibration',
  'reliability',
];
const STUDIES = readdirSync('calibrations').map((file) => file.replace('.yaml', ''));
const SCHEMA = 'gammacal.schema.json';
const FORESEEN = /^warning: .*(Turkstra's rule counts|The rounded factors leave the mean).*\n/gm;

describe('gammacal init', () => {
  it('lists the templates and the studies with their titles, and writes nothing', () => {
    const folder = folderWith();
    const { status, stdout } = gammacal(folder, 'init');
    expect(status).toBe(0);
    expect([...stdout.matchAll(/^(\S+) {2,}\S/gm)].map(([, name]) => name)).toEqual([...TEMPLATES, ...STUDIES]);
    expect(readdirSync(folder)).toEqual([]);
  });

  it.each(TEMPLATES)('writes %s, which runs as its header says, with no unforeseen warning', (name) => {
    const folder = folderWith();
    const { status, stderr } = gammacal(folder, 'init', name);
    expect(status).toBe(0);
    const [, command] = /^# Run with: gammacal (\w+) FILE$/m.exec(read(join(folder, `${name}.yaml`)));
    expect(stderr).toContain(`Run it with: gammacal ${command} ${name}.yaml`);
    const run = gammacal(folder, command, `${name}.yaml`, '--json');
    expect([run.status, run.stderr.replace(FORESEEN, '')]).toEqual([0, '']);
  });

  it('puts the schema where the first line of the campaign points', () => {
    const folder = folderWith();
    expect(gammacal(folder, 'init', 'lrfd', '--out', 'new folder/mine.yaml').status).toBe(0);
    const [, target] = /^# yaml-language-server: \$schema=(.+)/.exec(read(join(folder, 'new folder/mine.yaml')));
    expect(read(join(folder, 'new folder', target))).toBe(read(`templates/${SCHEMA}`));
    expect(gammacal(folder, 'init', 'lrfd', '--out', 'new folder/next.yaml').stderr).not.toContain(SCHEMA);
  });

  it('writes a finished study as it is shipped, but for a first line that finds the schema', () => {
    const folder = folderWith();
    const { status, stderr } = gammacal(folder, 'init', 'eurocode-2021');
    expect([status, stderr]).toEqual([0, expect.stringContaining('gammacal calibrate eurocode-2021.yaml')]);
    const [first, ...rest] = read(join(folder, 'eurocode-2021.yaml')).split('\n');
    expect(rest).toEqual(read('calibrations/eurocode-2021.yaml').split('\n').slice(1));
    expect(read(join(folder, first.split('$schema=')[1]))).toBe(read(`templates/${SCHEMA}`));
  });

  it('writes a finished study as a workbook, whose answer leads to the cell of the assumption that decides', () => {
    const folder = folderWith();
    expect(gammacal(folder, 'init', 'concrete-beam', '--out', 'beam.xlsx').status).toBe(0);
    const text = gammacal(folder, 'calibrate', 'beam.xlsx').stdout.replaceAll('\n', ' ');
    // The study's header gives the factors, and test/studies holds them to an independent computation.
    expect(text).toMatch(/The proposal is γG = 1\.15 and γQ = 1\.80\..*“mean of θ \(sheet Variables, cell E\d+\)”/);
  });

  it.each(STUDIES)('can copy %s alone, as it reads no other file and is no template’s namesake', (name) => {
    expect(read(`calibrations/${name}.yaml`)).not.toMatch(/^[^#\n]*\b(table|catalogue|data):/m);
    expect(TEMPLATES).not.toContain(name);
  });

  it('replaces a campaign only with --force', () => {
    const folder = folderWith({ 'lrfd.yaml': 'mine' });
    expect(gammacal(folder, 'init', 'lrfd')).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
    expect(readdirSync(folder)).toEqual(['lrfd.yaml']);
    expect(read(join(folder, 'lrfd.yaml'))).toBe('mine');
    expect(gammacal(folder, 'init', 'lrfd', '--force').status).toBe(0);
    expect(read(join(folder, 'lrfd.yaml'))).toBe(read('templates/lrfd.yaml'));
  });

  it('keeps a different schema with a warning, and replaces it with --force', () => {
    const folder = folderWith({ [SCHEMA]: '{}' });
    expect(gammacal(folder, 'init', 'lrfd')).toMatchObject({ status: 0, stderr: expect.stringContaining('was kept') });
    expect(read(join(folder, SCHEMA))).toBe('{}');
    gammacal(folder, 'init', 'lrfd', '--force');
    expect(read(join(folder, SCHEMA))).toBe(read(`templates/${SCHEMA}`));
  });

  it.each([
    [['lfrd'], `Did you mean lrfd? The templates are ${TEMPLATES.join(', ')}.`],
    [['eurocode2021'], 'Did you mean eurocode-2021?'],
    [['../calibrations/eurocode-2021'], 'there is no template'],
    [['--out', 'a.yaml'], 'needs a template'],
    [['lrfd', '--out', 'a.txt'], 'ends in .yaml'],
    [['lrfd', '--out', 'taken.yaml', '--force'], 'a folder has this name'],
  ])('refuses %j and writes nothing', (args, message) => {
    const folder = folderWith();
    mkdirSync(join(folder, 'taken.yaml'));
    expect(gammacal(folder, 'init', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(readdirSync(folder)).toEqual(['taken.yaml']);
  });
});
