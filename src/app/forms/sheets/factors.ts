/** A factor is fixed if it is a plain number, or if its bounds are equal. */
import { FACTOR } from '../../../campaign/inner-keys.ts';
import { KEYS } from '../../../campaign/keys.ts';
import { FACTOR_KINDS, spelt } from '../../../campaign/sheets/layout.ts';
import { splitClass } from '../../../formula/tokens.ts';
import { Refused } from '../../controls/grid-model.ts';
import type { Path, Value } from '../../source.ts';
import { isMap, numberIn, type ValueMap, valueIn } from '../../values.ts';
import { axisNames } from './axes.ts';
import { type Change, textOf } from './change.ts';
import { type Column, choicesOf, keyColumn, strayColumns, withShortForm } from './columns.ts';
import { CollectionSheet, type Sheet, valuesUnder } from './sheet.ts';

const RANGE = ['min', 'max', 'step'];

/** A class that is not a plain number takes the keys that it leaves out from this, its whole factor. */
function wholeOf(tree: ValueMap, path: Path): Value | undefined {
  const name = splitClass(String(path.at(-1)))?.name;
  return name === undefined ? undefined : valueIn(tree, path.with(-1, name));
}

function isFixed(factor: Value | undefined, whole: Value | undefined): boolean {
  const [min, max] = ['min', 'max'].map((key) => textOf(valueIn(factor, [key]) ?? valueIn(whole, [key])));
  return !isMap(factor) || numberIn(min || '0') === numberIn(max);
}

function fixAt(change: Change, path: Path, value: Value): void {
  for (const key of ['value', 'min', 'max']) change.set([...path, key], value);
}

function setKind(change: Change, path: Path, kind: string): void {
  const [factor, whole] = [change.at(path), wholeOf(change.tree, path)];
  if (isFixed(factor, whole) === (kind === 'fixed')) return;
  const value = isMap(factor) ? (factor.get('value') ?? valueIn(whole, ['value']) ?? '') : (factor ?? '');
  if (kind === 'free') {
    change.set([...path, 'value'], value);
    for (const key of ['min', 'max']) change.remove([...path, key]);
    if (isFixed(change.at(path), whole))
      throw new Refused('Its whole factor is fixed, so give this class a Min and a Max.');
  } else if (isMap(factor)) {
    if (RANGE.some((key) => factor.has(key))) change.notes.add('A fixed factor has no range, so that is gone.');
    if ([...factor.keys()].every((key) => key === 'value' || RANGE.includes(key))) change.set(path, value);
    else fixAt(change, path, value);
  }
}

function kindColumn(tree: ValueMap): Column {
  return {
    id: 'kind',
    title: 'Fixed or free',
    help: 'A free factor is calibrated. A Min, a Max or a Step makes a factor free.',
    kind: 'text',
    choices: choicesOf(FACTOR_KINDS),
    isUsual: true,
    turn: 1,
    cell: (value, { path }) => ({ text: isFixed(value, wholeOf(tree, path)) ? 'fixed' : 'free' }),
    write(change, { path }, text) {
      const kind = spelt(text, FACTOR_KINDS);
      if (kind) setKind(change, path, kind);
      else if (text) throw new Refused('A factor is fixed or free.');
    },
  };
}

function factorColumn(tree: ValueMap, name: string, column: Column): Column {
  return {
    ...column,
    cell(value, site) {
      const inherited = isMap(value) && name !== 'per' ? valueIn(wholeOf(tree, site.path), [name]) : undefined;
      return { ...column.cell(value, site), placeholder: textOf(inherited) };
    },
    write(change, site, text) {
      const factor = change.at(site.path);
      const wasFixed = isFixed(factor, wholeOf(change.tree, site.path));
      // A fixed factor stays fixed when its value changes, or when it gets a key such as per.
      if (wasFixed && text && name === 'value' && isMap(factor)) return fixAt(change, site.path, text);
      if (text && factor && !isMap(factor) && name !== 'value' && !RANGE.includes(name))
        fixAt(change, site.path, factor);
      column.write?.(change, site, text);
    },
  };
}

export function factorSheet(tree: ValueMap): Sheet {
  const keys = Object.entries(FACTOR.keys).map(([name, key]) => {
    const choices = name === 'per' ? choicesOf(['component', ...axisNames(tree)]) : undefined;
    const column = keyColumn(name, key, { isUsual: true, ...(choices && { choices }) });
    if (name !== 'value') return factorColumn(tree, name, column);
    return factorColumn(tree, name, withShortForm({ ...column, title: 'Value today', aliases: ['value'] }));
  });
  const stray = strayColumns(valuesUnder(tree, 'factors'), Object.keys(FACTOR.keys), 'A factor has no such key.');
  return new CollectionSheet(tree, {
    title: 'Partial factors',
    help: 'The free factors are calibrated between Min and Max, and rounded to Step. Where φ has one factor per soil, a row named φ[clay] changes that class alone, and φ[clay; sand] lets two share a factor.',
    noun: 'a factor',
    steps: ['factors'],
    form: 'named',
    naming: { help: KEYS.factors.meaning, stem: 'γ', aliases: ['factor', 'symbol'], isSymbol: () => true },
    columns: [kindColumn(tree), ...keys, ...stray],
  });
}
