/** These sentences come with the tables: what was run, what to beware of, and what was left out. */

import { listed } from '../../io/table.ts';
import type { CaseList } from '../../result/case.ts';
import type { Result, Review } from '../../result/result.ts';
import { grouped } from '../../util/cached.ts';
import { caseCount, methodLines } from './columns.ts';

interface Warned {
  readonly warnings: readonly string[];
  readonly formats: readonly { readonly name: string; readonly warnings?: readonly string[] }[];
}

/** A warning that more formats than this have is given once. */
const MOST_REPEATED = 3;

/** The campaign's warnings come first, and then each format's under its name. */
export function allWarnings({ warnings, formats }: Warned): string[] {
  const all = formats.flatMap(({ name, warnings = [] }) => warnings.map((text) => ({ name, text })));
  const alike = grouped(all, ({ text }) => text);
  const named = all.flatMap((one) => {
    const same = alike.get(one.text) ?? [];
    if (same.length <= MOST_REPEATED) return `format ${one.name}: ${one.text}`;
    return same[0] === one ? `formats ${same.map(({ name }) => name).join(', ')}: ${one.text}` : [];
  });
  return [...warnings, ...named];
}

/** Each clause names a format whose numbers must not be used. */
export function distrustNotices({ formats }: Result<CaseList>): string[] {
  return formats.flatMap(({ name, status, summary, rounded }) =>
    status === 'infeasible' || status === 'not-converged' || summary === null || rounded === null
      ? `format ${name} has no trustworthy answer (${rounded === null ? 'no rounded factors' : status})`
      : [],
  );
}

const PLACES_NAMED = 5;

export function slipNotices({ plausibility = [] }: Review): string[] {
  const slips = plausibility.map(({ kind, path, cell = path }) => `${kind} (${cell})`);
  return slips.length > 0
    ? [`The campaign may hold a slip: ${listed(slips, PLACES_NAMED)}. The warnings say more.`]
    : [];
}

/** Every report gives these sentences before its first table. */
export function cautions({
  formats,
  plausibility,
  accepted = [],
}: Review & { readonly formats: readonly { readonly name: string; readonly off_target?: string }[] }): string[] {
  const silenced = accepted.map(
    ({ kind, paths, cells = paths }) => `${kind} (${listed(cells, PLACES_NAMED) || 'nothing found'})`,
  );
  return [
    ...formats.flatMap(({ name, off_target }) =>
      off_target ? [`${formats.length > 1 ? `Format ${name}: ` : ''}${off_target}`] : [],
    ),
    ...slipNotices({ plausibility }),
    ...(silenced.length > 0
      ? [`The campaign accepts these kinds of plausibility remark: ${silenced.join(', ')}.`]
      : []),
  ];
}

/** A workbook lists at most this many cases, over all formats. */
const MOST_CASES = 250_000;

/** The notice says why the workbook has no sheets of cases, where it has none. */
export function omissionNotice(result: Result<CaseList>): string | undefined {
  const count = caseCount(result);
  if (count <= MOST_CASES) return undefined;
  return `The workbook lists no cases, as there are ${count} and its limit is ${MOST_CASES}. The command writes them all to cases.csv and result.json.`;
}

/** These formats lose their live cells to a size limit, which `reason` names. Those with one reason share a notice. */
export function lossNotices(reports: string, losses: readonly { format: string; reason: string }[]): string[] {
  return [...grouped(losses, ({ reason }) => reason)].map(([reason, alike]) => {
    const names = `${alike.length > 1 ? 'formats' : 'format'} ${listed(alike.map(({ format }) => format))}`;
    return `In ${reports}, ${names} cannot follow other factors. ${reason} To try others, use evaluate with --set.`;
  });
}

export function describeValues(values: Readonly<Record<string, number>>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

/** A report opens with the title, the values that were set, and the method. */
export function headLines(result: Omit<Result, 'formats'>): string[] {
  const settings = describeValues(result.set);
  return [...result.title.split('\n'), settings && `with ${settings}`, ...methodLines(result)].filter(Boolean);
}
