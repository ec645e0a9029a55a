/** A sheet shows a part of the campaign as rows and columns, and turns what is typed there into edits. */
import { FORMAT_COMPONENT } from '../../../campaign/keys.ts';
import { LAYER_COLUMN, NONE, SHEETS } from '../../../campaign/sheets/layout.ts';
import { quote } from '../../../campaign/spelling.ts';
import { isName, splitClass } from '../../../formula/tokens.ts';
import { foldName } from '../../../io/table.ts';
import { type GridRow, Refused, type RowWrite } from '../../controls/grid-model.ts';
import { standardText } from '../../controls/typed.ts';
import type { Path, Value } from '../../source.ts';
import { isList, isMap, type ValueMap, valueIn } from '../../values.ts';
import { type Change, entriesOf, isEmpty, itemsOf, pathKey } from './change.ts';
import { type Cell, type Column, choicesOf, namesIn, type Site } from './columns.ts';
import { allows, type Layer, layersOf, TOP } from './layers.ts';
import { checkSymbol, definedNames, renameSymbol } from './rename.ts';

export interface Row extends GridRow {
  readonly site: Site;
  readonly cells: ReadonlyMap<string, Cell>;
}

export interface Sheet {
  readonly id: string;
  readonly title: string;
  readonly help: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly blank?: GridRow;
  /** A notice about one of these paths concerns the sheet as a whole. */
  readonly paths: readonly Path[];
  /** This makes a column for one of the user's names. */
  readonly columnFor?: (heading: string) => Column | undefined;
  /** The result is the path of the first row that was written. */
  write(change: Change, writes: readonly RowWrite[], columns: readonly Column[]): Path | undefined;
  remove?(change: Change, rows: readonly Row[]): void;
  duplicate?(change: Change, row: Row): Path;
}

export interface Naming {
  readonly help: string;
  /** A row that is added without a name gets this one, with a number. */
  readonly stem: string;
  readonly aliases?: readonly string[];
  /** The name of a row with this value stands in formulas. */
  isSymbol?(value: Value | undefined): boolean;
  /** This mends what refers to a row that has been renamed. */
  follow?(change: Change, from: string, to: string): void;
}

export interface Collection extends Pick<Sheet, 'title' | 'help' | 'columnFor'> {
  /** A row is called this. */
  readonly noun: string;
  /** In each layer the rows stand at these steps. */
  readonly steps: Path;
  /** There they are the entries of a map, the items of a list, or one value. Elements are either of the first two. */
  readonly form: 'named' | 'listed' | 'single' | 'elements';
  readonly naming?: Naming;
  readonly columns: readonly Column[];
  /** Only this layer has such rows. Otherwise every layer that may state the first step has. */
  readonly owner?: Layer;
  /** A row begins with this value. */
  readonly initial?: Value;
  /** A layer's rows replace those of the earlier layers. */
  readonly replaces?: boolean;
  shows?(value: Value, site: Site): boolean;
  /** This is called before a row is removed. */
  release?(change: Change, site: Site): void;
}

export const NAME = 'name';
const MAX_NAMES_TRIED = 100_000;

export function rowOf(value: Value | undefined, site: Site, columns: readonly Column[]): Row {
  return {
    key: pathKey(site.path),
    site,
    cells: new Map(columns.map((column) => [column.id, column.cell(value, site)])),
  };
}

/** A cell that already shows the text is left as it is stated. */
export function writeCells(change: Change, site: Site, values: RowWrite['values'], columns: readonly Column[]): void {
  for (const column of columns.toSorted((a, b) => (a.turn ?? 0) - (b.turn ?? 0))) {
    const typed = values.get(column.id);
    if (typed === undefined || column.role) continue;
    const cell = column.cell(change.at(site.path), site);
    const text = standardText(typed, cell.field ?? column);
    const isLeftBlank =
      text === '' && !!cell.path && cell.path.length > site.path.length && change.at(cell.path) === '';
    if (text === cell.text && !isLeftBlank) continue;
    if (cell.lock || !column.write)
      throw new Refused(`${column.title} cannot take ${quote(text)} here. ${cell.lock ?? ''}`);
    column.write(change, site, text);
  }
}

