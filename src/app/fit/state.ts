/** The data and the settings outlive the view, and are kept beside the open campaign. */
import { batch, effect, signal } from '@preact/signals';
import type { FitDist } from '../../probability/fit/result.ts';
import { recall, remember, source } from '../draft/index.ts';
import { ask } from '../engine/index.ts';
import type { NamedBytes } from '../files.ts';
import type { FitAnswer, FitSettings } from '../fitting.ts';

export const PASTED = 'pasted data';
const PAUSE_MS = 150;

export const data = signal<NamedBytes | undefined>(undefined);
export const settings = signal<FitSettings>({});
export const chosenLaw = signal<FitDist | undefined>(undefined);
/** The answer is to these data and settings, which may have changed since. */
export const answer = signal<(FitAnswer & { data: NamedBytes; settings: FitSettings }) | undefined>(undefined);
/** This counts the sets of data, as what the user said of one does not hold for the next. */
export const dataCount = signal(0);

/** Data that were given while no campaign was open go to the next one. */
let isUnkept = false;

function keep(): void {
  isUnkept = source.peek() === undefined;
  remember('fit.name', data.peek()?.name);
  remember('fit.bytes', data.peek()?.bytes);
  remember('fit.law', chosenLaw.peek());
  remember('fit.settings', JSON.stringify(settings.peek()));
}

function show(file: NamedBytes | undefined, chosen: FitSettings, law?: FitDist): void {
  batch(() => {
    chosenLaw.value = law;
    data.value = file;
    settings.value = chosen;
    answer.value = undefined;
    dataCount.value++;
  });
}

/** A campaign returns to the data that were last fitted beside it. */
export function recallData(): void {
  const [name, bytes] = [recall<string>('fit.name'), recall<Uint8Array>('fit.bytes')];
  if (isUnkept || name === undefined || bytes === undefined) keep();
  else if (bytes !== data.peek()?.bytes)
    show({ name, bytes }, JSON.parse(recall<string>('fit.settings') ?? '{}'), recall('fit.law'));
}

export function change(changes: FitSettings): void {
  settings.value = { ...settings.peek(), ...changes };
  keep();
}

export function chooseLaw(law: FitDist): void {
  chosenLaw.value = law;
  keep();
}

/** Other data start with no settings, as a range of rows or a code for the last would cut them in silence. */
export function fitFile(file: NamedBytes | undefined): void {
  show(file, {});
  keep();
}

export function typeData(text: string, isOther: boolean): void {
  const file = text === '' ? undefined : { name: PASTED, bytes: new TextEncoder().encode(text) };
  if (isOther || !file) fitFile(file);
  else {
    data.value = file;
    keep();
  }
}

effect(() => {
  const asked = { data: data.value as NamedBytes, settings: settings.value };
  if (!asked.data) return;
  let isWanted = true;
  const timer = setTimeout(async () => {
    const found = await ask('fitData', asked.data, asked.settings).catch(
      ({ message }: Error): FitAnswer => ({
        sheets: [],
        columns: [],
        preview: [],
        groups: [],
        notes: [],
        faults: [message],
      }),
    );
    if (isWanted) answer.value = { ...found, ...asked };
  }, PAUSE_MS);
  return () => {
    isWanted = false;
    clearTimeout(timer);
  };
});
