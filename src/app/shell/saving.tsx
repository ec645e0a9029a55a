/** Files are named after the campaign. One whose result is older than the campaign says so in its name. */

import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { InputError } from '../../util/fault.ts';
import { inAppWords } from '../advice.ts';
import { recall, remember, source } from '../draft/index.ts';
import { type Downloads, download, save } from '../engine/index.ts';
import { stemOf } from '../files.ts';
import { CloseButton, Dialog, Messages } from './dialog.tsx';
import { closeDialog, dialog, tell } from './place.ts';
import { type Finished, finished, isCurrent, isReportCurrent, shown } from './results.ts';
import { brokenOff, currentReport, isComing } from './runs.ts';
import { faultText, kindOf, reasonsOf, timeText } from './words.ts';

type Kind = keyof Downloads;

/** These kinds of file are being written. */
const busy = signal<readonly Kind[]>([]);

async function whileBusy(kind: Kind, work: () => Promise<void>): Promise<void> {
  if (busy.peek().includes(kind)) return;
  busy.value = [...busy.peek(), kind];
  try {
    await work();
  } catch (error) {
    const reasons = error instanceof InputError ? error.faults.map(faultText) : [(error as Error).message];
    tell([`The file was not written. ${reasons[0]}`, ...reasons.slice(1)], true);
  } finally {
    busy.value = busy.peek().filter((other) => other !== kind);
  }
}

/** The user may have given the downloads another name than the campaign's. */
function nameOf(campaign: string): string {
  return recall<string>('stem')?.trim() || stemOf(campaign);
}

/** `parts` follow the campaign's name. The ending is the writer's, as a campaign with tables comes as a zip. */
async function write<One extends Kind>(
  kind: One,
  from: Downloads[One],
  campaign: string,
  parts: () => readonly (string | false)[],
): Promise<void> {
  const stem = nameOf(campaign);
  const file = await download(kind, from);
  const name = [stem, ...parts()].filter(Boolean).join('-') + file.name.slice(file.name.lastIndexOf('.'));
  save({ ...file, name });
  tell([`${name} is among your browser’s downloads.`, ...file.notes.map(inAppWords)]);
}

export function saveCampaign(kind: 'campaign.yaml' | 'campaign.xlsx'): Promise<void> {
  const campaign = source.peek();
  return whileBusy(kind, async () => campaign && write(kind, campaign, campaign.name, () => []));
}

function writeResult(kind: Kind, result: Finished): Promise<void> {
  const [run, [what]] = [kindOf(result.request), kind.split('.')];
  return write(kind, result.whole.result, result.source.name, () => [
    run !== 'calibrate' && run !== what && run,
    what,
    !isCurrent(result) && 'outdated',
  ]);
}

export function saveComparison(kind: Kind, comparison: Downloads['comparison.json'], of: Finished): Promise<void> {
  return whileBusy(kind, () =>
    write(kind, comparison, of.source.name, () => ['comparison', !isCurrent(of) && 'outdated']),
  );
}

function isOfKind(result: Finished | undefined, kind: Kind): result is Finished {
  return !!result && (result.whole.kind === 'sweep') === kind.startsWith('sweep');
}

function saveCurrent(kind: Kind): Promise<void> {
  return whileBusy(kind, async () => {
    const isAtHand = isReportCurrent.peek() && isOfKind(finished.peek(), kind);
    const result = isAtHand ? finished.peek() : await currentReport(kind.startsWith('sweep'));
    if (isOfKind(result, kind)) return writeResult(kind, result);
    throw new Error(reasonsOf(brokenOff.peek())[0] ?? 'The run was stopped, or the campaign changed during it.');
  });
}

