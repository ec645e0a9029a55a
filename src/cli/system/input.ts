/** Every input is read under a cap on its size, which is checked before the file is read. */
import { closeSync, constants, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Campaign } from '../../campaign/campaign.ts';
import type { OpenedWorkbook } from '../../campaign/read/files.ts';
import { readCampaign } from '../../campaign/read/index.ts';
import { MAX_FILE_BYTES } from '../../io/table.ts';
import { isWorkbook } from '../../io/xlsx/workbook.ts';
import { Faults } from '../../util/fault.ts';
import { fileFault, onFile } from './faults.ts';

const PIECE_BYTES = 1 << 16;
const PAUSE_MS = 2;
const MAX_SILENCE_MS = 30_000;
const SAVE_IT = 'Save the data as a file, and name that.';

function checkSize(file: string, size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  throw fileFault(file, `the file is over ${maxBytes / 1e6} MB`, 'Check the name, or keep only what is needed.');
}

/** The result is the number of bytes read, which is 0 once the writer has ended. */
function readPiece(pipe: number, piece: Buffer, file: string): number {
  for (let waited = 0; waited < MAX_SILENCE_MS; waited += PAUSE_MS) {
    try {
      return readSync(pipe, piece);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
  throw fileFault(file, `it is a pipe that gave nothing for ${MAX_SILENCE_MS / 1000} s`, SAVE_IT);
}

/** A pipe has no size to check, and opening one in the ordinary way waits for ever if nothing writes to it. */
function readPipe(file: string, maxBytes: number): Buffer {
  const pipe = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const piece = Buffer.alloc(PIECE_BYTES);
    const pieces: Buffer[] = [];
    let size = 0;
    for (let count = readPiece(pipe, piece, file); count > 0; count = readPiece(pipe, piece, file)) {
      size += count;
      checkSize(file, size, maxBytes);
      pieces.push(Buffer.from(piece.subarray(0, count)));
    }
    if (size === 0) throw fileFault(file, 'it is a pipe that nothing writes to', SAVE_IT);
    return Buffer.concat(pieces);
  } finally {
    closeSync(pipe);
  }
}

export function readBytes(file: string, maxBytes: number = MAX_FILE_BYTES): Buffer {
  if (file.includes('\0')) throw fileFault(file, 'a file cannot have this name', 'Check the name.');
  return onFile(file, 'read', () => {
    const stats = statSync(file);
    if (stats.isFIFO()) return readPipe(file, maxBytes);
    if (!stats.isFile() && !stats.isDirectory()) throw fileFault(file, 'it is a device, not a file', SAVE_IT);
    checkSize(file, stats.size, maxBytes);
    return readFileSync(file);
  });
}

/** The result is what `readCampaign` takes. The kind of file is told from its bytes, not its name. */
export async function campaignSource(file: string): Promise<Uint8Array | OpenedWorkbook> {
  const bytes = readBytes(file);
  if (!isWorkbook(bytes)) return bytes;
  const { openCampaignWorkbook } = await import('../../campaign/sheets/index.ts');
  return openCampaignWorkbook(bytes, file);
}

/** A campaign names other files as they are seen from its own folder. */
export function namedBy(file: string, name: string): string {
  return isAbsolute(name) ? name : join(dirname(file), name);
}

export async function loadCampaign(file: string, encoding?: string): Promise<Campaign> {
  const readFile = (name: string): Buffer => readBytes(namedBy(file, name));
  return readCampaign(await campaignSource(file), new Faults(), { file, readFile, encoding });
}

/** No output may replace a campaign's file or one that it reads. */
export function inputsOf(file: string, campaign: Campaign): string[] {
  return [file, ...[...campaign.files.keys()].map((name) => namedBy(file, name))];
}

/** A result is parsed from one string, and V8's longest has 537 million characters. */
export const MAX_RESULT_BYTES = 500e6;
