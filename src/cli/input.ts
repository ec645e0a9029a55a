import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Campaign } from '../campaign/campaign.ts';
import { Faults } from '../campaign/fault.ts';
import { readCampaign } from '../campaign/read/index.ts';
import { explainFileError, fileFault } from './file-error.ts';

const ZIP_SIGNATURE = 'PK\x03\x04';

export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw explainFileError(error, 'read', file);
  }
}

export function loadCampaign(file: string, encoding?: string): Campaign {
  const bytes = readBytes(file);
  if (bytes.toString('latin1', 0, ZIP_SIGNATURE.length) === ZIP_SIGNATURE) {
    throw fileFault(file, 'a workbook as a campaign is not available in this version', 'Write it in YAML or JSON.');
  }
  const readFile = (name: string): Buffer => readBytes(isAbsolute(name) ? name : join(dirname(file), name));
  return readCampaign(bytes, new Faults(), { file, readFile, encoding });
}