function freeName(change: Change, container: Path, name: (count: number) => string): string {
  const taken = new Set([...namesIn(change.at(container)), ...definedNames(change.tree)]);
  for (let count = 1; count < MAX_NAMES_TRIED; count++) if (!taken.has(name(count))) return name(count);
  throw new Refused('Give the row a name.');
}

export class CollectionSheet implements Sheet {
  readonly id: string;
  readonly title: string;
  readonly help: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly blank: GridRow | undefined;
  readonly paths: readonly Path[];
  readonly columnFor: Sheet['columnFor'];
  readonly duplicate: Sheet['duplicate'];
  private readonly spec: Collection;
  private readonly layers: readonly Layer[];

  constructor(tree: ValueMap, spec: Collection) {
    const { owner, steps, naming, noun } = spec;
    this.spec = spec;
    this.id = pathKey([...(owner?.path ?? []), ...steps]);
    this.title = spec.title;
    this.help = spec.help;
    this.columnFor = spec.columnFor;
    this.layers = owner ? [owner] : layersOf(tree).filter((layer) => allows(layer, String(steps[0])));
    this.paths = this.layers.map((layer) => this.containerOf(layer));
    this.columns = [
      ...(this.layers.length > 1 ? [this.layerColumn()] : []),
      ...(naming ? [this.nameColumn(naming)] : []),
      ...spec.columns,
    ];
    this.rows = this.layers.flatMap((layer) => this.rowsOf(valueIn(tree, this.containerOf(layer)), layer));
    const isTaken = spec.form === 'single' && this.rows.some(({ site }) => site.layer === this.layers[0]);
    const first = naming ? NAME : spec.columns[0].id;
    const cells = new Map<string, Cell>([
      [LAYER_COLUMN, isTaken ? { text: '', placeholder: 'Another layer…' } : { text: TOP.label }],
      [first, { text: '', placeholder: isTaken ? undefined : `Add ${noun}…` }],
    ]);
    this.blank = isTaken && this.layers.length === 1 ? undefined : { key: 'blank', cells };
    this.duplicate = spec.form === 'named' ? (change, row) => this.copy(change, row) : undefined;
  }

  /** Items of a list are written from the last, so that one which leaves moves none that is still to come. */
  write(change: Change, writes: readonly RowWrite[], columns: readonly Column[]): Path | undefined {
    const stated = writes.filter(({ row }) => row !== undefined);
    if (this.spec.form === 'listed') stated.reverse();
    const paths = new Map<RowWrite, Path | undefined>();
    for (const write of [...stated, ...writes.filter(({ row }) => row === undefined)])
      paths.set(write, this.writeRow(change, write, columns, writes.length === 1 && write.values.size === 1));
    return paths.get(writes[0]);
  }

  remove(change: Change, rows: readonly Row[]): void {
    for (const { site } of rows.toReversed()) {
      this.spec.release?.(change, site);
      this.drop(change, site);
    }
  }

  private containerOf(layer: Layer): Path {
    return [...layer.path, ...this.spec.steps];
  }

  private layerColumn(): Column {
    return {
      id: LAYER_COLUMN,
      title: 'Applies to',
      help: `${SHEETS.Variables.columns[LAYER_COLUMN]} A later layer overrides an earlier one.`,
      kind: 'text',
      role: 'context',
      isUsual: true,
      choices: choicesOf(this.layers.map(({ label }) => label)),
      cell: (_, { layer }) => ({ text: layer.label }),
    };
  }

