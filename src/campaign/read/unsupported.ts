/** The parts of the file format that this release knows but cannot compute. Each is refused by name. */
import { AXIS, type KeyTable } from './keys.ts';

const UNSUPPORTED_KEYS: readonly (readonly [tables: KeyTable[], keys: string[], remedy: string])[] = [
  [[AXIS], ['table'], 'List the rows under options.'],
];

export function notSupported(what: string): string {
  return `"${what}" is not supported by this release`;
}

/** What to write instead, or undefined for a key that is supported. */
export function workaroundFor(table: KeyTable, key: string): string | undefined {
  return UNSUPPORTED_KEYS.find(([tables, keys]) => tables.includes(table.base ?? table) && keys.includes(key))?.[2];
}
