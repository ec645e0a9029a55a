/** What a campaign would expand to is counted before anything is expanded. */

import { type Axis, type Component, type Format, type Layer, LIMITS } from '../campaign.ts';
import { worded } from '../wording.ts';
import type { Reader } from './reader.ts';
import type { Node } from './tree.ts';

/** An axis is expanded only after the cases have been counted. */
export interface PendingAxis {
  readonly size: number;
  /** An axis of options has a layer for each. */
  readonly layers?: readonly Layer[];
  expand(): Axis;
}

export type PendingComponent = Omit<Component, 'axes'> & { readonly axes: readonly PendingAxis[] };

function namesIn(layer: Layer): number {
  return layer.let.size + layer.variables.size + layer.factors.size;
}

function meanNames(layers: readonly Layer[]): number {
  return layers.reduce((sum, layer) => sum + namesIn(layer), 0) / Math.max(1, layers.length);
}

export function checkSize(
  reader: Reader,
  owner: Node,
  layer: Layer,
  components: readonly PendingComponent[],
  formats: readonly Format[],
): void {
  const sharedNames = namesIn(layer) + meanNames(formats.map((format) => format.layer));
  const counts = { cases: 0, scopes: 0, definitions: 0 };
  for (const { layer: own, axes } of components) {
    const scopes = axes.reduce((product, { layers }) => product * (layers?.length ?? 1), formats.length);
    const names = axes.reduce((sum, { layers }) => sum + (layers ? meanNames(layers) : 1), sharedNames + namesIn(own));
    counts.cases += axes.reduce((product, { size }) => product * size, 1);
    counts.scopes += scopes;
    counts.definitions += Math.round(scopes * names);
  }
  const useTable = `Put options that differ in numbers alone into a table${worded(owner.place, ': { table: FILE }', ', and name its file in the column "table" of the sheet Axes')}.`;
  for (const [key, what, remedy] of [
    ['cases', 'cases', 'Use fewer axes or values.'],
    ['scopes', 'combinations of component, options and format', useTable],
    ['definitions', 'definitions over all its combinations of component, options and format', useTable],
  ] as const) {
    if (counts[key] <= LIMITS[key]) continue;
    reader.refuse(owner, `The campaign has ${counts[key]} ${what}, and the limit is ${LIMITS[key]}`, remedy);
    return;
  }
}