function Outdated({ kind, old }: { kind: Kind; old: Finished }): JSX.Element {
  const choose = (action: () => Promise<void>) => (): void => {
    closeDialog();
    void action();
  };
  return (
    <Dialog title="This result is out of date">
      <p>
        The campaign has changed since the run of {timeText(old.time)}. The old result holds the inputs of that run, and
        its file’s name will end in “outdated”.
      </p>
      <div class="buttons">
        <button type="button" class="primary" onClick={choose(() => saveCurrent(kind))}>
          Run again and download
        </button>
        <button type="button" onClick={choose(() => whileBusy(kind, () => writeResult(kind, old)))}>
          Download the old result
        </button>
        <CloseButton label="Cancel" />
      </div>
    </Dialog>
  );
}

/** A report that is on its way is awaited. For an old one, the user is asked. */
export function saveResult(kind: Kind): void {
  const old = finished.peek();
  if (isOfKind(old, kind) && !isCurrent(shown.peek()) && !isComing.peek())
    dialog.value = <Outdated kind={kind} old={old} />;
  else void saveCurrent(kind);
}

interface ButtonProps {
  readonly kind: Kind;
  readonly isPrimary?: boolean;
  readonly onSave?: (kind: Kind) => unknown;
  readonly children: ComponentChildren;
}

export function SaveButton({ kind, isPrimary, onSave = saveResult, children }: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={isPrimary ? 'save primary' : 'save'}
      aria-busy={busy.value.includes(kind)}
      onClick={() => onSave(kind)}
    >
      {children}
    </button>
  );
}

const CAMPAIGN_FILES = [
  ['campaign.yaml', 'Campaign as YAML', 'Your inputs with their comments, to open here again or to send on.'],
  ['campaign.xlsx', 'Campaign as Excel', 'Your inputs as a workbook, which opens here too.'],
] as const;
const STUDY_FILES = [
  ['report.docx', 'Word report', 'The background document, with its equations, tables and figures.'],
  ['report.xlsx', 'Excel workbook', 'Every table and case, with cells in which to try other factors.'],
  ['report.html', 'Web page', 'The report as you read it here, in one file to send by mail.'],
  ['result.json', 'Result as JSON', 'Every number, for other programs.'],
] as const;
const SWEEP_FILES = [
  ['sweep.xlsx', 'Sweep as Excel', 'The sweep’s tables, and a row for each point.'],
  ['sweep.csv', 'Sweep as CSV', 'A row for each point.'],
  ['sweep.json', 'Sweep as JSON', 'Every number, for other programs.'],
] as const;

function FileList({
  files,
  onSave,
}: Pick<ButtonProps, 'onSave'> & { files: readonly (readonly [Kind, string, string])[] }): JSX.Element {
  return (
    <ul class="files">
      {files.map(([kind, label, purpose]) => (
        <li key={kind}>
          <SaveButton kind={kind} onSave={onSave}>
            {label}
          </SaveButton>
          <span>{purpose}</span>
        </li>
      ))}
    </ul>
  );
}

export function DownloadDialog(): JSX.Element {
  const result = shown.value;
  const isSweep = result?.request.command === 'sweep';
  return (
    <Dialog title="Download">
      {isSweep && (
        <>
          <h3>The sweep</h3>
          <FileList files={SWEEP_FILES} />
        </>
      )}
      <h3>The result</h3>
      {isSweep && (
        <p class="note">The campaign will be run first, and its result takes the sweep’s place on the page.</p>
      )}
      {!result && <p class="note">There is no result yet, so the campaign will be run first.</p>}
      {result && !isCurrent(result) && <p class="notice">Out of date: the campaign has changed since this result.</p>}
      <FileList files={STUDY_FILES} />
      <h3>The campaign</h3>
      <FileList files={CAMPAIGN_FILES} onSave={(kind) => saveCampaign(kind as 'campaign.yaml' | 'campaign.xlsx')} />
      <div class="buttons">
        <label class="stem">
          The files’ names start with{' '}
          <input
            value={nameOf(source.value?.name ?? '')}
            onChange={({ currentTarget }) => remember('stem', currentTarget.value)}
          />
        </label>
        <CloseButton />
      </div>
      <Messages />
    </Dialog>
  );
}
