import { VARIABLE } from '../../../campaign/inner-keys.ts';
import { KEYS } from '../../../campaign/keys.ts';
import { ARGUMENT_PREFIX, flattened, VARIABLE_COLUMNS } from '../../../campaign/sheets/layout.ts';
import { type ValueMap, valueIn } from '../../values.ts';
import type { Listing } from '../../worker/catalogue.ts';
import { textOf } from './change.ts';
import { type Column, computedColumn, keyColumn, ownColumn, plainColumn, strayColumns } from './columns.ts';
import { type Collection, CollectionSheet, type Sheet, valuesUnder } from './sheet.ts';

const USUAL = ['dist', 'mean', 'cov', 'fractile'];
/** Each family gives these parameters a meaning of its own. */
const NATIVE = ['location', 'scale', 'shape'];
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  dist: ['law', 'type'],
  use: ['catalogue'],
  mean: ['mean value', 'μ'],
  cov: ['coefficient of variation', 'V'],
  sd: ['standard deviation', 'σ'],
  char: ['characteristic value'],
};

function variables(tree: ValueMap, columns: readonly Column[], more: Partial<Collection> = {}): CollectionSheet {
  return new CollectionSheet(tree, {
    title: 'Random variables',
    help: 'Give each a distribution with its mean and CoV, or take it from the catalogue. What you type beside a catalogue entry overrides it.',
    noun: 'a variable',
    steps: ['variables'],
    form: 'named',
    naming: { help: KEYS.variables.meaning, stem: 'X', aliases: ['variable', 'symbol'], isSymbol: () => true },
    initial: new Map(),
    columns,
    ...more,
  });
}

export function variableSheet(tree: ValueMap, catalogue: readonly Listing[]): Sheet {
  const listings = new Map(
    catalogue.flatMap((listing) => (listing.kind === 'variable' ? [[listing.id, listing]] : [])),
  );
  const values = valuesUnder(tree, 'variables');
  const listingOf = (value: Parameters<Column['cell']>[0]) => listings.get(textOf(valueIn(value, ['use'])));
  /** A source may give a load in two parts, as snow and model-snow. */
  const missingCompanion = (id = ''): string | undefined => {
    const companion = id.replace('/', '/model-');
    const isMissing =
      listings.has(companion) && companion !== id && !values.some((value) => listingOf(value)?.id === companion);
    return isMissing ? `Its source multiplies it by ${companion}, which this campaign lacks.` : undefined;
  };
  const keys = Object.entries({ ...VARIABLE_COLUMNS, ...flattened(VARIABLE.keys) }).map(([name, key]): Column => {
    const column = keyColumn(name, key, { isUsual: USUAL.includes(name), aliases: ALIASES[name] });
    if (name === 'use')
      return {
        ...column,
        choices: Array.from(listings.values(), ({ id, title, figures }) => ({
          text: id,
          note: `${title}: ${figures}`,
        })),
        cell: (value, site) => ({ ...column.cell(value, site), note: missingCompanion(listingOf(value)?.id) }),
      };
    if (name !== 'dist') return column;
    return {
      ...column,
      cell: (value, site) => ({ ...column.cell(value, site), placeholder: listingOf(value)?.dist }),
      write(change, site, text) {
        const before = change.at(site.path);
        const native = NATIVE.filter((key) => valueIn(before, [key]) !== undefined);
        const old = textOf(valueIn(before, ['dist'])) || (listingOf(before)?.dist ?? '');
        if (native.length > 0 && old !== '' && text !== '' && text !== old) {
          const stated = native.map((key) => `${key} ${textOf(valueIn(before, [key]))}`);
          change.notes.add(
            `The ${old} law’s ${stated.join(' and ')} would mean something else in another law, and went with it. Give the new law’s parameters.`,
          );
          for (const key of native) change.remove([...site.path, key]);
        }
        column.write?.(change, site, text);
      },
    };
  });
  const needed = new Map(
    values.flatMap((value) => listingOf(value)?.arguments ?? []).map((one) => [one.name, one.meaning]),
  );
  const argument = (name: string): Column => {
    const column = ownColumn(name, `An argument of a catalogue entry: ${needed.get(name) ?? name}.`, [name]);
    const cell: Column['cell'] = (value, site) => ({
      ...column.cell(value, site),
      placeholder: listingOf(value)
        ?.arguments.find((one) => one.name === name)
        ?.default?.toString(),
    });
    return { ...column, cell, isUsual: true };
  };
  const known = Object.keys(VARIABLE.keys);
  const columns = [
    // The figures follow the distribution directly, as they do in a committee's tables.
    ...keys.toSorted((a, b) => Number(a.id === 'use') - Number(b.id === 'use')),
    ...[...needed.keys()].filter((name) => !known.includes(name)).map(argument),
    ...strayColumns(values, [...known, ...needed.keys()], 'An argument of a catalogue entry.'),
    computedColumn(
      'Law',
      'The density with its characteristic value, and the figures that follow from the row.',
      () => '',
    ),
  ];
  const columnFor = (heading: string): Column | undefined =>
    heading.startsWith(ARGUMENT_PREFIX) ? argument(heading.slice(ARGUMENT_PREFIX.length)) : undefined;
  return variables(tree, columns, { columnFor });
}

/** This shows the variables again, with just the keys that say how they vary in time. */
export function timeSheet(tree: ValueMap): Sheet {
  const names = Object.keys(VARIABLE_COLUMNS).filter((name) => /^(?:renewals|pulses )/.test(name));
  const sheet = variables(
    tree,
    names.map((name) => keyColumn(name, VARIABLE_COLUMNS[name], { isUsual: true })),
  );
  return {
    id: 'time',
    title: 'Loads that vary in time',
    help: "Give each such load its renewals, or for Wen's rule its pulses. Leave the other variables empty.",
    columns: sheet.columns,
    rows: sheet.rows,
    paths: [],
    write: (...given) => sheet.write(...given),
  };
}

export function correlationSheet(tree: ValueMap, names: readonly string[]): Sheet {
  const choices = names.map((text) => ({ text }));
  const more = { isUsual: true };
  const columns = [
    plainColumn('first', 'First variable', { kind: 'symbol', help: 'A variable.', choices }, [0], more),
    plainColumn('second', 'Second variable', { kind: 'symbol', help: 'Another variable.', choices }, [1], more),
    plainColumn('coefficient', 'Coefficient', { kind: 'formula', help: KEYS.correlations.meaning }, [2], more),
  ].map((column, at): Column => ({ ...column, write: (change, { path }, text) => change.set([...path, at], text) }));
  return new CollectionSheet(tree, {
    title: 'Correlations',
    help: 'Pearson coefficients, from −1 to 1. Other pairs are independent. "none" as the first variable frees a layer from those that it would inherit.',
    noun: 'a pair',
    steps: ['correlations'],
    form: 'listed',
    initial: ['', '', ''],
    replaces: true,
    columns,
  });
}
