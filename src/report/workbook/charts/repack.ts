/** Changes some parts of a zip archive and copies the rest still packed: a sheet of cases may take seconds to pack. */
import { strToU8, Zip, ZipDeflate, type ZipInputFile } from 'fflate';

const END_RECORD_BYTES = 22;
/** The earliest year that a zip can state. A true date would make each run's file differ. */
const NO_DATE = new Date(1980, 0, 2);

/** For our own writer's archives, which have no comment and no zip64 records (PKWARE APPNOTE 4.3). */
function packedParts(bytes: Uint8Array): { file: ZipInputFile; packed: Uint8Array }[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const end = bytes.length - END_RECORD_BYTES;
  let next = u32(end + 16);
  return Array.from({ length: u16(end + 10) }, () => {
    const at = next;
    const nameEnd = at + 46 + u16(at + 28);
    next = nameEnd + u16(at + 30) + u16(at + 32);
    const header = u32(at + 42);
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const filename = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
    return {
      file: { filename, compression: u16(at + 10), crc: u32(at + 16), size: u32(at + 24), mtime: NO_DATE },
      packed: bytes.subarray(start, start + u32(at + 20)),
    };
  });
}

export function repack(archive: Uint8Array, changed: ReadonlyMap<string, string>): Uint8Array {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const [name, text] of changed) {
    const file = Object.assign(new ZipDeflate(name), { mtime: NO_DATE });
    zip.add(file);
    file.push(strToU8(text), true);
  }
  for (const { file, packed } of packedParts(archive).filter(({ file }) => !changed.has(file.filename))) {
    zip.add(file);
    file.ondata?.(null, packed as Uint8Array<ArrayBuffer>, true);
  }
  zip.end();
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
