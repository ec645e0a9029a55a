/** The report and the comparison are read at full width, under a line that gives their state. */

import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { html, note, problem } from '../../report/markup/html.ts';
import { tableParts } from '../../report/markup/tables.ts';
import { pageShell } from '../../report/page/shell.ts';
import { counted } from '../../util/text.ts';
import { inAppWords } from '../advice.ts';
import type { Answer } from '../engine/index.ts';
import { Activity, MainDownload, PinButton, RunFaults, State, Working } from './answer.tsx';
import { Problems } from './dialog.tsx';
import { Frame } from './frame.tsx';
import { compare, comparing, comparisonProgress, isPinned, pinned, setPin, stopComparison } from './pin.ts';
import { finished, isCurrent, isReportCurrent, shown } from './results.ts';
import { obviousCommand, running } from './runs.ts';
import { SaveButton, saveComparison } from './saving.tsx';
import { headline, progressText, RUNS, reasonsOf, timeText } from './words.ts';

function sweepPage({ head: [title = 'Sweep', ...head], distrust, tables, legend, warnings }: Answer): string {
  const count =
    warnings.length > 0 && html`This run has <a href="#warnings">${counted(warnings.length, 'warning')}</a>.`;
  const items = warnings.map((warning) => html`<li>${inAppWords(warning)}</li>`);
  return pageShell(title, [
    html`<h1>${title}</h1>`,
    head.map(note),
    [...distrust, count].map(problem),
    tableParts(tables),
    legend.map(note),
    count && html`<h3 id="warnings">Warnings</h3><ul>${items}</ul>`,
  ]);
}

function AnswerLine({ children }: { children?: ComponentChildren }): JSX.Element {
  const result = shown.value;
  const lead = result && headline(result);
  return (
    <section class="answer-line" aria-label="Answer">
      <State />
      <strong class={isCurrent(result) ? undefined : 'stale'} title={lead}>
        {lead}
      </strong>
      <Activity />
      {children}
    </section>
  );
}

/** `what` is on show although it is not of the answer above it, or not of the present inputs. */
function Outdated({ what }: { what: string }): JSX.Element | null {
  const result = finished.value;
  if (!result || isReportCurrent.value) return null;
  const reason = isCurrent(result) ? 'another run has started since' : 'the campaign has changed since';
  return (
    <p class="notice outdated" role="status">
      <strong>Out of date.</strong> This {what} is of the run of {timeText(result.time)}, and {reason}.
    </p>
  );
}

export function Report(): JSX.Element {
  const whole = finished.value?.whole;
  const page = useMemo(() => whole && (whole.kind === 'study' ? whole.html : sweepPage(whole.answer)), [whole]);
  const advice = `There is no report yet. Press ${RUNS[obviousCommand.value].action}.`;
  return (
    <main class="reading" id="page" tabIndex={-1}>
      <AnswerLine>
        {shown.value && <MainDownload />}
        {whole?.kind === 'study' && <PinButton />}
      </AnswerLine>
      <RunFaults />
      <Outdated what="report" />
      {page ? (
        <Frame title={whole?.kind === 'sweep' ? 'Sweep' : 'Report'} page={page} />
      ) : (
        <p class="empty">{running.value ? 'The report is on its way.' : advice}</p>
      )}
    </main>
  );
}

const COMPARISON_FILES = [
  ['comparison.docx', 'Word'],
  ['comparison.xlsx', 'Excel'],
  ['comparison.html', 'Web page'],
  ['comparison.json', 'JSON'],
] as const;

function waitingFor(): string {
  if (!pinned.value)
    return 'Pin a result, and then change the campaign or open another. This page shows how the factors and β moved, and how much of each move each changed input explains.';
  if (running.value) return 'The comparison follows the run that is under way.';
  if (isPinned(shown.value) && isCurrent(shown.value))
    return 'This result is pinned. Change a CoV or any other input, or open another campaign, and come back here.';
  return `There is no other result to compare with the pin. Press ${RUNS[obviousCommand.value].action}.`;
}

function ComparisonBody(): JSX.Element {
  const [state, step] = [comparing.value, comparisonProgress.value];
  if (!state) return <p class="empty">{waitingFor()}</p>;
  const { ending } = state;
  if (ending?.kind === 'done')
    return (
      <>
        <Outdated what="comparison" />
        <Frame title="Comparison" page={ending.value.html} />
      </>
    );
  const share = step?.total ? step.done / step.total : undefined;
  return (
    <div class="empty">
      <Problems texts={reasonsOf(ending)} />
      {!ending && <Working text={step ? progressText(step) : 'Comparing'} share={share} onStop={stopComparison} />}
      {ending?.kind === 'stopped' && (
        <button type="button" onClick={compare}>
          Compare again
        </button>
      )}
    </div>
  );
}

export function Comparison(): JSX.Element {
  const [one, state] = [pinned.value, comparing.value];
  const comparison = state?.ending?.kind === 'done' && state.ending.value.comparison;
  return (
    <main class="reading" id="page" tabIndex={-1}>
      <AnswerLine>
        <PinButton />
      </AnswerLine>
      {one && (
        <section class="answer-line" aria-label="Pinned result">
          <span class="state none">Pinned</span>
          <span title={one.sentence}>{`${one.source.name}, ${timeText(one.time)}: ${one.sentence}`}</span>
          {state &&
            comparison &&
            COMPARISON_FILES.map(([kind, label]) => (
              <SaveButton key={kind} kind={kind} onSave={() => saveComparison(kind, comparison, state.present)}>
                {label}
              </SaveButton>
            ))}
          <button type="button" onClick={() => setPin(undefined)}>
            Unpin
          </button>
        </section>
      )}
      <RunFaults />
      <ComparisonBody />
    </main>
  );
}
