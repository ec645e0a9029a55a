/** A reader needs each symbol explained. Only the campaign's comments and the catalogue's titles can do that. */

import { Lexer } from 'yaml';
import type { Campaign } from '../../campaign/campaign.ts';
import { grouped } from '../../util/cached.ts';
import type { Place } from '../../util/fault.ts';
import { INPUT_ROWS, placedAxes } from './components.ts';
import { entryTitle } from './models.ts';
import { layersOf } from './rules.ts';
import { column, symbolOf, type Table, tableOf } from './table.ts';

interface Explained {
  readonly name: string;
  readonly comment?: string;
  readonly entry?: string;
}

export function commentOn(line: string): string | undefined {
  const comments = [...new Lexer().lex(line)].filter((token) => token.startsWith('#'));
  return comments[0]?.slice(1).trim();
}

export function symbolTable(campaign: Campaign): Table[] {
  const lines = campaign.text.split(/\r\n?|\n/);
  // A line may hold several definitions, and its comment belongs to the key that opens it.
  const comment = (key: string, place: Place): string | undefined => {
    const line = lines[(place.line ?? 0) - 1] ?? '';
    return line.trimStart().startsWith(`${key}:`) ? commentOn(line) : undefined;
  };
  const layers = layersOf(campaign).map(({ layer }) => layer);
  const all: Explained[] = [
    ...layers.flatMap(({ variables }) =>
      Array.from(variables, ([name, { origin, place }]) => {
        return { name, comment: comment(name, place), entry: origin && entryTitle(origin.entry) };
      }),
    ),
    ...placedAxes(campaign).map(({ axis: { name, place } }) => ({ name, comment: comment(name, place) })),
    ...layers.flatMap(({ design }) => (design ? { name: design.name, comment: comment('design', design.place) } : [])),
  ];
  const symbols = all.filter((symbol) => symbol.comment || symbol.entry);
  const distinct = (texts: readonly (string | undefined)[]): string => [...new Set(texts.filter(Boolean))].join(' · ');
  return tableOf(
    { id: 'symbols', title: 'Symbols', mostRows: INPUT_ROWS },
    [...grouped(symbols, ({ name }) => name)],
    [
      column('symbol', 'text', ([name]) => name, { isKey: true, style: ([name]) => ({ formula: symbolOf(name) }) }),
      column('the campaign’s comment', 'text', ([, uses]) => distinct(uses.map((use) => use.comment))),
      column('starts from the entry', 'text', ([, uses]) => distinct(uses.map((use) => use.entry))),
    ],
  );
}
