/** This dialog offers every kind of run, with its formats and a sweep's values. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { counted } from '../../util/text.ts';
import { recall, remember, valueAt } from '../draft/index.ts';
import type { RunRequest } from '../engine/index.ts';
import { CloseButton, Dialog } from './dialog.tsx';
import { forgetPositions } from './frame.tsx';
import { goTo } from './opening.tsx';
import { closeDialog, place } from './place.ts';
import { choices, obviousCommand, run } from './runs.ts';
import { readValues, suggestedValues } from './sweep-values.ts';
import { RUNS, type RunKind } from './words.ts';

interface Varied {
  readonly name: string;
  readonly values: string;
}

const NONE: Varied = { name: '', values: '' };

// The dialog opens as it was left. A sweep's values are also kept with the draft.
const varied = signal<readonly Varied[] | undefined>(undefined);
const kind = signal<RunKind>('calibrate');
const leftOut = signal<readonly string[]>([]);
const simplified = signal('');
const isEvaluated = signal(false);

function withSuggestion(name: string): Varied {
  const paths = [
    ['variables', ...name.split('.')],
    ['let', name],
    ['factors', name],
    ['factors', name, 'value'],
  ];
  const stated = paths.map(valueAt).find((value) => typeof value === 'string');
  return { name, values: suggestedValues(name, stated) };
}

/** A name that the campaign has lost gives way to its first CoV. */
function variedNow(): Varied[] {
  const names = choices.value?.names ?? [];
  const usual = names.find((name) => name.endsWith('.cov')) ?? names[0] ?? '';
  return (varied.value ?? recall<Varied[]>('varied') ?? [NONE, NONE]).map((one, at) =>
    names.includes(one.name) ? one : at === 0 ? withSuggestion(usual) : NONE,
  );
}

function VariedName({ at }: { at: number }): JSX.Element {
  const { name, values } = variedNow()[at];
  const set = (changed: Varied): void => {
    varied.value = variedNow().with(at, changed);
    remember('varied', varied.value);
  };
  const read = name ? readValues(values) : [];
  const isBad = typeof read === 'string';
  const listed = isBad || read.length > 12 ? '' : `: ${read.join('; ')}`;
  return (
    <div class="varied">
      <label>
        <span>{at === 0 ? 'Vary' : 'and'}</span>
        <select value={name} onChange={({ currentTarget }) => set(withSuggestion(currentTarget.value))}>
          {at > 0 && <option value="">nothing else</option>}
          {choices.value?.names.map((other) => (
            <option key={other} value={other} disabled={other === variedNow()[1 - at].name}>
              {other}
            </option>
          ))}
        </select>
      </label>
      {name && (
        <>
          <input
            aria-label={`Values of ${name}`}
            aria-invalid={isBad}
            aria-describedby={`values-${at}`}
            value={values}
            onInput={({ currentTarget }) => set({ name, values: currentTarget.value })}
          />
          <span id={`values-${at}`} class={isBad ? 'note bad' : 'note'}>
            {isBad ? read : counted(read.length, 'value') + listed}
          </span>
        </>
      )}
    </div>
  );
}

function SweepFields(): JSX.Element {
  return (
    <fieldset>
      <legend>Assumptions</legend>
      <VariedName at={0} />
      <VariedName at={1} />
      <p class="note">Type a list, as in 0.1; 0.15; 0.2, or a range, as in 0.05 to 0.25 by 0.05.</p>
      {obviousCommand.value === 'calibrate' && (
        <label>
          <input
            type="checkbox"
            checked={isEvaluated.value}
            onChange={() => (isEvaluated.value = !isEvaluated.value)}
          />{' '}
          Give β at the factors as they stand, with no calibration
        </label>
      )}
    </fieldset>
  );
}

/** Only a format with free factors can be simplified, and one at a time. */
function formatsOnOffer(): { name: string; isChosen: boolean }[] {
  const all = choices.value?.formats ?? [];
  if (kind.value !== 'simplify') return all.map(({ name }) => ({ name, isChosen: !leftOut.value.includes(name) }));
  const names = all.filter(({ hasFreeFactors }) => hasFreeFactors).map(({ name }) => name);
  const one = names.includes(simplified.value) ? simplified.value : names[0];
  return names.map((name) => ({ name, isChosen: name === one }));
}

function Formats(): JSX.Element | null {
  const formats = formatsOnOffer();
  const isSingle = kind.value === 'simplify';
  const choose = (name: string, isChosen: boolean): void => {
    if (isSingle) simplified.value = name;
    else leftOut.value = isChosen ? [...leftOut.value, name] : leftOut.value.filter((other) => other !== name);
  };
  if (formats.length < 2) return null;
  return (
    <fieldset class="buttons">
      <legend>{isSingle ? 'Format' : 'Formats'}</legend>
      {formats.map(({ name, isChosen }) => (
        <label key={name}>
          <input
            type={isSingle ? 'radio' : 'checkbox'}
            name="format"
            checked={isChosen}
            onChange={() => choose(name, isChosen)}
          />{' '}
          {name}
        </label>
      ))}
    </fieldset>
  );
}

/** A text says why there is no run to make. */
function requested(): RunRequest | string {
  if (!choices.value) return 'Mend the campaign’s faults first.';
  if (obviousCommand.value === 'evaluate' && (kind.value === 'calibrate' || kind.value === 'simplify'))
    return 'No factor is free. Make one free on the page Factors.';
  const offered = formatsOnOffer();
  const names = offered.filter(({ isChosen }) => isChosen).map(({ name }) => name);
  if (names.length === 0 && offered.length > 1) return 'Choose a format.';
  const options = names.length > 0 && names.length < offered.length ? { formats: names } : undefined;
  if (kind.value === 'verify') return { command: obviousCommand.value, options: { ...options, verify: true } };
  if (kind.value !== 'sweep') return { command: kind.value, options };
  const entries: [string, number[]][] = [];
  for (const { name, values } of variedNow().filter(({ name }) => name)) {
    const read = readValues(values);
    if (typeof read === 'string') return `Mend the values of ${name}.`;
    entries.push([name, read]);
  }
  const evaluate = isEvaluated.value || obviousCommand.value === 'evaluate';
  return { command: 'sweep', options: { ...options, vary: Object.fromEntries(entries), evaluate } };
}

export function RunDialog(): JSX.Element {
  const request = requested();
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (typeof request === 'string') return;
    closeDialog();
    const [from, isWide] = [place.peek(), !['calibrate', 'evaluate'].includes(kind.peek())];
    // The tables of these runs need the whole width, but a user who has gone to another page is left there.
    if (!(await run(request)) || !isWide || place.peek() !== from) return;
    forgetPositions();
    goTo('report');
  };
  return (
    <Dialog title="Choose a run">
      <form onSubmit={submit}>
        <div class="kinds" role="radiogroup" aria-label="Kind of run">
          {(Object.keys(RUNS) as RunKind[]).map((one) => (
            <label key={one}>
              <input type="radio" name="kind" checked={kind.value === one} onChange={() => (kind.value = one)} />
              <strong>{RUNS[one].action}</strong> <span>{RUNS[one].purpose}</span>
            </label>
          ))}
        </div>
        {kind.value === 'sweep' && <SweepFields />}
        <Formats />
        <div class="buttons">
          <button type="submit" class="primary" disabled={typeof request === 'string'}>
            Run
          </button>
          <CloseButton label="Cancel" />
          <span class="note bad" role="status">
            {typeof request === 'string' && request}
          </span>
        </div>
      </form>
    </Dialog>
  );
}
