/** A Word file is read back here with an XML parser, which knows nothing of how it was written. */
import { strFromU8, unzipSync } from 'fflate';
import sax from 'sax';
import { wordBytes } from '../../src/report/word/index.ts';
import { reportDataOf } from '../support.ts';

/** This PNG of one pixel spares the tests the rasteriser's time. */
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
export const onePixel = async () => Buffer.from(PIXEL, 'base64');

export const wordOf = (result) => wordBytes(reportDataOf(result), onePixel);

/** Throws where the XML is not well-formed. */
export function treeOf(xml: string) {
  const open = [{ name: '', attributes: {}, children: [] }];
  const parser = sax.parser(true);
  parser.onerror = (error) => {
    throw error;
  };
  parser.onopentag = ({ name, attributes }) => {
    const node = { name, attributes, children: [] };
    open.at(-1).children.push(node);
    open.push(node);
  };
  parser.ontext = (text) => open.at(-1).children.push(text);
  parser.onclosetag = () => open.pop();
  parser.write(xml).close();
  return open[0];
}

export const partOf = (bytes: Uint8Array, part = 'word/document.xml') => treeOf(strFromU8(unzipSync(bytes)[part]));

export const all = (node, name: string) =>
  (node.children ?? []).flatMap((child) => [...(child.name === name ? [child] : []), ...all(child, name)]);

export const settingOf = (node, name: string) => all(node, name)[0]?.attributes['w:val'];

/** A superscript follows a ^, and a subscript a _. */
export function textOf(node): string {
  if (node.name === 'w:t' || node.name === 'm:t') return node.children.join('').replaceAll('\u00a0', ' ');
  if (node.name === 'w:vertAlign') return node.attributes['w:val'] === 'subscript' ? '_' : '^';
  if (node.name === 'w:br') return '\n';
  return node.name === 'w:pPr' ? '' : (node.children ?? []).map(textOf).join('');
}

export const styled = (document, style: RegExp) =>
  all(document, 'w:p').filter((paragraph) => style.test(settingOf(paragraph, 'w:pStyle')));

/** Each table has its caption's words and its parts. A part has its row of headings, and then its other rows. */
export function tablesOf(document) {
  const tables = [];
  for (const node of all(document, 'w:body')[0].children) {
    const [, title] = (node.name === 'w:p' && /^Table \d+ – (.*)/s.exec(textOf(node))) || [];
    if (title) tables.push({ title, parts: [] });
    if (node.name !== 'w:tbl') continue;
    const rows = all(node, 'w:tr');
    const first = rows.findLastIndex((row) => all(row, 'w:tblHeader').length > 0);
    tables.at(-1).parts.push(rows.slice(first).map((row) => all(row, 'w:tc').map((cell) => textOf(cell).trim())));
  }
  return tables;
}

/** Every field, title and name holds markup, a field's code, control characters and half a surrogate pair. */
export const HOSTILE = '</w:t><w:fldSimple w:instr="DDE x"/>&amp; ]]> { INCLUDETEXT a } $& \x13\x00\x1b\uffff\ud800';

export const HOSTILE_CAMPAIGN = {
  title: `title ${HOSTILE}`,
  description: `Description ${HOSTILE}`,
  target: 4,
  variables: { S: { dist: 'normal', mean: 1, sd: 'V' } },
  design: 'z',
  limit_state: 'z - S',
  checks: { [`check ${HOSTILE}`]: 'z >= γ' },
  factors: { γ: { value: 1.5, min: 1, max: 3, per: 'component' } },
  cases: { V: [0.1, 0.2] },
  components: { [`component ${HOSTILE.replace(']]', '')}`]: {}, plain: {} },
  formats: { [`format ${HOSTILE}`]: {}, other: {} },
};
