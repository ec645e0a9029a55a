/** The workspace has a bar of commands, the tabs, and the page that the user is on. */

import type { FunctionComponent, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { canRedo, canUndo, keepState, redo, refusal, review, source, undo } from '../draft/index.ts';
import { FitView } from '../fit/index.tsx';
import { PAGES } from '../forms/index.tsx';
import { TextView } from '../text/index.tsx';
import { AnswerPanel } from './answer.tsx';
import { Messages } from './dialog.tsx';
import { HelpDialog } from './help.tsx';
import { goToNotice, NoticeList, noticesOn, tally } from './notices.tsx';
import { chooseFileFor, chooseFiles, goTo, guide, isOpening, missingFiles, setGuide } from './opening.tsx';
import { dialog, place, tell } from './place.ts';
import { Comparison, Report } from './reading.tsx';
import { RunDialog } from './run-dialog.tsx';
import { obviousCommand, run } from './runs.ts';
import { DownloadDialog } from './saving.tsx';
import { RUNS } from './words.ts';

interface Tab {
  readonly id: string;
  readonly title: string;
  readonly View: FunctionComponent;
}

const TOOLS: readonly Tab[] = [
  { id: 'fit', title: 'Fit data', View: FitView },
  { id: 'text', title: 'Text', View: TextView },
];
const RESULTS: readonly Tab[] = [
  { id: 'report', title: 'Report', View: Report },
  { id: 'compare', title: 'Compare', View: Comparison },
];
const TABS = [...PAGES, ...TOOLS, ...RESULTS];

function presentTab(): Tab {
  return TABS.find(({ id }) => id === place.value) ?? TABS[0];
}

/** The editor then shows the messages, so that they never move the answer's buttons. */
export function isEditing(): boolean {
  return place.value !== 'start' && !!source.value && !RESULTS.includes(presentTab());
}

/** A campaign with a fault cannot be run, so the user is taken to the fault. */
export function runObvious(): void {
  const isKnown = review.peek()?.source === source.peek();
  const fault = isKnown && review.peek()?.notices.find(({ severity }) => severity === 'fault');
  if (fault) goToNotice(fault);
  else void run();
}

const KEEPING = { kept: 'Kept in this browser', saving: 'Storing…', refused: 'Not kept', full: 'Not kept' };

function Command(props: { label: string; title: string; isOff?: boolean; act: () => unknown }): JSX.Element {
  return (
    <button type="button" class="quiet" title={props.title} aria-disabled={props.isOff} onClick={() => props.act()}>
      {props.label}
    </button>
  );
}

function showDownloads(): void {
  tell([]);
  dialog.value = <DownloadDialog />;
}

function Bar(): JSX.Element {
  const { kind, message } = keepState.value;
  const { action, purpose } = RUNS[obviousCommand.value];
  return (
    <header class="bar">
      <h1>gammacal</h1>
      <Command label="Start page" title="Templates, studies and your other drafts" act={() => goTo('start')} />
      <Command
        label={isOpening.value ? 'Opening…' : 'Open…'}
        title="A campaign, a report, a table or data"
        act={chooseFiles}
      />
      <Command label="Download…" title="The campaign and its reports" act={showDownloads} />
      <Command label="Undo" title="Ctrl+Z" isOff={!canUndo.value} act={undo} />
      <Command label="Redo" title="Ctrl+Y" isOff={!canRedo.value} act={redo} />
      <Command label="Help" title="How to go about it, and the keys" act={() => (dialog.value = <HelpDialog />)} />
      <p class="campaign-name">
        <strong>{source.value?.name}</strong>{' '}
        <span class={KEEPING[kind] === 'Not kept' ? 'note bad' : 'note'} title={message}>
          {KEEPING[kind]}
        </span>
      </p>
      <button type="button" class="primary" title={`${purpose} (Ctrl+Enter)`} onClick={runObvious}>
        {action}
      </button>
      <button type="button" onClick={() => (dialog.value = <RunDialog />)}>
        Other runs…
      </button>
    </header>
  );
}

function moveAlongTabs(event: KeyboardEvent): void {
  const at = TABS.indexOf(presentTab());
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
  if (to === undefined || event.altKey) return;
  event.preventDefault();
  const { id } = TABS[(to + TABS.length) % TABS.length];
  goTo(id);
  document.getElementById(`tab-${id}`)?.focus();
}

function Tabs(): JSX.Element {
  return (
    <div class="tabs" role="tablist" aria-label="Pages" onKeyDown={moveAlongTabs}>
      {TABS.map((tab) => {
        const [notices, isOn] = [noticesOn(tab.id), tab === presentTab()];
        const tone = notices.some(({ severity }) => severity === 'fault') ? 'fault' : 'stale';
        return (
          <button
            key={tab.id}
            type="button"
            role="tab"
            id={`tab-${tab.id}`}
            class={tab === TOOLS[0] ? 'first-tool' : tab === RESULTS[0] ? 'first-result' : undefined}
            aria-selected={isOn}
            aria-controls="page"
            tabIndex={isOn ? 0 : -1}
            title={tally(notices) || undefined}
            onClick={() => goTo(tab.id)}
          >
            {tab.title}
            {notices.length > 0 && <span class={`state ${tone}`}>{notices.length}</span>}
          </button>
        );
      })}
    </div>
  );
}

/** These things last until they are mended. */
function Alerts(): JSX.Element {
  const { kind, message, notice } = keepState.value;
  const faults = [(kind === 'refused' || kind === 'full') && message, refusal.value].filter(Boolean);
  return (
    <div class="alerts" role="alert">
      {faults.map((text) => (
        <p key={text} class="notice fault">
          {text}
        </p>
      ))}
      {notice && <p class="notice">{notice}</p>}
      {missingFiles().map((name) => (
        <p key={name} class="notice fault">
          The campaign needs the file <strong>{name}</strong>. Drop it on this page, or{' '}
          <button type="button" class="link" onClick={() => chooseFileFor(name)}>
            choose {name}
          </button>
          .
        </p>
      ))}
    </div>
  );
}

export function Workspace(): JSX.Element {
  const tab = presentTab();
  // The button that opened the campaign is gone, so the keyboard goes on from the tabs.
  useLayoutEffect(() => document.getElementById(`tab-${presentTab().id}`)?.focus(), []);
  return (
    <>
      <Bar />
      <Tabs />
      <Alerts />
      {RESULTS.includes(tab) ? (
        <tab.View />
      ) : (
        <div class="editing">
          <main>
            {guide.value && !TOOLS.includes(tab) && (
              <div class="guide">
                <p>
                  <strong>Click an example number, and type your own in its place.</strong> {guide.value}
                </p>
                <button type="button" class="quiet" onClick={() => setGuide(undefined)}>
                  Hide
                </button>
              </div>
            )}
            <div class="editor" id="page" key={tab.id} role="tabpanel" aria-labelledby={`tab-${tab.id}`}>
              <tab.View />
            </div>
            <NoticeList />
            {!dialog.value && <Messages />}
          </main>
          <AnswerPanel />
        </div>
      )}
    </>
  );
}

/** Data can be fitted before there is a campaign to take the law. */
export function FitAlone(): JSX.Element {
  return (
    <>
      <header class="bar">
        <h1>gammacal</h1>
        <Command label="Start page" title="Templates, studies and your drafts" act={() => goTo('start')} />
        <span class="note">
          To take a law as a variable, choose a campaign on the start page, and return to Fit data.
        </span>
      </header>
      <main class="editor" id="page">
        <FitView />
      </main>
    </>
  );
}
