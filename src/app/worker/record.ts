/** A report's record lists its campaign. The report is read as text alone: nothing in it is run or drawn. */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { strToU8 } from 'fflate';
import { refuse } from '../../io/table.ts';
import { isStringText, visitXml } from '../../io/xlsx/xml.ts';
import type { Archive } from '../../io/xlsx/zip.ts';
import { RECORD_ITEMS } from '../../report/document/record.ts';
import { textIn } from '../../report/markup/html.ts';

/** The rows are those of the record's table, and any before them. The lines are those of its listing. */
export interface Listed {
  readonly rows: readonly (readonly string[])[];
  readonly lines: readonly string[];
}

export interface Recorded {
  readonly name?: string;
  readonly text: string;
  /** This command, or this call of the library, repeats the run. */
  readonly command: string;
  /** Each file that the campaign read had this SHA-256. */
  readonly hashes: ReadonlyMap<string, string>;
}

/** A campaign's text is escaped in a page, so it cannot hold these tags. */
export function listedInPage(html: string): Listed {
  const start = html.lastIndexOf('data-table="record">');
  const [open, close] = ['<pre>', '</pre>'].map((tag) => html.indexOf(tag, start));
  if (start < 0 || open < 0 || close < open) return { rows: [], lines: [] };
  // A browser that saves the page again writes a no-break space as an entity.
  const textOf = (markup: string): string => textIn(markup.replace(/<[^<>]*>/g, '').replaceAll('&nbsp;', '\u00a0'));
  const rows = html.slice(start, open).split('<tr>');
  return {
    rows: rows.map((row) => row.split('</th>').map(textOf)),
    lines: textOf(html.slice(open, close))
      .replace(/^\r?\n/, '')
      .split(/\r?\n/),
  };
}

export function listedInWord(archive: Archive): Listed {
  const rows: string[][] = [];
  const lines: string[] = [];
  let [paragraph, cell, isListing] = ['', '', false];
  visitXml(archive, 'word/document.xml', {
    open(name, attributes, parent) {
      if (name === 'p') [paragraph, isListing] = ['', false];
      else if (name === 'pStyle') isListing = attributes['w:val'] === 'Listing';
      else if (name === 'tab' && parent === 'r') paragraph += '\t';
      else if (name === 'tr') rows.push([]);
      else if (name === 'tc') cell = '';
    },
    close(name, text) {
      if (name === 't') paragraph += text;
      else if (name === 'p' && isListing) lines.push(paragraph);
      else if (name === 'p') cell += paragraph;
      else if (name === 'tc') rows.at(-1)?.push(cell);
    },
  });
  return { rows, lines };
}

/** The reader of tables trims each cell, which would lose the indentation. A sheet's part is numbered by its position. */
export function listedInSheet(archive: Archive, position: number): Listed {
  const [sheet, shared] = [`xl/worksheets/sheet${position + 1}.xml`, 'xl/sharedStrings.xml'];
  if (!archive.has(sheet) || !archive.has(shared)) return { rows: [], lines: [] };
  const strings: string[] = [];
  let runs = '';
  visitXml(archive, shared, {
    close(name, text, parent) {
      if (isStringText(name, parent)) runs += text;
      if (name !== 'si') return;
      strings.push(runs.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))));
      runs = '';
    },
  });
  const rows: string[][] = [];
  let isShared = false;
  visitXml(archive, sheet, {
    open(name, { t }) {
      if (name === 'row') rows.push([]);
      else if (name === 'c') isShared = t === 's';
    },
    close(name, text) {
      if (name === 'v') rows.at(-1)?.push(isShared ? (strings[Number(text)] ?? '') : text);
    },
  });
  const heading = rows.findIndex(([first]) => first === 'line');
  const lines: string[] = [];
  for (const [number, text = ''] of heading < 0 ? [] : rows.slice(heading + 1).filter((row) => row.length > 0))
    lines.push(number === 'continued' ? lines.pop() + text : text);
  return { rows: heading < 0 ? rows : rows.slice(0, heading), lines };
}

/** A Word file leaves out the blanks at the end of the text. Every run of up to this many is tried. */
const LONGEST_TAIL = 12;

/** The result is the text with the ending that gives the hash, if any does. */
function withTail(text: string, lineEnd: string, hash: string): string | undefined {
  const head = sha256.create().update(strToU8(text));
  let tails = [''];
  for (let length = 0; length <= LONGEST_TAIL; length++) {
    const tail = tails.find((one) => bytesToHex(head.clone().update(strToU8(one)).digest()) === hash);
    if (tail !== undefined) return text + tail;
    tails = tails.flatMap((one) => [one + lineEnd, `${one} `]);
  }
  return undefined;
}

/** A report spells out control characters, as `printable` does. */
function withControls(text: string): string {
  return text.replace(/\\u([\da-f]{4})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** There is none where the file has no record. A listing that does not have the recorded SHA-256 is refused. */
export function recordedIn({ rows, lines }: Listed, file: string): Recorded | undefined {
  // A report may have put in places where a long value can break.
  const plain = (text = ''): string => text.replace(/[\u200b\u00ad]/g, '').replaceAll('\u00a0', ' ');
  const start = rows.findLastIndex(([item]) => plain(item) === RECORD_ITEMS.command);
  if (start < 0) return undefined;
  const values = (item: string): string[] =>
    rows.slice(start).flatMap(([first, value]) => (plain(first) === item ? plain(value) : []));
  const hashed = (item: string): [name: string, hash: string][] =>
    values(item).flatMap((value) => {
      const found = /(?:^|, )SHA-256 ([\da-f]{64})\s*$/.exec(value);
      return found ? [[value.slice(0, found.index), found[1]]] : [];
    });
  const [[name, ownHash] = []] = hashed(RECORD_ITEMS.campaign);
  const hash = hashed(RECORD_ITEMS.equivalent)[0]?.[1] ?? ownHash ?? '';
  const lineEnd = values(RECORD_ITEMS.lineEnds)[0]?.startsWith('CR LF') ? '\r\n' : '\n';
  const listing = lines.join(lineEnd);
  const text = withTail(listing, lineEnd, hash) ?? withTail(withControls(listing), lineEnd, hash);
  if (text === undefined)
    refuse(
      { file, path: '' },
      'the campaign in its record does not have the recorded SHA-256, so it is not exactly the one that was run',
      'The report was edited, or could not list the text in full. Open the result.json of the run, or the campaign itself.',
    );
  const command = values(RECORD_ITEMS.command)[0];
  return { name: name?.includes('.') ? name : undefined, text, command, hashes: new Map(hashed(RECORD_ITEMS.file)) };
}
