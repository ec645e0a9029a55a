/** Every row belongs to a layer, which the forms name as the workbook's column "applies to" does. */
import type { KeyTable } from '../../../campaign/inner-keys.ts';
import { CAMPAIGN, COMPONENT, FORMAT, FORMAT_COMPONENT, OPTION } from '../../../campaign/keys.ts';
import { layerLabel } from '../../../campaign/sheets/layout.ts';
import { cached } from '../../../util/cached.ts';
import type { Path } from '../../source.ts';
import { type ValueMap, valueIn } from '../../values.ts';
import { entriesOf } from './change.ts';

export interface Layer {
  readonly path: Path;
  readonly label: string;
  readonly table: KeyTable;
}

export const TOP: Layer = { path: [], label: 'campaign', table: CAMPAIGN };

function inner(owner: Layer, steps: Path, label: string, table: KeyTable): Layer {
  return { path: [...owner.path, ...steps], label: owner === TOP ? label : `${owner.label}, ${label}`, table };
}

const layersOfTrees = new WeakMap<ValueMap, Layer[]>();

/** Each format has a layer for every component, whether or not it states anything there. */
export function layersOf(tree: ValueMap): readonly Layer[] {
  const names = (path: Path): string[] => entriesOf(valueIn(tree, path)).map(([name]) => name);
  const withOptions = (owner: Layer): Layer[] => [
    owner,
    ...names([...owner.path, 'cases']).flatMap((axis) =>
      names([...owner.path, 'cases', axis, 'options']).map((name) =>
        inner(owner, ['cases', axis, 'options', name], layerLabel('option', axis, name), OPTION),
      ),
    ),
  ];
  const component = (owner: Layer, name: string, table: KeyTable): Layer =>
    inner(owner, ['components', name], layerLabel('component', name), table);
  return cached(layersOfTrees, tree, () => {
    const components = names(['components']);
    const formats = names(['formats']).map((name) => inner(TOP, ['formats', name], layerLabel('format', name), FORMAT));
    return [
      ...withOptions(TOP),
      ...components.flatMap((name) => withOptions(component(TOP, name, COMPONENT))),
      ...formats,
      ...formats.flatMap((format) =>
        [...new Set([...components, ...names([...format.path, 'components'])])].map((name) =>
          component(format, name, FORMAT_COMPONENT),
        ),
      ),
    ];
  });
}

export function allows({ table }: Layer, key: string): boolean {
  return Object.hasOwn(table.keys, key);
}

/** A path lies in a layer with this table, and goes on from there by `rest`. */
export function splitPath(path: Path, table: KeyTable = CAMPAIGN): { table: KeyTable; rest: Path } {
  const [key, name, within] = path;
  if (name === undefined || !Object.hasOwn(table.keys, key)) return { table, rest: path };
  if (key === 'components') return splitPath(path.slice(2), table === FORMAT ? FORMAT_COMPONENT : COMPONENT);
  if (key === 'formats') return splitPath(path.slice(2), FORMAT);
  const isOption = key === 'cases' && within === 'options' && path.length > 3;
  return isOption ? splitPath(path.slice(4), OPTION) : { table, rest: path };
}
