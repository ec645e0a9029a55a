/** The files that a campaign names. Only the caller knows where they are. */
import { InputError } from '../fault.ts';

/** Gives the bytes of a file, named as in the campaign, or throws `InputError`. */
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

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    // UTF-16 without a byte-order mark can be valid UTF-8, but has zero bytes.
    return bytes.includes(0) ? undefined : new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A lenient decoder would turn each γ of another encoding into the same stray character. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = strictUtf8(bytes);
  if (text !== undefined) return text;
  const lines = new TextDecoder().decode(bytes).split('\n');
  const line = 1 + lines.findIndex((part) => part.includes('\ufffd') || part.includes('\0'));
  const remedy = 'Save the file again with the encoding UTF-8.';
  throw new InputError([{ file, line, path: '', cause: 'the text is not valid UTF-8', remedy }]);
}
