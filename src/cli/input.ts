import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import type { Campaign } from '../campaign/campaign.ts';
import { Faults } from '../campaign/fault.ts';
import { readCampaign } from '../campaign/read/index.ts';
import { explainFileError, fileFault } from './file-error.ts';

const ZIP_SIGNATURE = 'PK\x03\x04';

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw explainFileError(error, 'read', file);
  }
}

/** A lenient decoder would turn each γ of another encoding into the same stray character. */
function decode(bytes: Buffer, file: string): string {
  if (bytes.toString('latin1', 0, ZIP_SIGNATURE.length) === ZIP_SIGNATURE) {
    throw fileFault(file, 'a workbook as a campaign is not available in this version', 'Write it in YAML or JSON.');
  }
  // UTF-16 without a byte-order mark can be valid UTF-8, but has zero bytes.
  const isText = (part: Buffer): boolean => isUtf8(part) && !part.includes(0);
  if (isText(bytes)) return new TextDecoder().decode(bytes);
  const lines = bytes.toString('latin1').split('\n');
  const line = 1 + lines.findIndex((text) => !isText(Buffer.from(text, 'latin1')));
  throw fileFault(file, 'the text is not valid UTF-8', 'Save the file again with the encoding UTF-8.', line);
}

export function loadCampaign(file: string): Campaign {
  return readCampaign(decode(readBytes(file), file), new Faults(), { file });
}
