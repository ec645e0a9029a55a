/** A campaign comes from a file and may name others. Only the caller knows where they are. */

import { decodeText } from '../../io/decode.ts';
import { InputError } from '../../util/fault.ts';
import type { Node } from './tree.ts';

/** This gives the bytes of a file, named as in the campaign, or throws `InputError`. */
export type ReadFile = (name: string) => Uint8Array;

export function filesInMemory(files: Readonly<Record<string, string | Uint8Array>> = {}): ReadFile {
  return (name) => {
    if (!Object.hasOwn(files, name)) {
      const remedy = 'Give its text or bytes under this name in the option files.';
      throw new InputError([{ file: name, path: '', cause: 'there is no such file', remedy }]);
    }
    const content = files[name];
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  };
}

export interface EncodingOption {
  /** A campaign or catalogue file that is neither UTF-8 nor UTF-16 is in this code page, such as `windows-1253`. */
  encoding?: string;
}

/** This stands for a file's name where the library is given bytes. */
const UNNAMED = 'the campaign';

/**
 * No code page is guessed, since a letter may be a name or an operator: D7 is × in the West and Χ in
 * Greece. `encoding` serves only where the bytes are not Unicode, so a legacy campaign can name a UTF-8 catalogue.
 */
export function decodeDocument(bytes: Uint8Array, file: string = UNNAMED, encoding?: string): string {
  // An unknown encoding is refused, even where this file does not need one.
  if (encoding !== undefined) decodeText(new Uint8Array(), { file, encoding });
  try {
    const { text, notes } = decodeText(bytes, { file });
    if (notes.length === 0) return text;
    const line = text.split(/\r\n?|\n/).findIndex((part) => /\P{ASCII}/u.test(part)) + 1;
    const cause = 'the text is not valid UTF-8, and nothing says which code page its letters are in';
    const remedy =
      'Save the file again with the encoding UTF-8, or set the encoding option: --encoding windows-1253 (Greek), ' +
      'windows-1252 (Western), windows-1250 (Central European) or another.';
    throw new InputError([{ file, line, path: '', cause, remedy }]);
  } catch (error) {
    if (encoding === undefined || !(error instanceof InputError)) throw error;
    return decodeText(bytes, { file, encoding }).text;
  }
}

/** This workbook's sheets have been read. The class is not in sheets/, so that a run from text never loads that. */
export class OpenedWorkbook {
  readonly tree: Node;
  /** The text is the equivalent YAML. */
  readonly text: string;
  readonly bytes: Uint8Array;
  /** The warnings name the columns and sheets that were not read. */
  readonly warnings: readonly string[];

  constructor(tree: Node, text: string, bytes: Uint8Array, warnings: readonly string[]) {
    this.tree = tree;
    this.text = text;
    this.bytes = bytes;
    this.warnings = warnings;
  }
}
