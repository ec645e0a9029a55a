/** `gammacal app` writes the browser app, and opens nothing. */
import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import { onFile } from '../system/faults.ts';
import { tell, writeOutputs } from '../system/output.ts';
import { checkFree, occupant } from './init.ts';

/** The path is seen from dist/, into which this file is bundled. */
const APP = fileURLToPath(new URL('gammacal.html', import.meta.url));
/** scripts/app.js puts this near the start of the app. */
const MARK = '<meta name="generator" content="gammacal app ';

const EXAMPLES = `
Examples:
  gammacal app
  gammacal app --out site/index.html`;

function isEarlierApp(file: string): boolean {
  return !!occupant(file)?.isFile() && onFile(file, 'read', () => readFileSync(file).subarray(0, 200).includes(MARK));
}

async function app({ out, force }: { readonly out: string; readonly force?: boolean }): Promise<void> {
  const text = onFile(APP, 'read', () => readFileSync(APP, 'utf8'));
  checkFree(out, force || isEarlierApp(out));
  await writeOutputs(dirname(out), [{ name: basename(out), content: [text] }]);
  tell('Open it in a browser, or send it to anyone who has one.');
}

function parseFile(file: string): string {
  if (/.\.html?$/i.test(file)) return file;
  throw new InvalidArgumentError('Name a file that ends in .html, such as gammacal.html.');
}

export function addApp(program: Command): void {
  program
    .command('app')
    .description('write the whole tool as one HTML file, which runs in a browser')
    .option('--out <file>', 'the file to write', parseFile, 'gammacal.html')
    .option('--force', 'replace the file even if it is not an earlier app')
    .addHelpText('after', EXAMPLES)
    .action(app);
}
