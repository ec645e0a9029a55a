/** Each page has some keys of the campaign, and the study's page has all the others. */
import { CAMPAIGN, COMPONENT, OPTION } from '../../../campaign/keys.ts';
import type { Path } from '../../source.ts';
import { type ValueMap, valueIn } from '../../values.ts';
import type { Listing } from '../../worker/catalogue.ts';
import { axisSheets } from './axes.ts';
import { pathKey } from './change.ts';
import { namesIn } from './columns.ts';
import { factorSheet } from './factors.ts';
import { formulaSheets } from './formulas.ts';
import { goalSheets } from './goals.ts';
import { layersOf, splitPath } from './layers.ts';
import { componentSheet, formatSheets } from './members.ts';
import { layerSettingSheet, studySheets } from './settings.ts';
import { NAME, type Row, type Sheet } from './sheet.ts';
import { correlationSheet, timeSheet, variableSheet } from './variables.ts';

export interface SheetPage {
  readonly id: string;
  readonly title: string;
  readonly keys: readonly string[];
  sheets(tree: ValueMap, catalogue: readonly Listing[]): Sheet[];
}

function loadSheets(tree: ValueMap): Sheet[] {
  const names = new Set(layersOf(tree).flatMap(({ path }) => namesIn(valueIn(tree, [...path, 'variables']))));
  const combination = layerSettingSheet(
    tree,
    'combination',
    'Without one, the variables enter as they are stated.',
    'Combination rule',
  );
  return [correlationSheet(tree, [...names]), combination, timeSheet(tree)];
}

export const SHEET_PAGES: readonly SheetPage[] = [
  {
    id: 'study',
    title: 'Study',
    keys: [],
    sheets: (tree) =>
      studySheets(
        tree,
        SHEET_PAGES.flatMap(({ keys }) => keys),
      ),
  },
  { id: 'variables', title: 'Variables', keys: ['variables'], sheets: (...given) => [variableSheet(...given)] },
  { id: 'components', title: 'Components', keys: ['components', 'weight'], sheets: (tree) => [componentSheet(tree)] },
  { id: 'axes', title: 'Axes', keys: ['cases'], sheets: axisSheets },
  {
    id: 'formulas',
    title: 'Formulas',
    keys: ['limit_state', 'checks', 'let', 'design', 'amount'],
    sheets: formulaSheets,
  },
  { id: 'factors', title: 'Factors', keys: ['factors'], sheets: (tree) => [factorSheet(tree)] },
  { id: 'formats', title: 'Formats', keys: ['formats', 'baseline'], sheets: formatSheets },
  { id: 'target', title: 'Target', keys: ['target', 'objective', 'constraints'], sheets: goalSheets },
  { id: 'loads', title: 'Correlations', keys: ['correlations', 'combination'], sheets: loadSheets },
];

/** The result is the id of the page that holds the path. */
export function pageOf(path: Path): string {
  const { table, rest } = splitPath(path);
  const [key] = rest;
  const isWeighted = table === COMPONENT || table === OPTION;
  if (isWeighted && (key === undefined || key === 'weight' || key === 'let'))
    return table === OPTION ? 'axes' : 'components';
  if (table !== CAMPAIGN && (key === undefined || key === 'components')) return 'formats';
  return SHEET_PAGES.find(({ keys }) => Object.hasOwn(table.keys, key) && keys.includes(String(key)))?.id ?? 'study';
}

/** Without a row, the place is the sheet as a whole. */
export interface Spot {
  readonly sheet: Sheet;
  readonly row?: Row;
  readonly column?: string;
}

/** The function finds the nearest cell, row or sheet that holds a path. With `isExact` it finds only the path's own. */
export function locator(sheets: readonly Sheet[]): (path: Path, isExact?: boolean) => Spot | undefined {
  const spots = new Map<string, Spot>();
  for (const sheet of sheets) for (const path of sheet.paths) spots.set(pathKey(path), { sheet });
  for (const sheet of sheets) {
    for (const row of sheet.rows) {
      spots.set(row.key, { sheet, row, column: row.cells.has(NAME) ? NAME : undefined });
      for (const [column, { path }] of row.cells) if (path) spots.set(pathKey(path), { sheet, row, column });
    }
  }
  return (path, isExact = false) => {
    for (let length = path.length; length >= (isExact ? path.length : 1); length--) {
      const spot = spots.get(pathKey(path.slice(0, length)));
      if (spot) return spot;
    }
    return undefined;
  };
}
