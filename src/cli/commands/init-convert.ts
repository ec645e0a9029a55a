/** `init` loads this file only to convert a campaign among YAML, JSON and xlsx. */

import { dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { filesInMemory } from '../../campaign/read/files.ts';
import { withFileNames } from '../../campaign/read/rewrite.ts';
import { type Node, toJson, valuesOf } from '../../campaign/read/tree.ts';
import { toYaml, treeFromYaml } from '../../campaign/read/yaml.ts';
import { checkReadsBack } from '../../campaign/sheets/read-back.ts';
import { Faults } from '../../util/fault.ts';
import { fileFault } from '../system/faults.ts';
import { isAmong } from '../system/files.ts';
import { inputsOf, loadCampaign } from '../system/input.ts';
import type { Output } from '../system/output.ts';

/** The remarks say what did not carry over, or had to change. */
type Converted = Pick<Output, 'content'> & { readonly remarks: readonly string[] };

/** A file that the old campaign names must still be found from the new one's folder. */
function seenFrom(out: string, from: string, name: string): string {
  const [source, target] = [from, out].map((file) => resolve(dirname(file)));
  if (isAbsolute(name) || source === target) return name;
  return relative(target, join(source, name)).replaceAll(sep, '/');
}

/** An untitled campaign is called after its file, and must not change its title with it. */
function withTitle(tree: Node, title: string): Node {
  if (tree.kind !== 'map' || valuesOf(tree).title) return tree;
  return { ...tree, entries: new Map([['title', { kind: 'text', text: title, place: tree.place }], ...tree.entries]) };
}

async function writtenAs(form: string, tree: Node, yaml: string): Promise<string | Uint8Array> {
  if (form !== '.xlsx') return form === '.json' ? `${toJson(tree)}\n` : toYaml(tree);
  const { campaignWorkbook } = await import('../../report/campaign-workbook/index.ts');
  return campaignWorkbook(tree, yaml);
}

export async function convert(from: string, out: string, encoding?: string): Promise<Converted> {
  const campaign = await loadCampaign(from, encoding);
  const { text, title, workbook } = campaign;
  const cause = 'the output would overwrite the campaign or a file that it reads';
  if (isAmong(out, inputsOf(from, campaign))) throw fileFault(out, cause, 'Choose another name with --out.');
  const remarks = new Set<string>();
  const stated = withTitle(treeFromYaml(text, { file: from, path: '' }, new Faults()), title);
  const tree = withFileNames(stated, (name) => {
    const moved = seenFrom(out, from, name);
    if (moved !== name) remarks.add(`The file ${name} was not copied, and is now named as ${moved}.`);
    return moved;
  });
  const form = extname(out).toLowerCase();
  if (workbook)
    remarks.add(
      'Notes, comments, formatting, your own columns and other sheets are left out, and cell formulas became values.',
    );
  else if (form === '.xlsx') remarks.add('Any comments are now notes, and any anchors are written out.');
  else remarks.add('Any comments are left out, and any anchors are written out.');
  const written = await writtenAs(form, tree, text);
  const files = new Map(Array.from(campaign.files, ([name, bytes]) => [seenFrom(out, from, name), bytes]));
  checkReadsBack(campaign, written, { readFile: filesInMemory(Object.fromEntries(files)), encoding });
  return { content: typeof written === 'string' ? [written] : written, remarks: [...remarks] };
}
