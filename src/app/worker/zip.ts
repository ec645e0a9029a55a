/** A campaign travels with its tables and catalogue files in a zip. */
import { zipSync } from 'fflate';
import { refuse } from '../../io/table.ts';
import { Archive, readDirectory } from '../../io/xlsx/zip.ts';
import { joined, NO_DATE } from '../../report/spreadsheet/parts.ts';
import { InputError } from '../../util/fault.ts';
import type { NamedBytes } from '../files.ts';

/** No path in a zip may lead out of the folder that it is unpacked in. */
export function pathInZip(name: string): string {
  const steps = name.replaceAll(':', '_').split(/[\\/]/);
  return steps.flatMap((step) => (step === '..' ? '_' : step === '' || step === '.' ? [] : step)).join('/');
}

export function zipped(files: readonly NamedBytes[]): Uint8Array {
  const entries = new Map(files.map(({ name, bytes }) => [pathInZip(name), bytes]));
  if (entries.size < files.length)
    refuse({ path: '' }, "two of the campaign's files would have one name in the zip", 'Give one another name.');
  return zipSync(Object.fromEntries(entries), { mtime: NO_DATE });
}

/** The reader of zips speaks of workbooks, so its faults are reworded for a file of another `kind`. */
export function inArchive<Value>({ name, bytes }: NamedBytes, kind: string, read: (archive: Archive) => Value): Value {
  try {
    return read(new Archive(bytes, name));
  } catch (error) {
    if (!(error instanceof InputError) || !error.faults[0].cause.startsWith('the workbook')) throw error;
    const cause = error.faults[0].cause.replace('workbook', kind);
    return refuse({ file: name, path: '' }, cause, 'Get a whole copy of it, or open the campaign itself.');
  }
}

/** Folders, and the hidden files that systems add, are left out. */
export function unzipped(file: NamedBytes): NamedBytes[] {
  return inArchive(file, 'zip', (archive) =>
    readDirectory(file.bytes)
      .map(({ name }) => name.replaceAll('\\', '/'))
      .filter((name) => !/\/$|(^|\/)(\.[^/]+$|__MACOSX\/)/.test(name))
      .map((name) => ({ name, bytes: joined([...archive.unpack(name)]) })),
  );
}