  private nameColumn({ help, aliases, isSymbol }: Naming): Column {
    const cell: Column['cell'] = (_, { path }) => {
      const step = path[path.length - 1];
      return typeof step === 'string' ? { text: step } : { text: '', placeholder: String(step + 1) };
    };
    return {
      id: NAME,
      title: 'Name',
      help,
      aliases,
      kind: isSymbol ? 'symbol' : 'text',
      role: 'name',
      isUsual: true,
      cell,
    };
  }

  private rowsOf(value: Value | undefined, layer: Layer): Row[] {
    const { form, shows, columns } = this.spec;
    const path = this.containerOf(layer);
    if (value === undefined) return [];
    if (form === 'single') return [rowOf(value, { layer, path }, this.columns)];
    if (form === 'listed' && isList(value) && value.length === 0) {
      const row = rowOf(undefined, { layer, path }, this.columns);
      return [{ ...row, cells: new Map(row.cells).set(columns[0].id, { text: NONE, path }) }];
    }
    const entries =
      form === 'named' || (form === 'elements' && isMap(value))
        ? entriesOf(value)
        : isList(value)
          ? [...value.entries()]
          : [];
    return entries.flatMap(([step, item]) => {
      const site = { layer, path: [...path, step] };
      return shows?.(item, site) === false ? [] : rowOf(item, site, this.columns);
    });
  }

  /** A bare name serves where it fits only one layer, as in the workbook. */
  private layerCalled(text: string): Layer {
    const exact = this.layers.find(({ label }) => label === text);
    const fitting = exact
      ? [exact]
      : this.layers.filter(
          ({ label, path, table }) =>
            foldName(label) === foldName(text) || (table !== FORMAT_COMPONENT && path.at(-1) === text),
        );
    if (fitting.length === 1) return fitting[0];
    throw new Refused(
      `${quote(text)} is not one layer that can hold ${this.spec.noun}. Choose "Applies to" from its list.`,
    );
  }

  private drop(change: Change, { layer, path }: Site): void {
    const isInner = this.spec.steps.length > 1;
    const kept = layer.path.length - (layer.table === FORMAT_COMPONENT ? 2 : 0);
    change.remove(path, isInner ? path.length : kept);
  }

  private checkName(change: Change, layer: Layer, name: string, value: Value | undefined): void {
    if (this.spec.naming?.isSymbol?.(value))
      checkSymbol(this.spec.steps[0] === 'factors' ? (splitClass(name)?.name ?? name) : name);
    if (change.at([...this.containerOf(layer), name]) === undefined) return;
    const other = this.layers.length > 1 ? ', or first choose another layer under "Applies to"' : '';
    throw new Refused(`The ${layer.label} already has ${this.spec.noun} called ${name}. Choose another name${other}.`);
  }

  /** The result is the site of the value in the layer. */
  private insert(change: Change, layer: Layer, name: string, value: Value): Site {
    const { form, naming, noun, replaces } = this.spec;
    let path = this.containerOf(layer);
    const container = change.at(path);
    if (replaces && layer !== TOP && container === undefined)
      change.notes.add(
        `For the ${layer.label}, its own ${this.title.toLowerCase()} replace all that it would inherit.`,
      );
    if (form === 'single' && container !== undefined)
      throw new Refused(`The ${layer.label} already has ${noun}. First choose another layer under "Applies to".`);
    if (naming && (form === 'named' || isMap(container))) {
      const given = name || freeName(change, path, (count) => `${naming.stem}${count}`);
      this.checkName(change, layer, given, value);
      path = [...path, given];
    } else if (form !== 'single') path = [...path, itemsOf(container).length];
    change.set(path, value);
    return { layer, path };
  }

  /** Only a name that is typed is followed through the campaign. A pasted row may be another thing altogether. */
  private renamed(change: Change, site: Site, to: string, follows: boolean): Site {
    const [from, value] = [String(site.path.at(-1)), change.at(site.path)];
    this.checkName(change, site.layer, to, value);
    const isSymbol = this.spec.naming?.isSymbol?.(value);
    if (follows && isSymbol && isName(from) && isName(to) && renameSymbol(change, from, to))
      return { ...site, path: site.path.with(-1, to) };
    const path = change.rename(site.path, to);
    if (follows && !isSymbol) this.spec.naming?.follow?.(change, from, to);
    if (!follows) change.notes.add(`${to} took the place of ${from}.`);
    else if (isSymbol && isName(from)) change.notes.add(`Only this row is renamed, and no formula is changed.`);
    return { ...site, path };
  }

