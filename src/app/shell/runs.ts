/** One run goes at a time. A quick one is repeated whenever the campaign changes. */
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Progress } from '../../result/options.ts';
import { recall, remember, review, source } from '../draft/index.ts';
import { ask, type Ending, type Run, type RunRequest, startRun } from '../engine/index.ts';
import type { Source } from '../source.ts';
import type { RunChoices } from '../worker/choices.ts';
import { type Answered, answered, type Finished, finished, isCurrent, shown } from './results.ts';

/** scripts/app.js puts the version here. */
declare const PACKAGE_VERSION: string;

/** A run is repeated unasked if its answer took no more than this many ms. */
const QUICK = 6000;
/** Before any run has been timed, a campaign counts as small with up to this many cases over all formats. */
const FEW_CASES = 5000;
/** A run starts when typing has paused for this many ms. */
const PAUSE = 200;

interface Running extends Omit<Answered, 'answer' | 'whole'> {
  readonly run: Run;
  /** The user asked for this run. */
  readonly isAsked: boolean;
}

/** The last run that the user asked for is kept with the draft, as it may have taken long. */
interface KeptRun {
  readonly release: string;
  readonly result: Finished;
}

export const running = signal<Running | undefined>(undefined);
export const progress = signal<Progress | undefined>(undefined);
const broken = signal<{ readonly source: Source; readonly ending: Ending<never> } | undefined>(undefined);
/** The choices are those of the latest campaign that had no fault. */
export const choices = signal<(RunChoices & { readonly source: Source }) | undefined>(undefined);
export const wantsRepeats = signal(true);
/** The user chose this run. Without one, the run is the obvious one. */
const chosen = signal<RunRequest | undefined>(undefined);
/** The last run took this many ms to its answer. */
const duration = signal<number | undefined>(undefined);

export const obviousCommand = computed(() =>
  choices.value?.formats.every(({ hasFreeFactors }) => !hasFreeFactors) ? 'evaluate' : 'calibrate',
);

/** This says why runs are not repeated unasked, even if the user wants that. */
export const obstacle = computed((): string | undefined => {
  if (choices.value?.isSampled) return 'for sampling';
  if (chosen.value?.options?.verify) return 'after a verification';
  if (duration.value !== undefined) return duration.value > QUICK ? 'after a slow run' : undefined;
  return (choices.value?.cases ?? 0) > FEW_CASES ? 'for so many cases' : undefined;
});

/** A run that was cut short would have taken at least as long as it had. */
function noteDuration({ time }: Running, isAnswered: boolean): void {
  const elapsed = Date.now() - time;
  if (!isAnswered && (elapsed <= QUICK || answered.peek()?.time === time)) return;
  duration.value = elapsed;
  remember('duration', elapsed);
}

function choiceOf(result: Answered | undefined): RunRequest | undefined {
  return result?.isObvious ? undefined : result?.request;
}

function abandon(): void {
  const present = running.peek();
  if (!present) return;
  present.run.stop();
  batch(() => {
    noteDuration(present, false);
    running.value = undefined;
  });
}

export function stop(): void {
  const present = running.peek();
  if (!present) return;
  batch(() => {
    broken.value = { source: source.peek() ?? present.source, ending: { kind: 'stopped' } };
    abandon();
  });
}

async function follow(own: Running): Promise<Finished | undefined> {
  const { run, isAsked, ...about } = own;
  const first = await run.answer;
  if (running.peek() !== own) return undefined;
  if (first.kind === 'done')
    batch(() => {
      noteDuration(own, true);
      answered.value = { ...about, answer: first.value };
    });
  const ending = await run.whole;
  if (running.peek() !== own) return undefined;
  return batch(() => {
    running.value = undefined;
    if (ending.kind !== 'done') {
      broken.value = { source: about.source, ending };
      // A run that the campaign cannot take is not tried again at every edit.
      if (ending.kind === 'faults') chosen.value = choiceOf(shown.peek());
      return undefined;
    }
    const result = { ...about, answer: ending.value.answer, whole: ending.value };
    answered.value = finished.value = result;
    if (isAsked) remember('run', { release: PACKAGE_VERSION, result } satisfies KeptRun);
    return result;
  });
}

