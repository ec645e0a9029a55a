/** The files that a user drops together become one campaign, with the tables and catalogue files that it names. */
import { strToU8 } from 'fflate';
import { readCampaign } from '../../campaign/read/index.ts';
import { withFileNames } from '../../campaign/read/rewrite.ts';
import { itemsOf, type Node, valuesOf } from '../../campaign/read/tree.ts';
import { toYaml } from '../../campaign/read/yaml.ts';
import { checkReadsBack } from '../../campaign/sheets/read-back.ts';
import { listed, refuse } from '../../io/table.ts';
import { Faults, InputError } from '../../util/fault.ts';
import { baseOf, hashNotes, type NamedBytes, type Opened, stemOf } from '../files.ts';
import type { Source } from '../source.ts';
import { filesOf } from './campaign.ts';
import { CodePageNeeded, textOf } from './code-pages.ts';
import { campaignIn, type Found, isDocument, treeOf } from './recognise.ts';
import { pathInZip, unzipped } from './zip.ts';

function namedIn(tree: Node | undefined): string[] {
  const names = new Set<string>();
  const note = (name: string): string => {
    if (name) names.add(name);
    return name;
  };
  if (tree) withFileNames(tree, note);
  return [...names];
}

/** Windows and macOS ignore the case of a name, and macOS stores its accents apart. */
function folded(path: string): string {
  return pathInZip(path).normalize().toLowerCase();
}

/** A browser tells no folders, so a file is also known by its own name, where that can mean no other. */
function fileFor(name: string, named: readonly string[], folder: string, files: readonly NamedBytes[]) {
  const only = (found: readonly NamedBytes[]): NamedBytes | undefined => (found.length === 1 ? found[0] : undefined);
  const isNamesake = (other: string): boolean => folded(baseOf(other)) === folded(baseOf(name));
  return (
    only(files.filter((file) => file.name === folder + name)) ??
    only(files.filter((file) => folded(file.name) === folded(folder + name))) ??
    (named.filter(isNamesake).length === 1 ? only(files.filter((file) => isNamesake(file.name))) : undefined)
  );
}

/** The several reports of one run hold one campaign, and its result is the one that holds its files too. */
function onlyCampaign(all: readonly Found[]): Found {
  const named = new Set(all.flatMap(({ text }) => namedIn(treeOf(text)).map((name) => folded(baseOf(name)))));
  const unnamed = all.filter(({ file }) => !named.has(folded(baseOf(file.name))));
  const found = unnamed.length > 0 ? unnamed : all;
  if (new Set(found.map(({ text }) => text)).size > 1) {
    const cause = `These files hold different campaigns: ${listed(found.map(({ file }) => file.name))}`;
    refuse({ path: '' }, cause, 'Open one at a time, with its tables.');
  }
  return found.find(({ command }) => command === undefined) ?? found.find(({ files }) => files) ?? found[0];
}

/** A run with options of its own gave other numbers than its campaign alone does. */
function originNotes({ file, command, hashes, workbook }: Found, tree: Node | undefined): string[] {
  const name = baseOf(file.name);
  if (workbook)
    return [
      `The campaign was read from ${name}. Its notes, formatting and your own sheets were left out, and cell formulas became values.`,
      ...workbook.warnings,
    ];
  if (command === undefined) return [];
  const { method } = valuesOf(tree);
  const ownMethod = ` --method ${method?.kind === 'text' ? method.text.trim().toLowerCase() : 'form'}`;
  const options = / --.*|\{ (?!files \}).*\}/.exec(command.replace(ownMethod, ''))?.[0].trim();
  return [
    `This is the campaign in the record of ${name}${hashes ? ', and it has the recorded SHA-256' : ''}.`,
    ...(options ? [`That run had settings that are not in the campaign, so your results may differ: ${options}.`] : []),
  ];
}

/** A workbook's faults are shown with their cells, and its text must mean what its sheets do. */
function checkWorkbook({ file, workbook }: Found, source: Source): void {
  if (!workbook) return;
  const { readFile } = filesOf(source);
  checkReadsBack(readCampaign(workbook, new Faults(), { file: file.name, readFile }), source.text, { readFile });
}

function opened(found: Found, others: readonly NamedBytes[], encoding?: string): Opened {
  const tree = treeOf(found.text);
  const catalogues = itemsOf(valuesOf(tree).catalogue).map((item) => item.kind === 'text' && item.text.trim());
  const folder = found.file.name.replace(/[^/]*$/, '');
  // What a faulty text names is not known, so it keeps every file.
  const named = tree
    ? namedIn(tree)
    : others.map(({ name }) => (name.startsWith(folder) ? name.slice(folder.length) : name));
  const files = new Map<string, Uint8Array>();
  const unused = new Set(others);
  const notes = originNotes(found, tree);
  for (const name of named) {
    const recorded = found.files?.find((one) => one.name === name);
    const file = recorded ?? fileFor(name, named, folder, others);
    if (!file) continue;
    unused.delete(file);
    notes.push(...hashNotes({ name, bytes: file.bytes }, found.hashes));
    const isCatalogue = catalogues.includes(name);
    files.set(name, isCatalogue ? strToU8(textOf(file, recorded ? found.encoding : encoding)) : file.bytes);
  }
  const missing = named.filter((name) => !files.has(name));
  for (const name of missing)
    notes.push(`The campaign reads ${name}, which did not come with it. Drop that file on this page.`);
  if (unused.size > 0) notes.push(`These files were not used: ${listed([...unused].map(({ name }) => name))}.`);

  const isJson = tree && /^\s*\{/.test(found.text);
  const source = {
    name: `${stemOf(found.name ?? found.file.name)}.yaml`,
    text: isJson ? toYaml(tree) : found.text,
    files: Object.fromEntries(files),
  };
  if (missing.length === 0) checkWorkbook(found, source);
  return { kind: 'campaign', source, missing, hashes: found.hashes, notes };
}

function read(given: readonly NamedBytes[], encoding?: string): Opened {
  const files = given.flatMap((file) => (/\.zip$/i.test(file.name) ? unzipped(file) : file));
  if (files.length === 0) refuse({ path: '' }, 'There is no file to open', 'Choose a campaign, a report or a table.');
  const found: Found[] = [];
  const refused: InputError[] = [];
  for (const file of files) {
    try {
      const campaign = campaignIn(file, encoding);
      if (campaign) found.push(campaign);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused.push(error);
    }
  }
  if (refused.length > 0) throw new InputError(refused.flatMap(({ faults }) => faults));
  if (found.length === 0) {
    const inUnicode = (file: NamedBytes): Uint8Array =>
      isDocument(file) ? strToU8(textOf(file, encoding)) : file.bytes;
    return { kind: 'data', files: files.map((file) => ({ name: file.name, bytes: inUnicode(file) })) };
  }
  const campaign = onlyCampaign(found);
  const others = files.filter((file) => !found.some((one) => one.file === file && one.text === campaign.text));
  return opened(campaign, others, encoding);
}

export function readFiles(files: readonly NamedBytes[], encoding?: string): Opened {
  try {
    return read(files, encoding);
  } catch (error) {
    if (error instanceof CodePageNeeded) return error.question;
    throw error;
  }
}
