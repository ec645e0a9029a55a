/** No code page is guessed for a campaign or a catalogue file. The user chooses one by how a line looks in it. */
import { decodeDocument } from '../../campaign/read/files.ts';
import { decodeText } from '../../io/decode.ts';
import { InputError } from '../../util/fault.ts';
import type { NamedBytes, Opened } from '../files.ts';

const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1253': 'Greek',
  'windows-1251': 'Cyrillic',
  'windows-1254': 'Turkish',
  'windows-1257': 'Baltic',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  macintosh: 'Western European, from an old Mac',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};
const LONGEST_SAMPLE = 100;

/** A line that the engine reads shows more than a comment does. */
function sampleOf(text: string): string {
  const lines = text.split(/\r\n?|\n/).filter((line) => /\P{ASCII}/u.test(line));
  const line = lines.find((one) => /^[^#]*[^\p{ASCII}]/u.test(one)) ?? lines[0] ?? '';
  const start = Math.max(0, line.search(/\P{ASCII}/u) - LONGEST_SAMPLE / 2);
  return line.slice(start, start + LONGEST_SAMPLE).trim();
}

export class CodePageNeeded extends Error {
  readonly question: Opened;

  constructor({ name: file, bytes }: NamedBytes) {
    super(`${file} is in an unknown code page`);
    const choices = Object.entries(CODE_PAGES).flatMap(([encoding, label]) => {
      try {
        return { encoding, label, sample: sampleOf(decodeText(bytes, { file, encoding }).text) };
      } catch {
        return [];
      }
    });
    this.question = { kind: 'encoding', file, choices };
  }
}

/** @throws {CodePageNeeded} for text that is not Unicode, unless `encoding` is given. */
export function textOf(file: NamedBytes, encoding?: string): string {
  const { name, bytes } = file;
  try {
    if (encoding === undefined && decodeText(bytes, { file: name }).notes.length > 0) throw new CodePageNeeded(file);
    return decodeDocument(bytes, name, encoding);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The app has no such flag.
    const reworded = (remedy: string): string => remedy.replace(/, or set the encoding option.*/, '.');
    throw new InputError(error.faults.map((fault) => ({ ...fault, remedy: reworded(fault.remedy) })));
  }
}
