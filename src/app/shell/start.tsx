/** The first page offers all that a study can start from. */
import { batch, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { forget, recall, type SavedDraft, saved, source } from '../draft/index.ts';
import { STARTERS, type Starter } from '../engine/index.ts';
import { PAGES } from '../forms/index.tsx';
import { chooseFiles, goTo, isOpening, openCampaign, resumeDraft, setGuide } from './opening.tsx';
import { TEMPLATES } from './templates.ts';
import { timeText } from './words.ts';

function start({ id, source }: Starter): void {
  batch(() => {
    openCampaign(source);
    if (!TEMPLATES[id]) return;
    setGuide(TEMPLATES[id].guide);
    goTo(TEMPLATES[id].page);
  });
}

function Starters({ kind }: Pick<Starter, 'kind'>): JSX.Element {
  const order = [...Object.keys(TEMPLATES), 'eurocode-2021'];
  const rank = ({ id }: Starter): number => (order.includes(id) ? order.indexOf(id) : order.length);
  const starters = STARTERS.filter((starter) => starter.kind === kind).sort((a, b) => rank(a) - rank(b));
  return (
    <ul class={`choices ${kind}`}>
      {starters.map((starter) => {
        const { id, title, question } = starter;
        const [heading, detail] = TEMPLATES[id] ? [TEMPLATES[id].question, title] : [title, question];
        return (
          <li key={id}>
            <button type="button" class="card" title={question || undefined} onClick={() => start(starter)}>
              <strong>{heading}</strong> <span class="note">{detail}</span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}

function Draft({ id, name, title, changed }: SavedDraft): JSX.Element {
  const isAsking = useSignal(false);
  const toggle = (): boolean => (isAsking.value = !isAsking.value);
  return (
    <li class="draft">
      <button type="button" class="card" onClick={() => resumeDraft(id)}>
        <strong>{title}</strong> <span class="note">{`${name}, changed ${timeText(changed)}`}</span>
      </button>
      <button type="button" class="quiet" aria-label={isAsking.value ? undefined : `Delete ${title}`} onClick={toggle}>
        {isAsking.value ? 'Keep' : 'Delete'}
      </button>
      {isAsking.value && (
        <button type="button" onClick={() => forget(id)}>
          Delete for good
        </button>
      )}
    </li>
  );
}

export function Start(): JSX.Element {
  return (
    <main class="start" id="page" tabIndex={-1}>
      <header>
        <div>
          <h1>gammacal</h1>
          <p>Calibrate the partial safety factors of a design code, and get the background document for them.</p>
          <p>All the work is done in this page. Nothing leaves your computer.</p>
          {source.value && (
            <button type="button" class="primary" onClick={() => goTo(recall('place') ?? PAGES[0].id)}>
              Back to {source.value.name}
            </button>
          )}
        </div>
        <div class="drop-place">
          <button type="button" onClick={chooseFiles}>
            {isOpening.value ? 'Opening…' : 'Open files…'}
          </button>
          <p class="note">
            Or drop them anywhere: a campaign (YAML, JSON or Excel) with its tables, a report that gammacal wrote, or
            test data to fit.
          </p>
        </div>
      </header>
      {saved.value.length > 0 && (
        <section class="drafts">
          <h2>Go on with your work</h2>
          <ul class="choices">
            {saved.value.map((draft) => (
              <Draft key={draft.id} {...draft} />
            ))}
          </ul>
        </section>
      )}
      <section>
        <h2>Start from a question</h2>
        <Starters kind="template" />
      </section>
      <section>
        <h2>Or open a finished study</h2>
        <Starters kind="study" />
      </section>
    </main>
  );
}