let outcome: Promise<Finished | undefined> = Promise.resolve(undefined);

function start(inputs: Source, isAsked: boolean): Promise<Finished | undefined> {
  const request = chosen.peek() ?? { command: obviousCommand.peek() };
  batch(() => {
    abandon();
    const run = startRun(inputs, request, (step) => {
      if (running.peek()?.run === run) progress.value = step;
    });
    const own = { source: inputs, request, run, isAsked, isObvious: !chosen.peek(), time: Date.now() };
    running.value = own;
    progress.value = broken.value = undefined;
    outcome = follow(own);
  });
  return outcome;
}

let choosing: Promise<void> | undefined;

/** Changes that come while the worker is busy are looked at together. */
function renewChoices(): Promise<void> {
  const inputs = source.peek();
  if (choosing || !inputs || choices.peek()?.source === inputs) return choosing ?? Promise.resolve();
  choosing = ask('runChoices', inputs)
    // The draft's review reports the faults of the campaign.
    .catch(() => undefined)
    .then((found) => {
      choosing = undefined;
      if (source.peek() !== inputs) return renewChoices();
      if (found) choices.value = { ...found, source: inputs };
    });
  return choosing;
}

/** Without a request, the run is the obvious one. There is no result where the run is stopped or fails. */
export async function run(request?: RunRequest): Promise<Finished | undefined> {
  await renewChoices();
  const inputs = source.peek();
  return batch(() => {
    chosen.value = request;
    return inputs && start(inputs, true);
  });
}

export function runAgain(): Promise<Finished | undefined> {
  return run(chosen.peek());
}

/** The run under way is of the present inputs, and of the kind that is on show. */
function isRenewing(): boolean {
  const [present, command] = [running.value, shown.value?.request.command];
  return isCurrent(present) && (present?.request.command === 'sweep') === (command === 'sweep');
}

/** The report of the present inputs is awaited if it is on its way, and otherwise made. A sweep gives way to the obvious run. */
export function currentReport(isSweep: boolean): Promise<Finished | undefined> {
  if (!isSweep && shown.peek()?.request.command === 'sweep') return run();
  return isRenewing() ? outcome : run(choiceOf(shown.peek()));
}

/** Another campaign starts without results, but for one that this release kept with it. */
export function resetRuns(): void {
  const found = recall<KeptRun>('run');
  const kept = found?.release === PACKAGE_VERSION ? found : undefined;
  running.peek()?.run.stop();
  batch(() => {
    running.value = broken.value = undefined;
    answered.value = finished.value = kept?.result;
    chosen.value = choiceOf(kept?.result);
    duration.value = recall('duration');
    if (choices.peek()?.source !== source.peek()) choices.value = undefined;
  });
}

const isRepeating = computed(() => wantsRepeats.value && !obstacle.value);

export const hasFaults = computed(() => review.value?.notices.some(({ severity }) => severity === 'fault') ?? false);

/** The run of the present inputs ended in this way, without a report. */
export const brokenOff = computed(() => (isCurrent(broken.value) ? broken.value?.ending : undefined));

/** The answer for the present inputs is on its way, or will be in a moment. */
export const isComing = computed(() => isRenewing() || (isRepeating.value && !hasFaults.value && !brokenOff.value));

export function watchSource(): void {
  effect(() => {
    if (source.value) void untracked(renewChoices);
  });
  effect(() => {
    const [inputs, present] = [source.value, running.value];
    if (!inputs || isCurrent(present)) return;
    // A run that was asked for goes on, unless it has proved quick.
    const isTimed = answered.value?.time === present?.time;
    if (present?.isAsked && !(isTimed && isRepeating.value)) return;
    if (present) return untracked(abandon);
    if (!isRepeating.value || choices.value?.source !== inputs) return;
    if (brokenOff.value || (isCurrent(shown.value) && shown.value?.whole)) return;
    const timer = setTimeout(() => void start(inputs, false), PAUSE);
    return () => clearTimeout(timer);
  });
}
