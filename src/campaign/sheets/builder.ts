/** The document tree is built row by row. Each node has the key path of YAML, and the cell that it came from. */

import type { Faults, Place } from '../../util/fault.ts';
import { withSuggestion } from '../../util/suggest.ts';
import { childPlace, type MapNode, type Node } from '../read/tree.ts';
import { quote } from '../spelling.ts';
import { spelt } from './layout.ts';
import type { CampaignRow, FilledCell } from './rows.ts';

function placeIn(parent: Place, key: string | number, { sheet, cell }: Place): Place {
  return { ...childPlace(parent, key), sheet, cell };
}

export function textNode({ text }: FilledCell, place: Place): Node {
  return { kind: 'text', text, place };
}

export class ListBuilder {
  readonly node: Node;
  private readonly items: Node[] = [];

  constructor(place: Place) {
    this.node = { kind: 'list', items: this.items, place };
  }

  add(at: Place, make: (place: Place) => Node): void {
    this.items.push(make(placeIn(this.node.place, this.items.length, at)));
  }

  addText(cell: FilledCell): void {
    this.add(cell.place, (place) => textNode(cell, place));
  }
}

export class MapBuilder {
  readonly node: MapNode;
  readonly faults: Faults;
  private readonly entries = new Map<string, Node>();
  private readonly cells = new Map<string, Pick<Place, 'sheet' | 'cell'>>();
  private readonly maps = new Map<string, MapBuilder>();
  private readonly lists = new Map<string, ListBuilder>();

  constructor(place: Place, faults: Faults) {
    this.node = { kind: 'map', entries: this.entries, place: { ...place, cells: this.cells } };
    this.faults = faults;
  }

  /** Messages point to this cell for the key. A filled cell takes the place of an empty one. */
  locate(key: string, { sheet, cell }: Place): void {
    if (!this.entries.has(key)) this.cells.set(key, { sheet, cell });
  }

  /** The row's columns whose headings begin with `prefix` are the cells of this map's keys. */
  locateAll(row: CampaignRow, prefix = ''): void {
    for (const heading of row.headings)
      if (heading.startsWith(prefix)) this.locate(heading.slice(prefix.length), row.at(heading));
  }

  add(key: string, at: Place, make: (place: Place) => Node): void {
    const first = this.entries.get(key)?.place;
    const node = make(placeIn(this.node.place, key, at));
    this.locate(key, at);
    if (!first) this.entries.set(key, node);
    else this.faults.add(node.place, `${quote(key)} is also given in cell ${first.cell}`, 'Keep one of the two.');
  }

  setText(key: string, cell: FilledCell | undefined): void {
    if (cell) this.add(key, cell.place, (place) => textNode(cell, place));
  }

  /** A heading such as `pulses rate` is a key of an inner map. */
  setNested(heading: string, cell: FilledCell | undefined): void {
    const [outer, inner] = heading.split(' ');
    if (inner === undefined) this.setText(outer, cell);
    else if (cell) this.map(outer, cell.place).setText(inner, cell);
  }

  /** The key of this map must be new. */
  newMap(key: string, at: Place): MapBuilder {
    const builder = new MapBuilder(placeIn(this.node.place, key, at), this.faults);
    this.add(key, at, () => builder.node);
    this.maps.set(key, builder);
    return builder;
  }

  map(key: string, at: Place): MapBuilder {
    return this.maps.get(key) ?? this.newMap(key, at);
  }

  list(key: string, at: Place): ListBuilder {
    const known = this.lists.get(key);
    if (known) return known;
    const list = new ListBuilder(placeIn(this.node.place, key, at));
    this.add(key, at, () => list.node);
    this.lists.set(key, list);
    return list;
  }
}

export function needed(row: CampaignRow, heading: string, faults: Faults): FilledCell | undefined {
  const cell = row.cells.get(heading);
  if (cell) return cell;
  const remedy = row.headings.includes(heading) ? 'Fill it in' : 'Add that column';
  faults.add(row.at(heading), `This row has no "${heading}"`, `${remedy}, or delete the row.`);
  return undefined;
}

export function chosen<Word extends string>(
  cell: FilledCell,
  words: readonly Word[],
  faults: Faults,
): Word | undefined {
  const word = spelt(cell.text, words);
  if (word) return word;
  const remedy = withSuggestion(cell.text, words, `Write one of ${words.join(', ')}.`);
  faults.add(cell.place, `${quote(cell.text)} is not one of the choices`, remedy);
  return undefined;
}

/** Cells that have no meaning in a row of this kind are refused. */
export function leaveEmpty(row: CampaignRow, headings: readonly string[], kind: string, faults: Faults): void {
  for (const heading of headings.filter((name) => row.cells.has(name))) {
    faults.add(row.at(heading), `"${heading}" has no meaning for ${kind}`, 'Empty the cell.');
  }
}
