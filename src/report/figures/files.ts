/** Each figure becomes an SVG and a PNG file. Both say that gammacal drew them, so that a later run knows its own. */

import { strFromU8, strToU8 } from 'fflate';
import { crcAfter } from '../../io/xlsx/zip.ts';
import type { Figure, Rasteriser } from './figure.ts';

export interface FigureFile {
  readonly name: string;
  content(): Promise<Uint8Array>;
}

const SVG_HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n<!-- Drawn by gammacal -->\n';
const PNG_TEXT = 'tEXtSoftware\0gammacal';
/** A PNG's signature and its IHDR chunk take this many bytes. */
const PNG_HEAD = 33;
/** A plot that is 16 cm wide then has 360 dots to the inch. */
const PNG_SCALE = 3;
/** A name may take 255 bytes, and a letter four. */
const LONGEST_NAME = 50;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/;

/** The names are legal on any system, need no quotes in a shell, and differ even where case is ignored. */
function safeNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const words = name
      .normalize('NFKC')
      .toUpperCase()
      .toLowerCase()
      .replace(/(?:[^\p{L}\p{N}.]|(?<!\d)\.|\.(?!\d))+/gu, '-');
    const stem =
      [...words]
        .slice(0, LONGEST_NAME)
        .join('')
        .replace(/^-|[-.]$/g, '')
        .replace(DEVICE, '$1-') || 'figure';
    let free = stem;
    for (let copy = 2; taken.has(free); copy++) free = `${stem}-${copy}`;
    taken.add(free);
    return free;
  });
}

/** A chunk is its data's length, its type and data, and their checksum (ISO/IEC 15948, 5.3). */
function signed(png: Uint8Array): Uint8Array {
  const text = strToU8(PNG_TEXT);
  const bytes = new Uint8Array(png.length + text.length + 8);
  const numbers = new DataView(bytes.buffer);
  bytes.set(png.subarray(0, PNG_HEAD));
  numbers.setUint32(PNG_HEAD, text.length - 4);
  bytes.set(text, PNG_HEAD + 4);
  numbers.setInt32(PNG_HEAD + 4 + text.length, ~crcAfter(-1, text));
  bytes.set(png.subarray(PNG_HEAD), PNG_HEAD + text.length + 8);
  return bytes;
}

/** The first hundred bytes of a file are enough to tell. */
export function isFigureFile(head: Uint8Array): boolean {
  const text = strFromU8(head.subarray(0, 100), true);
  return text.startsWith(SVG_HEAD) || text.startsWith(PNG_TEXT, PNG_HEAD + 4);
}

export function figureFiles(figures: readonly Figure[], rasterise: Rasteriser): FigureFile[] {
  const names = safeNames(figures.map(({ name }) => name));
  return figures.flatMap(({ svg }, k) => [
    { name: `${names[k]}.svg`, content: async () => strToU8(`${SVG_HEAD}${svg}\n`) },
    { name: `${names[k]}.png`, content: async () => signed(await rasterise(svg, PNG_SCALE)) },
  ]);
}