  /** Elements are named all or none, so the first name turns their list into a map. */
  private amongElements(change: Change, site: Site | undefined, name: string): Site | undefined {
    const path = this.containerOf(this.layers[0]);
    const items = change.at(path);
    if (name && isList(items)) change.set(path, new Map(items.map((item, at) => [String(at + 1), item])));
    const step = site?.path.at(-1);
    return site && typeof step === 'number' && isMap(change.at(path))
      ? { ...site, path: [...path, String(step + 1)] }
      : site;
  }

  private writeRow(
    change: Change,
    { row, values }: RowWrite,
    columns: readonly Column[],
    isTyped: boolean,
  ): Path | undefined {
    const { form, initial = '' } = this.spec;
    const [label, name] = [LAYER_COLUMN, NAME].map((id) => {
      const isOwn = this.columns.some((column) => column.id === id && column.role);
      return standardText((isOwn && values.get(id)) || '', { kind: 'text', help: '' });
    });
    let site = row === undefined ? undefined : this.rows[row].site;
    if (form === 'elements') site = this.amongElements(change, site, name);
    const layer = label ? this.layerCalled(label) : (site?.layer ?? this.layers[0]);
    const isNone = form === 'listed' && values.get(this.spec.columns[0].id)?.trim().toLowerCase() === NONE;
    const wasNone = form === 'listed' && site?.path.length === this.containerOf(site?.layer ?? TOP).length;
    if (site && (isNone || wasNone)) this.drop(change, site);
    if (isNone || (wasNone && values.size === 1 && label)) return this.emptied(change, layer).path;
    if (!site || wasNone) {
      site = this.insert(change, layer, name, initial);
    } else {
      if (layer.label !== site.layer.label) {
        const value = change.at(site.path) ?? initial;
        const moved = this.insert(change, layer, name || String(site.path.at(-1)), value);
        if (change.hasComment(site.path))
          change.notes.add('The row’s comments did not move with it. Undo brings them back.');
        this.drop(change, site);
        site = moved;
      }
      if (name && name !== site.path.at(-1)) site = this.renamed(change, site, name, isTyped);
    }
    writeCells(change, site, values, columns);
    const value = change.at(site.path);
    const isBlank = isList(value) ? value.every(isEmpty) : isEmpty(value);
    if ((form === 'single' || form === 'listed') && isBlank) this.drop(change, site);
    else if (value !== undefined && this.spec.shows?.(value, site) === false)
      change.notes.add('A number of a component or an option stands in its table, under Components or Axes.');
    return site.path;
  }

  private emptied(change: Change, layer: Layer): Site {
    const path = this.containerOf(layer);
    if (!isEmpty(change.at(path)))
      throw new Refused(`The ${layer.label} has rows here. Remove them before you write "${NONE}".`);
    change.set(path, []);
    return { layer, path };
  }

  private copy(change: Change, { site }: Row): Path {
    const [from, value] = [String(site.path.at(-1)), change.at(site.path) ?? ''];
    const joint = this.spec.naming?.isSymbol?.(value) ? '_' : ' ';
    const name = freeName(change, this.containerOf(site.layer), (count) => `${from}${joint}${count + 1}`);
    return this.insert(change, site.layer, name, value).path;
  }
}

/** These are the values of a key's entries in all layers. */
export function valuesUnder(tree: ValueMap, key: string): Value[] {
  return layersOf(tree).flatMap(({ path }) => entriesOf(valueIn(tree, [...path, key])).map(([, value]) => value));
}
