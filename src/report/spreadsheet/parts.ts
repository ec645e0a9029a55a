/** What exceljs cannot write is added to the parts of the package that it has written (ECMA-376 part 2). */

import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate, type ZipInputFile } from 'fflate';
import { readDirectory } from '../../io/xlsx/zip.ts';

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = 'http://schemas.openxmlformats.org';
export const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPES = '[Content_Types].xml';
export const WORKBOOK = 'xl/workbook.xml';
const NO_RELATIONSHIPS = `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships"></Relationships>`;

/** The archive's parts are read as text, with the changes so far. */
export class Parts {
  readonly changed = new Map<string, string>();
  private readonly archive: Uint8Array;

  constructor(archive: Uint8Array) {
    this.archive = archive;
  }

  find(part: string): string | undefined {
    if (this.changed.has(part)) return this.changed.get(part);
    const bytes = unzipSync(this.archive, { filter: ({ name }) => name === part })[part];
    return bytes && strFromU8(bytes);
  }

  read(part: string): string {
    const text = this.find(part);
    if (text === undefined) throw new Error(`The workbook has no part ${part}`);
    return text;
  }

  add(part: string, type: string, xml: string): void {
    this.changed.set(part, xml);
    const contentType = `application/vnd.openxmlformats-officedocument.${type}+xml`;
    this.append(
      CONTENT_TYPES,
      this.read(CONTENT_TYPES),
      `<Override PartName="/${part}" ContentType="${contentType}"/>`,
    );
  }

  /** `from` is the workbook, or lies like `to` in a folder of `xl`. */
  relate(from: string, id: string, type: string, to: string): void {
    const part = from.replace(/[^/]+$/, '_rels/$&.rels');
    const target = to.replace('xl/', from === WORKBOOK ? '' : '../');
    const link = `<Relationship Id="${id}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`;
    this.append(part, this.find(part) ?? NO_RELATIONSHIPS, link);
  }

  packed(): Uint8Array {
    return repack(this.archive, this.changed);
  }

  private append(part: string, xml: string, child: string): void {
    const end = xml.lastIndexOf('</');
    this.changed.set(part, xml.slice(0, end) + child + xml.slice(end));
  }
}

/** A zip can state no earlier year. A true date would make each run's file differ. */
export const NO_DATE = new Date(1980, 0, 2);

/** Parts that have not changed are copied still packed, as a sheet of cases may take seconds to pack. */
function repack(archive: Uint8Array, changed: ReadonlyMap<string, string>): Uint8Array {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const [name, text] of changed) {
    const file = Object.assign(new ZipDeflate(name, { level: 1 }), { mtime: NO_DATE });
    zip.add(file);
    file.push(strToU8(text), true);
  }
  for (const { name, method, crc, size, packed } of readDirectory(archive)) {
    if (changed.has(name)) continue;
    const file: ZipInputFile = { filename: name, compression: method, crc, size, mtime: NO_DATE };
    zip.add(file);
    file.ondata?.(null, packed as Uint8Array<ArrayBuffer>, true);
  }
  zip.end();
  return joined(pieces);
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
