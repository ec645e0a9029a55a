/** The answer of the latest run is always in sight, with its state. */

import type { JSX } from 'preact';
import type { Table } from '../../report/document/table.ts';
import { html } from '../../report/markup/html.ts';
import { tableParts } from '../../report/markup/tables.ts';
import { counted } from '../../util/text.ts';
import { inAppWords } from '../advice.ts';
import { remember } from '../draft/index.ts';
import { Problems } from './dialog.tsx';
import { goTo } from './opening.tsx';
import { isPinned, pin, pinned } from './pin.ts';
import { type Answered, finished, isCurrent, isReportCurrent, shown } from './results.ts';
import {
  brokenOff,
  hasFaults,
  isComing,
  obstacle,
  obviousCommand,
  progress,
  runAgain,
  running,
  stop,
  wantsRepeats,
} from './runs.ts';
import { SaveButton } from './saving.tsx';
import { kindOf, progressText, RUNS, reasonsOf, sentencesOf, timeText } from './words.ts';

function stateOf(result: Answered | undefined): [tone: string, text: string] {
  if (!result) return ['none', running.value ? 'Running' : 'Not run'];
  if (!isCurrent(result)) return ['stale', 'Out of date'];
  if (result.answer.distrust.length > 0) return ['fault', 'Do not rely on this'];
  return [sentencesOf(result).doubts.length > 0 ? 'none' : 'good', 'Up to date'];
}

export function State(): JSX.Element {
  const [tone, text] = stateOf(shown.value);
  return (
    <span class={`state ${tone}`} role="status" id="state">
      {text}
    </span>
  );
}

export function Working({ text, share, onStop }: { text: string; share?: number; onStop: () => void }): JSX.Element {
  return (
    <div class="working">
      <span class="note">{text}</span>
      {/* A bar without a value must lack the attribute, so it is an element of its own. */}
      {share === undefined ? (
        <progress key="endless" aria-label="Progress" />
      ) : (
        <progress aria-label="Progress" value={share} />
      )}
      <button type="button" onClick={onStop}>
        Stop
      </button>
    </div>
  );
}

/** This line keeps its height, so that the answer below it does not jump at every edit. */
export function Activity(): JSX.Element {
  const [result, step] = [shown.value, progress.value];
  if (running.value) {
    const text = step ? progressText(step) : `${RUNS[kindOf(running.value.request)].noun} under way`;
    return <Working text={text} share={step?.total ? step.done / step.total : undefined} onStop={stop} />;
  }
  const isStopped = brokenOff.value?.kind === 'stopped';
  const isWanting = isStopped || (result && !isCurrent(result));
  const text = hasFaults.value
    ? 'The campaign has a fault to mend.'
    : isStopped
      ? `The run was stopped${isCurrent(result) && !result?.whole ? ' before its report' : ''}.`
      : result
        ? `${RUNS[kindOf(result.request)].noun}, run at ${timeText(result.time)}`
        : '';
  return (
    <div class="working">
      <span class="note">{text}</span>
      {isWanting && !hasFaults.value && (
        <button type="button" onClick={runAgain}>
          Run again
        </button>
      )}
    </div>
  );
}

export function RunFaults(): JSX.Element {
  return <Problems texts={hasFaults.value && brokenOff.value?.kind === 'faults' ? [] : reasonsOf(brokenOff.value)} />;
}

/** The tables are the report's, whose templates escape every text. */
function Tables({ tables }: { tables: readonly Table[] }): JSX.Element {
  const worded = tables.map(({ columns, rows, ...table }) => {
    // A column of flags to copy is for the terminal.
    const isShown = (_: unknown, k: number): boolean => !String(rows[0]?.[k].value).startsWith('--set ');
    return { ...table, columns: columns.filter(isShown), rows: rows.map((row) => row.filter(isShown)) };
  });
  return <div class="tables" dangerouslySetInnerHTML={{ __html: html`${tableParts(worded)}`.text }} />;
}

function Sentences({ texts }: { texts: readonly string[] }): JSX.Element {
  return (
    <ul>
      {texts.map((text) => (
        <li key={text}>{text}</li>
      ))}
    </ul>
  );
}

