/** The forms list the published catalogue, and the campaign's own files, by these entries. */
import { addCatalogueFile } from '../../campaign/read/catalogue-file.ts';
import { type Argument, type Entry, isTarget, remarksOn, years } from '../../catalog/entry.ts';
import { Catalogue } from '../../catalog/sets/index.ts';
import { citation, entryTitle } from '../../report/document/models.ts';
import { figures, neededKeys } from '../../report/terminal/catalogue.ts';
import { InputError } from '../../util/fault.ts';
import type { Source } from '../source.ts';
import { filesOf } from './campaign.ts';

export interface Listing {
  readonly id: string;
  readonly kind: 'variable' | 'target';
  readonly title: string;
  readonly source: string;
  readonly figures: string;
  readonly remarks: readonly string[];
  readonly dist?: string;
  readonly arguments: readonly (Argument & { readonly name: string })[];
  /** A campaign must give these keys and arguments. */
  readonly needed: readonly string[];
}

function listingOf([id, entry]: readonly [string, Entry]): Listing {
  const shared = { id, title: entryTitle(entry), source: citation(entry) };
  if (isTarget(entry)) {
    const remarks = entry.note ? [entry.note] : [];
    return {
      ...shared,
      kind: 'target',
      figures: `${figures(entry)} for ${years(entry.period)}`,
      remarks,
      arguments: [],
      needed: [],
    };
  }
  return {
    ...shared,
    kind: 'variable',
    figures: figures(entry),
    remarks: [...(entry.margin === undefined ? [] : ['mean = char + margin × sd.']), ...remarksOn(entry)],
    dist: entry.dist,
    arguments: Object.entries(entry.arguments ?? {}).map(([name, argument]) => ({ name, ...argument })),
    needed: neededKeys(entry),
  };
}

/** The campaign's own entries come first. A file with faults adds none, and the review reports it. */
export function listCatalogue(source: Source, names: readonly string[]): Listing[] {
  const catalogue = new Catalogue();
  const published = catalogue.entries.size;
  for (const name of names) {
    try {
      addCatalogueFile(catalogue, name, filesOf(source).readFile);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  const listings = Array.from(catalogue.entries, listingOf);
  return [...listings.slice(published), ...listings.slice(0, published)];
}
