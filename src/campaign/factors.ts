/**
 * A factor with `per` stands for several. Its cases fall into classes by their labels, as `clay` or `clay, 0.3`, and each
 * class has a factor, `φ[clay]`. Classes may share one: `φ[clay; rock]`, or `φ[0.2 to 0.5]`.
 */

import { cached } from '../util/cached.ts';
import type { Faults } from '../util/fault.ts';
import { withSuggestion } from '../util/suggest.ts';
import { type Factor, LIMITS, type Per } from './campaign.ts';
import type { CaseGroup } from './cases.ts';
import { cleanKey, quote } from './spelling.ts';

export interface PlannedFactor extends Omit<Factor, 'per'> {
  /** Results and settings know it by this name. */
  readonly name: string;
  /** Formulas know it by this name. */
  readonly symbol: string;
  /** It serves these classes. Without `per` there are none. */
  readonly classes: readonly string[];
  /** The campaign's own value is kept, even where `set` replaced it. */
  readonly stated: number;
}

/** In `per`, this word stands for the components. */
export const PER_COMPONENT = 'component';
const SHARING = '; ';

const RUN = /^(\S+) to (\S+)$/;

/** The classes of a numeric axis between two values, both included, form a run. */
function runOf(label: string, all: readonly string[]): string[] | undefined {
  const [from, to] = (RUN.exec(label) ?? []).slice(1).map(Number);
  const run = all.filter((name) => Number(name) >= from && Number(name) <= to);
  return run.length > 0 ? run : undefined;
}

/** The label in a factor's name lists these classes. A run is spelt out by those of `all` that lie in it. */
export function classesIn(label: string, all: readonly string[]): string[] {
  return all.includes(label) ? [label] : (runOf(label, all) ?? label.split(SHARING.trim()).map(cleanKey));
}

/** `all` are the symbol's classes. Three or more of them that form a run are named by its ends. */
export function factorName(symbol: string, classes: readonly string[], all: readonly string[] = []): string {
  if (classes.length === 0) return symbol;
  const ends = `${Math.min(...classes.map(Number))} to ${Math.max(...classes.map(Number))}`;
  const isRun = classes.length > 2 && !all.includes(ends) && runOf(ends, all)?.length === classes.length;
  return `${symbol}[${isRun ? ends : classes.join(SHARING)}]`;
}

/** A group has no label where its component lacks the axis. */
export function labelIn(group: CaseGroup, name: string): string | number | undefined {
  return group.classes.get(name) ?? (name === PER_COMPONENT ? group.component.name : undefined);
}

function labelText(label: string | number, digits: number): string {
  if (typeof label === 'string') return cleanKey(label);
  return String(Number.isInteger(label) ? label : Number(label.toPrecision(digits)));
}

/** These signs have a meaning in a factor's name, so in a class they give way to others. */
const REPLACED: Readonly<Record<string, string>> = { ';': ',', '[': '(', ']': ')' };

/** A number is named by six digits, as it is in the reports. */
export function classOf(group: CaseGroup, { names }: Pick<Per, 'names'>): string | undefined {
  const labels = names.map((name) => labelIn(group, name));
  return labels.every((label) => label !== undefined)
    ? labels
        .map((label) => labelText(label, 6))
        .join(', ')
        .replace(/[;[\]]/g, (sign) => REPLACED[sign])
    : undefined;
}

/** The classes come in the order of the cases. `users` are the groups whose formulas reach the factor. */
function classesOf(symbol: string, per: Per, users: readonly CaseGroup[], faults: Faults): string[] {
  const found = new Map<string, string>();
  for (const group of users) {
    const name = classOf(group, per);
    if (name === undefined) {
      const lacking = per.names.filter((axis) => labelIn(group, axis) === undefined)[0];
      const known = [PER_COMPONENT, ...group.labels.map((label) => label.name)];
      const cause = `the component ${group.component.name} uses ${symbol}, but has no axis ${quote(lacking)}`;
      faults.add(per.place, cause, withSuggestion(lacking, known, `Its factors can be per ${known.join(', ')}.`));
      continue;
    }
    // Twelve digits tell values apart, and leave out the noise of binary fractions.
    const exact = JSON.stringify(per.names.map((axis) => labelText(labelIn(group, axis) ?? '', 12)));
    if (cached(found, name, () => exact) !== exact) {
      const cause = `two classes would both be called ${factorName(symbol, [name])}`;
      faults.add(per.place, cause, 'Give them other names, or values that differ within six digits.');
    }
  }
  const hasComponents = users.some(({ component }) => component !== users[0].component);
  if (per.names.includes(PER_COMPONENT) && hasComponents && users.some(({ classes }) => classes.has(PER_COMPONENT)))
    faults.add(per.place, `${PER_COMPONENT} may mean the components, or the axis of that name`, 'Rename the axis.');
  if (found.size <= LIMITS.classes) return [...found.keys()];
  const cause = `${symbol} would stand for ${found.size} factors, and the limit is ${LIMITS.classes}`;
  faults.add(per.place, cause, 'Name an axis with fewer values, or a column that rows have in common.');
  return [];
}

/** Each class that the campaign states apart is given with its factor, and with all the classes that share this. */
function statedClasses(
  symbol: string,
  per: Per,
  all: readonly string[],
  faults: Faults,
): Map<string, { factor: Factor; classes: string[] }> {
  const stated = new Map<string, { factor: Factor; classes: string[] }>();
  for (const [label, factor] of all.length > 0 ? per.classes : []) {
    const listed = classesIn(label, all);
    const entry = { factor, classes: all.filter((name) => listed.includes(name)) };
    for (const name of listed) {
      if (!all.includes(name)) {
        const remedy = withSuggestion(name, all, `Its classes are ${all.join(SHARING)}.`);
        faults.add(factor.place, `no case that uses ${symbol} is of the class ${quote(name)}`, remedy);
      } else if (stated.has(name)) faults.add(factor.place, `the class ${quote(name)} is stated twice`, 'Keep one.');
      stated.set(name, entry);
    }
  }
  return stated;
}

/** A factor that is set is fixed. A setting for one class wins over a setting for all. */
export function plannedFactors(
  symbol: string,
  whole: Factor,
  users: readonly CaseGroup[],
  set: ReadonlyMap<string, number>,
  faults: Faults,
): PlannedFactor[] {
  const all = whole.per ? classesOf(symbol, whole.per, users, faults) : [];
  const planned = ({ per: _, ...factor }: Factor, classes: readonly string[]): PlannedFactor => {
    const name = factorName(symbol, classes, all);
    const value = set.get(name) ?? set.get(symbol);
    const own = value === undefined ? factor : { value, place: factor.place };
    return { ...own, name, symbol, classes, stated: factor.value };
  };
  if (!whole.per) return [planned(whole, [])];
  const stated = statedClasses(symbol, whole.per, all, faults);
  return all.flatMap((name) => {
    const { factor, classes } = stated.get(name) ?? { factor: whole, classes: [name] };
    return classes[0] === name ? planned(factor, classes) : [];
  });
}

/** A class has this position among the factors, or −1. A factor without `per` serves every class. */
export function positionOfClass(factors: readonly PlannedFactor[], symbol: string, name: string | undefined): number {
  return factors.findIndex(
    (factor) => factor.symbol === symbol && (factor.classes.length === 0 || factor.classes.includes(name as string)),
  );
}