function AnswerBody({ result }: { result: Answered }): JSX.Element {
  const { answer } = result;
  const { doubts, lead, rest } = sentencesOf(result);
  const { tables, legend, warnings, distrust } = answer;
  const isFactors = ({ id }: Table): boolean => id.startsWith('answer');
  return (
    <>
      <Problems texts={distrust} />
      <Problems texts={doubts} isFault={false} />
      <p class="lead">{lead.split(/(\S+ = \S+)/).map((part, at) => (at % 2 ? <span key={at}>{part}</span> : part))}</p>
      {warnings.length > 0 && (
        <p class="notice">
          <button type="button" class="link" onClick={() => document.getElementById('warnings')?.focus()}>
            This run has {counted(warnings.length, 'warning')}.
          </button>
        </p>
      )}
      <Tables tables={tables.filter(isFactors)} />
      <Sentences texts={rest} />
      <Tables tables={tables.filter((table) => !isFactors(table))} />
      {legend.map((line) => (
        <p key={line} class="note">
          {line}
        </p>
      ))}
      {warnings.length > 0 && (
        <section id="warnings" tabIndex={-1} aria-label="Warnings">
          <h3>Warnings</h3>
          <Problems texts={warnings.map(inAppWords)} isFault={false} />
        </section>
      )}
      <p class="note">{answer.head.join(' · ')}</p>
    </>
  );
}

export function PinButton(): JSX.Element {
  const result = finished.value;
  const canPin = isReportCurrent.value && result?.whole.kind === 'study' && !isPinned(result);
  return (
    <button
      type="button"
      aria-disabled={!canPin}
      title="Keep this result, change the campaign, and see what each change did"
      onClick={() => canPin && pin(result)}
    >
      {isPinned(shown.value) ? 'Pinned' : pinned.value ? 'Pin this instead' : 'Pin to compare'}
    </button>
  );
}

export function MainDownload(): JSX.Element {
  return shown.value?.request.command === 'sweep' ? (
    <SaveButton kind="sweep.xlsx">Sweep as Excel</SaveButton>
  ) : (
    <SaveButton kind="report.docx">Word report</SaveButton>
  );
}

function Repeats(): JSX.Element {
  const toggle = (): void => {
    wantsRepeats.value = !wantsRepeats.value;
    remember('repeats', wantsRepeats.value);
  };
  return (
    <label class="note">
      <input
        type="checkbox"
        checked={wantsRepeats.value && !obstacle.value}
        disabled={!!obstacle.value}
        onChange={toggle}
      />{' '}
      Run as I type{obstacle.value && ` (off ${obstacle.value})`}
    </label>
  );
}

export function AnswerPanel(): JSX.Element {
  const result = shown.value;
  const isStale = result && !isCurrent(result);
  return (
    <aside class="answer" aria-labelledby="answer-title">
      <header>
        <h2 id="answer-title">Answer</h2>
        <State />
      </header>
      <Activity />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keys must be able to scroll the answer. */}
      <div class={isStale ? 'answer-body stale' : 'answer-body'} tabIndex={0}>
        <RunFaults />
        {isStale && !isComing.value && (
          <p class="notice">The campaign has changed since this run. These numbers are not for the inputs on show.</p>
        )}
        {result ? (
          <div class="numbers">
            <AnswerBody result={result} />
          </div>
        ) : (
          !running.value && <p class="note">The answer will stand here. Press {RUNS[obviousCommand.value].action}.</p>
        )}
      </div>
      <footer>
        {result && (
          <div class="buttons">
            <MainDownload />
            {result.request.command === 'sweep' ? (
              <SaveButton kind="report.docx">Word report</SaveButton>
            ) : pinned.value?.source.name === result.source.name && !isPinned(result) ? (
              <button type="button" onClick={() => goTo('compare')}>
                Compare with the pin
              </button>
            ) : (
              <PinButton />
            )}
          </div>
        )}
        <Repeats />
      </footer>
    </aside>
  );
}
