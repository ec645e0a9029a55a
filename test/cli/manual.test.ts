import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { blocksOf, filesOf, PAGES } from '../docs/manual.ts';
import { folderWith, gammacal } from './harness.ts';

const rows = (row: (i: number) => string) => Array.from({ length: 40 }, (_, i) => `${row(i)}\n`).join('');

/** Made-up numbers, in place of the reader's own data. */
const DATA = {
  'annual-wind.txt': rows((i) => `${15 + ((i * 7) % 11)}`),
  'strengths.csv': `grade,fm\n${rows((i) => `${i % 2 ? 'C24' : 'C30'},${30 + ((i * 7) % 23)}`)}`,
  'tests.csv': `V_test,V_model\n${rows((i) => `${100 + 5 * i + ((i * 7) % 23)},${100 + 5 * i}`)}`,
};

/** The finished studies take longer, and test/studies runs them. */
const COMMAND_LINE = /^gammacal (?!calibrate calibrations\/)([^#\n]*)/gm;

const commandsOf = (shell: string) =>
  [...shell.matchAll(COMMAND_LINE)].map(([, line]) =>
    line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', '')),
  );

const isExample = ({ language, text }) => language === 'ts' || (language === 'sh' && commandsOf(text).length > 0);

/** The tutorial has a test of its own, and the benchmark's commands are slow. */
const WITH_EXAMPLES = PAGES.filter((page) => !/tutorial|performance/.test(page) && blocksOf(page).some(isExample));

/** A folder with the page's files and the package. */
function readersFolder(page: string) {
  const folder = folderWith({ ...DATA, ...filesOf(page) });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/gammacal'), 'junction');
  return folder;
}

function linesOf({ status, stdout, stderr }, example: string) {
  expect(status, `${example}\n${stderr}`).toBe(0);
  return stdout.split('\n').map((line) => line.trimEnd());
}

describe('the commands and scripts of the manual', () => {
  it.each(WITH_EXAMPLES)('of %s succeed, and print what it quotes', (page) => {
    const folder = readersFolder(page);
    let printed = [];
    for (const { language, text } of blocksOf(page)) {
      if (language === 'sh') {
        printed = commandsOf(text).flatMap((args) => linesOf(gammacal(folder, ...args), args.join(' ')));
      } else if (language === 'text') {
        for (const line of text.trimEnd().split('\n')) expect(printed).toContain(line);
      } else if (language === 'ts') {
        const options = { cwd: folder, input: text, encoding: 'utf8' } as const;
        printed = linesOf(spawnSync(process.execPath, ['--input-type=module'], options), text);
        for (const [, quote] of text.matchAll(/console\.log.*; \/\/ (.*)/g)) expect(printed).toContain(quote);
      }
    }
  });
});
