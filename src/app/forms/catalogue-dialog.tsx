/** The catalogue is searched by words, and an entry is shown with its source, its arguments and its law. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { VARIABLE } from '../../campaign/inner-keys.ts';
import { cleanKey } from '../../campaign/spelling.ts';
import { Refused } from '../controls/grid-model.ts';
import { standardText } from '../controls/typed.ts';
import { source } from '../draft/index.ts';
import { ask } from '../engine/index.ts';
import type { ValueMap } from '../values.ts';
import type { Listing } from '../worker/catalogue.ts';
import { catalogueFiles, useAnswer } from './answers.ts';
import { LawPlot } from './law-plot.tsx';
import { heading } from './sheets/columns.ts';

/** A use with `isNamed` asks for a name. It may throw `Refused`. */
export interface Use {
  readonly label: string;
  readonly isNamed?: boolean;
  take(value: ValueMap, name: string): void;
}

/** Other codes have other words for what the catalogue holds. */
const SYNONYMS = new Map(Object.entries({ live: 'imposed', dead: 'permanent', wood: 'timber' }));

function search(listings: readonly Listing[], query: string): Listing[] {
  const words = query.toLowerCase().split(/\s+/);
  return listings.filter(({ id, title, source, dist = '' }) =>
    words.every((word) =>
      [word, SYNONYMS.get(word) ?? word].some((one) => `${id} ${title} ${source} ${dist}`.toLowerCase().includes(one)),
    ),
  );
}

function Entry({ listing, uses, onDone }: { listing: Listing; uses: readonly Use[]; onDone(): void }): JSX.Element {
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());
  const [name, setName] = useState('');
  const [refusal, setRefusal] = useState('');
  const keys = Object.entries(VARIABLE.keys).filter(([key]) => listing.needed.includes(key));
  const fields = [
    ...listing.arguments.map((one) => ({ ...one, label: one.name })),
    ...keys.map(([key, { meaning }]) => ({ name: key, label: heading(key), meaning, default: undefined })),
  ];
  const given = [...typed].filter(([, text]) => text.trim());
  const value = new Map([
    ['use', listing.id],
    ...given.map(([key, text]) => [key, standardText(text, { kind: 'formula', help: '' })] as const),
  ]);
  const opened = source.value;
  const law = useAnswer(
    () => (opened && listing.kind === 'variable' ? ask('lawAlone', opened, catalogueFiles(), value) : undefined),
    [typed],
  );
  const take = (use: Use): void => {
    try {
      const missing = listing.needed.filter((key) => !value.has(key));
      if (missing.length > 0)
        throw new Refused(`This entry needs ${missing.join(' and ')}. Give a number or a formula above.`);
      use.take(value, cleanKey(name));
      onDone();
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      setRefusal(error.message);
    }
  };
  return (
    <form
      class="entry"
      onSubmit={(event) => {
        event.preventDefault();
        take(uses[0]);
      }}
    >
      <div class="entry-text">
        <h3>{listing.title}</h3>
        <p>{listing.figures}</p>
        {law.value && <LawPlot law={law.value} isStale={law.isStale} />}
        {fields.map((field) => (
          <label key={field.name} class="argument">
            <strong>{field.label}</strong>
            <input
              size={8}
              placeholder={field.default?.toString() ?? 'needed'}
              onInput={({ currentTarget }) => setTyped(new Map(typed).set(field.name, currentTarget.value))}
            />
            <span class="note">{field.meaning}</span>
          </label>
        ))}
        <p class="note">Source: {listing.source}</p>
        {listing.remarks.map((remark) => (
          <p key={remark} class="note">
            {remark}
          </p>
        ))}
      </div>
      <div role="alert">{refusal && <p class="notice fault">{refusal}</p>}</div>
      <div class="buttons">
        {uses.map((use, at) => (
          <span key={use.label} class="buttons">
            {use.isNamed && (
              <label>
                Name{' '}
                <input size={6} placeholder="needed" onInput={({ currentTarget }) => setName(currentTarget.value)} />
              </label>
            )}
            <button
              type={at === 0 ? 'submit' : 'button'}
              class={at === 0 ? 'primary' : undefined}
              onClick={at === 0 ? undefined : () => take(use)}
            >
              {use.label}
            </button>
          </span>
        ))}
      </div>
    </form>
  );
}

interface Props {
  readonly listings: readonly Listing[];
  /** The entry with this id is shown first. */
  readonly first?: string;
  readonly uses: readonly Use[];
  onClose(): void;
}

export function CatalogueDialog({ listings, first, uses, onClose }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [query, setQuery] = useState('');
  const [id, setId] = useState(first);
  const found = search(listings, query);
  const chosen = found.find((listing) => listing.id === id) ?? found.at(0);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(
    () => void dialog.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' }),
    [chosen],
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
    if (event.key === 'Enter') dialog.current?.querySelector<HTMLElement>('.entry :is(input, button)')?.focus();
    else if (step && chosen) setId((found[found.indexOf(chosen) + step] ?? chosen).id);
    else return;
    event.preventDefault();
  };
  const close = (): void => dialog.current?.close();
  return (
    <dialog ref={dialog} class="catalogue" aria-label="Catalogue" onClose={onClose}>
      <div class="sheet-head">
        <h2>Catalogue</h2>
        <input
          type="search"
          aria-label="Search the catalogue"
          aria-controls="catalogue-entries"
          aria-activedescendant={chosen && `entry-${found.indexOf(chosen)}`}
          placeholder={`Search ${listings.length} entries, as for ${listings[0]?.kind === 'target' ? 'EN 1990' : 'snow or timber'}`}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <button type="button" onClick={close}>
          Close
        </button>
      </div>
      <div class="catalogue-body">
        <div role="listbox" id="catalogue-entries" aria-label="Entries" tabIndex={-1}>
          {found.map((listing, at) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: The search field takes the keys.
            <div
              key={listing.id}
              id={`entry-${at}`}
              role="option"
              tabIndex={-1}
              aria-selected={listing === chosen}
              onClick={() => setId(listing.id)}
            >
              {listing.title}
              <div class="note">
                {listing.id} · {listing.figures}
              </div>
            </div>
          ))}
        </div>
        {chosen ? (
          <Entry key={chosen.id} listing={chosen} uses={uses} onDone={close} />
        ) : (
          <p>No entry has all these words. Try fewer.</p>
        )}
      </div>
    </dialog>
  );
}
