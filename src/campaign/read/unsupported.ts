/** The parts of the file format that this release knows but cannot compute. Each is refused by name. */
import { AXIS, CAMPAIGN, COMPONENT, type KeyTable, OPTION, SYSTEM, VARIABLE } from './keys.ts';

const UNSUPPORTED_KEYS: readonly (readonly [tables: KeyTable[], keys: string[], remedy: string])[] = [
  [[SYSTEM], Object.keys(SYSTEM.keys), 'Write the limit state as one formula; systems cannot be analysed.'],
  [[CAMPAIGN, COMPONENT, OPTION], ['combination'], 'Give each load for the reference period, with max_of.'],
  [[VARIABLE], ['renewals', 'pulses'], 'Give the load for the reference period, with max_of.'],
  [[AXIS], ['table'], 'List the rows under options.'],
];

export function notSupported(what: string): string {
  return `"${what}" is not supported by this release`;
}

/** What to write instead, or undefined for a key that is supported. */
export function workaroundFor(table: KeyTable, key: string): string | undefined {
  return UNSUPPORTED_KEYS.find(([tables, keys]) => tables.includes(table.base ?? table) && keys.includes(key))?.[2];
}
