import { lstatSync, readdirSync, readFileSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../util/fault.ts';
import { withSuggestion } from '../../util/suggest.ts';
import { fileFault, onFile } from '../system/faults.ts';
import { type Output, print, tell, warn, writeOutputs } from '../system/output.ts';

interface InitFlags {
  readonly out?: string;
  readonly force?: boolean;
  readonly from?: string;
  readonly encoding?: string;
}

/** The paths are seen from dist/, into which this file is bundled. */
const TEMPLATES = new URL('../templates/', import.meta.url);
const STUDIES = new URL('../calibrations/', import.meta.url);

/** The first line of a campaign that is written points editors at a file of this name beside it. */
const SCHEMA = 'gammacal.schema.json';
const SCHEMA_LINE = /^(# yaml-language-server: \$schema=).*/;

const EXAMPLES = `
Examples:
  gammacal init
  gammacal init material-factor --out timber.yaml
  gammacal init eurocode-2021
  gammacal init load-factors --out study.xlsx
  gammacal init --from study.xlsx --out study.yaml`;

/** A campaign that is shipped is known by its file's name. */
function campaignsIn(folder: URL): Map<string, URL> {
  const files = readdirSync(folder).filter((file) => file.endsWith('.yaml'));
  const names = files.map((file) => basename(file, '.yaml')).sort();
  return new Map(names.map((name) => [name, new URL(`${name}.yaml`, folder)]));
}

function listing(heading: string, campaigns: ReadonlyMap<string, URL>, width: number): string[] {
  const titleOf = (file: URL): string => /^title: (.*)$/m.exec(readFileSync(file, 'utf8'))?.[1] ?? '';
  return [
    `${heading}\n`,
    ...Array.from(campaigns, ([name, file]) => `${name.padEnd(width)}  ${titleOf(file)}\n`),
    '\n',
  ];
}

/** Links are not followed, so that a broken one counts as a name that is taken. */
export function occupant(path: string): Stats | undefined {
  const found = onFile(path, 'written', () => lstatSync(path, { throwIfNoEntry: false }));
  if (found?.isDirectory()) throw fileFault(path, 'a folder has this name', 'Choose another place with --out.');
  return found;
}

/** A schema that is already there is kept unless forced: it may serve campaigns of another release. */
function schemaToWrite(folder: string, force: boolean): Output[] {
  const path = join(folder, SCHEMA);
  const schema = readFileSync(new URL(SCHEMA, TEMPLATES), 'utf8');
  const found = occupant(path);
  if (force || !found) return [{ name: SCHEMA, content: [schema] }];
  if (found.isFile() && onFile(path, 'read', () => readFileSync(path, 'utf8')) === schema) return [];
  warn([`${path} is not this release's schema, and was kept. Delete it, and the next init writes it anew.`]);
  return [];
}

export function checkFree(file: string, force?: boolean): void {
  if (occupant(file) && !force) {
    throw fileFault(file, 'the file exists', 'Choose another name with --out, or replace it with --force.');
  }
}

/** The result holds the remarks on what did not carry over. */
async function writeConverted(from: string, out: string, { force, encoding }: InitFlags): Promise<readonly string[]> {
  const { convert } = await import('./init-convert.ts');
  const { content, remarks } = await convert(from, out, encoding);
  checkFree(out, force);
  await writeOutputs(dirname(out), [{ name: basename(out), content }]);
  return remarks;
}

async function init(template: string | undefined, flags: InitFlags): Promise<void> {
  const { out, from, force = false } = flags;
  if (from !== undefined) {
    if (template === undefined && out !== undefined) return tell(...(await writeConverted(from, out, flags)));
    const cause = template === undefined ? '--from needs --out' : 'a template and --from exclude each other';
    throw new InputError([{ path: '', cause, remedy: 'Write gammacal init --from FILE --out FILE.' }]);
  }
  const [templates, studies] = [TEMPLATES, STUDIES].map(campaignsIn);
  const names = [...templates.keys(), ...studies.keys()];
  if (template === undefined && out === undefined) {
    const width = Math.max(...names.map((name) => name.length));
    return print([
      ...listing('Templates:', templates, width),
      ...listing('Finished studies:', studies, width),
      'Start from one with: gammacal init NAME\n',
    ]);
  }
  const source = template && (templates.get(template) ?? studies.get(template));
  if (!source) {
    const cause =
      template === undefined ? '--out needs a template or study to write' : `there is no template or study ${template}`;
    const all = `The templates are ${[...templates.keys()].join(', ')}. The finished studies are ${[...studies.keys()].join(', ')}.`;
    throw new InputError([{ path: '', cause, remedy: withSuggestion(template ?? '', names, all) }]);
  }
  const file = out ?? `${template}.yaml`;
  const text = readFileSync(source, 'utf8').replace(SCHEMA_LINE, `$1./${SCHEMA}`);
  if (/\.ya?ml$/i.test(file)) {
    checkFree(file, force);
    const campaign: Output = { name: basename(file), content: [text] };
    await writeOutputs(dirname(file), [campaign, ...schemaToWrite(dirname(file), force)]);
  } else {
    await writeConverted(fileURLToPath(source), file, flags);
  }
  tell(`Run it with: gammacal ${/^# Run with: gammacal (\S+)/m.exec(text)?.[1] ?? 'calibrate'} ${file}`);
}

function parseFile(file: string): string {
  if (/.\.(?:ya?ml|json|xlsx)$/i.test(file)) return file;
  throw new InvalidArgumentError('Name a file that ends in .yaml, .json or .xlsx, such as study.yaml.');
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('start a campaign from a template or a finished study, or convert one')
    .argument('[name]', 'the template or study; without it, they are listed')
    .option('--out <file>', 'the campaign to write: .yaml, .json or .xlsx (default: NAME.yaml)', parseFile)
    .option('--from <file>', 'convert this campaign to the form of --out')
    .option('--encoding <name>', 'the code page of that campaign, if it is not Unicode')
    .option('--force', 'replace the campaign and the schema beside it, if they exist')
    .addHelpText('after', EXAMPLES)
    .action(init);
}
