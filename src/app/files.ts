/** Files come into the app and leave it as these plain data. */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Comparison } from '../result/comparison.ts';
import type { Result } from '../result/result.ts';
import type { SweepResult } from '../result/sweep.ts';
import type { Fault } from '../util/fault.ts';
import type { Source } from './source.ts';

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Download extends NamedBytes {
  readonly type: string;
  /** These sentences say what the file lacks, and are for the user to read. */
  readonly notes: readonly string[];
}

/** Each kind of file is written from this. A campaign that reads other files comes with them, in a zip. */
export interface Downloads {
  'campaign.yaml': Source;
  'campaign.xlsx': Source;
  'report.xlsx': Result;
  'report.docx': Result;
  'report.html': Result;
  'result.json': Result;
  'sweep.xlsx': SweepResult;
  'sweep.csv': SweepResult;
  'sweep.json': SweepResult;
  'comparison.xlsx': Comparison;
  'comparison.docx': Comparison;
  'comparison.html': Comparison;
  'comparison.json': Comparison;
}

export type Opened =
  | {
      readonly kind: 'campaign';
      readonly source: Source;
      /** The campaign names these files, which did not come with it. */
      readonly missing: readonly string[];
      /** A report's record gives each file that its run read this SHA-256. */
      readonly hashes?: ReadonlyMap<string, string>;
      /** These sentences say where the campaign came from, what is missing, and what was left out. */
      readonly notes: readonly string[];
    }
  /** No file is a campaign or a report. They may be a campaign's tables and catalogues, or data to fit. */
  | { readonly kind: 'data'; readonly files: readonly NamedBytes[] }
  /** The user must say which code page this file is in. Each choice shows the same line of it. */
  | {
      readonly kind: 'encoding';
      readonly file: string;
      readonly choices: readonly { readonly encoding: string; readonly label: string; readonly sample: string }[];
    }
  | { readonly kind: 'faults'; readonly faults: readonly Fault[] }
  | { readonly kind: 'failed'; readonly message: string };

/** The name loses its folders. */
export function baseOf(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}

/** The name loses its folders and its ending, as it does for the title of a campaign that states none. */
export function stemOf(path: string): string {
  return baseOf(path).replace(/\.[^.]*$/, '') || 'campaign';
}

/** There is a note where a report recorded another file of this name. */
export function hashNotes({ name, bytes }: NamedBytes, hashes: ReadonlyMap<string, string> | undefined): string[] {
  const hash = hashes?.get(name);
  if (!hash || hash === bytesToHex(sha256(bytes))) return [];
  return [`${name} is not the file that the report was made with: it has another SHA-256.`];
}
