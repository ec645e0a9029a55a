/** The record lets a stored result be repeated and reported again. Every field is a promise to users. */
import type { RunOptions } from './options.ts';

/** A file is kept as text if it is UTF-8, and otherwise as its bytes. */
export type StoredFile = { text: string } | { base64: string };

/** It holds no date and no folder, so that the same run gives the same result. */
export interface RunRecord {
  /** This is the version of the program that ran. */
  gammacal: string;
  command: 'calibrate' | 'evaluate' | 'design-values' | 'simplify';
  /** These are the options that the run was given, and its method. */
  options: Omit<RunOptions, 'files' | 'onProgress'>;
  /** The campaign's file had this name. A campaign that was given to the library has none. */
  file?: string;
  campaign: StoredFile;
  /** The campaign read these files, by the names that it gives them. */
  files: Record<string, StoredFile>;
}
