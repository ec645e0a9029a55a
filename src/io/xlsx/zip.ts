/** The parts of a zip archive (PKWARE APPNOTE 4.3) are unpacked in pieces, under a cap and against their checksums. */
import { Inflate } from 'fflate';
import { MAX_UNPACKED_BYTES, refuse, SHRINK_REMEDY } from '../table.ts';

const STORED = 0;
/** Deflate expands 1032 times at most, so a piece stays under 17 MB. */
const PIECE_BYTES = 16_384;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The CRC-32 of zip and PNG starts from −1, takes in the bytes, and is then inverted. */
export function crcAfter(start: number, bytes: Uint8Array): number {
  let crc = start;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return crc;
}

export function refuseDamaged(file: string, detail: string): never {
  const remedy = 'Open it in a spreadsheet program and save it again as .xlsx.';
  return refuse({ file, path: '' }, `the workbook is damaged or cut short (${detail})`, remedy);
}

export class Archive {
  readonly file: string;
  private readonly parts: Map<string, Part>;
  /** A part that is read twice counts once. */
  private readonly unpacked = new Set<Part>();
  private unpackedBytes = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.file = file;
    try {
      this.parts = new Map(readDirectory(bytes).map((part) => [part.name.replaceAll('\\', '/').toLowerCase(), part]));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      refuseDamaged(file, 'its list of parts cannot be read');
    }
  }

  has(name: string): boolean {
    return this.parts.has(name.toLowerCase());
  }

  /** The size is the one that the archive states. */
  sizeOf(name: string): number {
    return this.parts.get(name.toLowerCase())?.size ?? 0;
  }

  /** The stated size is checked against the cap first, and the true size against the stated one with each piece. */
  *unpack(name: string): Generator<Uint8Array> {
    const { file } = this;
    const part = this.parts.get(name.toLowerCase()) ?? refuseDamaged(file, `${name} is missing`);
    if (!this.unpacked.has(part)) this.unpackedBytes += part.size;
    this.unpacked.add(part);
    if (this.unpackedBytes > MAX_UNPACKED_BYTES) {
      refuse({ file, path: '' }, `the workbook unpacks to over ${MAX_UNPACKED_BYTES / 1e6} MB`, SHRINK_REMEDY);
    }
    const pieces: Uint8Array[] = [];
    const inflater = new Inflate((piece) => pieces.push(piece));
    let [size, crc] = [0, -1];
    for (let at = 0; at < part.packed.length; at += PIECE_BYTES) {
      const packed = part.packed.subarray(at, at + PIECE_BYTES);
      try {
        if (part.method === STORED) pieces.push(packed);
        else inflater.push(packed, at + PIECE_BYTES >= part.packed.length);
      } catch {
        refuseDamaged(file, `${name} cannot be unpacked`);
      }
      for (const piece of pieces.splice(0)) {
        size += piece.length;
        if (size > part.size) refuseDamaged(file, `${name} is larger than it says`);
        crc = crcAfter(crc, piece);
        yield piece;
      }
    }
    if (~crc >>> 0 !== part.crc) refuseDamaged(file, `${name} fails its checksum`);
  }
}

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;

export interface Part {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

/** The parts are listed still packed. An offset that leads outside the file throws a RangeError. */
export function readDirectory(bytes: Uint8Array): Part[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== END_OF_DIRECTORY) end--;
  let at = end >= 20 && u32(end - 20) === ZIP64_LOCATOR ? u64(u64(end - 12) + 48) : u32(end + 16);
  const parts: Part[] = [];
  while (u32(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + u16(at + 28);
    const extraEnd = nameEnd + u16(at + 30);
    let zip64 = nameEnd;
    while (zip64 < extraEnd && u16(zip64) !== 1) zip64 += 4 + u16(zip64 + 2);
    let wideFields = 0;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      u32(at + field) === IN_ZIP64_FIELD ? u64(zip64 + 4 + 8 * wideFields++) : u32(at + field),
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
    const packed = bytes.subarray(start, start + packedSize);
    parts.push({ name, method: u16(at + 10), crc: u32(at + 16), size, packed });
    at = extraEnd + u16(at + 32);
  }
  return parts;
}
