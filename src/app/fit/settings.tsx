/** Each flag of `gammacal fit` has a control here. */
import type { ComponentChildren, JSX } from 'preact';
import { FIT_DISTS } from '../../probability/fit/result.ts';
import { type FitAnswer, type FitSettings, LABELS } from '../fitting.ts';
import { change, settings } from './state.ts';

type Name = keyof FitSettings;
export type Choices = readonly (readonly [value: string, label: string])[];

const READING: readonly Name[] = [
  'header',
  'rows',
  'decimal',
  'delimiter',
  'encoding',
  'missing',
  'skipText',
  'keepOutliers',
  'allCells',
];
const AUTOMATIC = ['', 'automatic'] as const;
const ENCODINGS: Choices = [
  ['windows-1252', 'Western'],
  ['windows-1250', 'Central European'],
  ['windows-1253', 'Greek'],
  ['windows-1251', 'Cyrillic'],
  ['macintosh', 'macintosh'],
];

function plain(words: readonly string[]): Choices {
  return words.map((word) => [word, word]);
}

function Field({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: The control is among the children.
    <label class="fit-field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface Control {
  readonly label: string;
  readonly value: string;
  onChange(value: string): void;
}

/** A value that is not among the choices is still shown, as it is still in force. */
export function Select({ label, value, choices, onChange }: Control & { choices: Choices }): JSX.Element {
  const all = choices.some(([known]) => known === value) ? choices : [...choices, [value, value]];
  return (
    <Field label={label}>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {all.map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function Input({ label, value, hint, onChange }: Control & { hint?: string }): JSX.Element {
  return (
    <Field label={label}>
      <input
        type="text"
        size={11}
        value={value}
        placeholder={hint}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </Field>
  );
}

function Tick({ label, isOn, onChange }: { label: string; isOn: boolean; onChange(isOn: boolean): void }): JSX.Element {
  return (
    <label>
      <input type="checkbox" checked={isOn} onChange={(event) => onChange(event.currentTarget.checked)} /> {label}
    </label>
  );
}

function bound(name: Name): Control {
  const value = String(settings.value[name] ?? '');
  return { label: LABELS[name], value, onChange: (typed) => change({ [name]: typed || undefined }) };
}

export function ReadingSettings({ answer }: { answer: FitAnswer }): JSX.Element {
  const now = settings.value;
  const columns: Choices = answer.columns.map(({ name, value }) => [value, name]);
  const hasColumns = !now.allCells && (columns.length > 1 || !!(now.column ?? now.predicted ?? now.by));
  const needsMore = READING.some((name) => now[name] || answer.faults.some((fault) => fault.includes(LABELS[name])));
  return (
    <>
      <div class="fit-fields">
        {answer.sheets.length > 1 && <Select {...bound('sheet')} choices={[AUTOMATIC, ...plain(answer.sheets)]} />}
        {hasColumns && (
          <>
            <Select {...bound('column')} choices={[['', answer.fitted ? 'automatic' : 'choose…'], ...columns]} />
            <Select {...bound('predicted')} choices={[['', 'no'], ...columns]} />
            <Select {...bound('by')} choices={[['', 'nothing'], ...columns]} />
          </>
        )}
        {answer.groups.length > 0 && (
          <Select
            {...bound('group')}
            value={answer.groups.find((name) => name === now.group) ?? answer.groups[0]}
            choices={plain(answer.groups)}
          />
        )}
      </div>
      <details ref={(details) => void (details && needsMore && details.setAttribute('open', ''))}>
        <summary>How the data are read</summary>
        <div class="fit-fields">
          <Input {...bound('header')} hint="a row, or none" />
          <Input {...bound('rows')} hint="such as 5-64" />
          <Select {...bound('decimal')} choices={[AUTOMATIC, ...plain(['point', 'comma'])]} />
          <Select
            {...bound('delimiter')}
            choices={[AUTOMATIC, ...plain(['comma', 'semicolon', 'tab', 'space', '|', 'none'])]}
          />
          <Select {...bound('encoding')} choices={[AUTOMATIC, ...ENCODINGS]} />
          <Input
            label={LABELS.missing}
            hint="-999; n/a"
            value={now.missing?.join(';') ?? ''}
            onChange={(typed) => change({ missing: typed === '' ? undefined : typed.split(';') })}
          />
        </div>
        <div class="fit-fields">
          {(['skipText', 'keepOutliers', 'allCells'] as const).map((name) => (
            <Tick key={name} label={LABELS[name]} isOn={!!now[name]} onChange={(isOn) => change({ [name]: isOn })} />
          ))}
        </div>
      </details>
    </>
  );
}

export function FittingSettings({ answer: { fitted } }: { answer: FitAnswer }): JSX.Element {
  const { dist = FIT_DISTS, method, side = fitted?.side ?? 'lower', tail = '0.3' } = settings.value;
  return (
    <>
      <div class="fit-fields">
        <Select
          {...bound('side')}
          value={side}
          choices={[
            ['lower', 'lower, for a strength'],
            ['upper', 'upper, for a load'],
          ]}
        />
        <Input {...bound('fractile')} hint={side === 'lower' ? '0.05' : '0.98'} />
        <Select
          label={LABELS.method}
          value={method ?? 'likelihood'}
          choices={[
            ['likelihood', 'maximum likelihood'],
            ['moments', 'moments'],
            ['tail', 'least squares on the tail'],
          ]}
          onChange={(chosen) => change({ method: chosen as FitSettings['method'], tail })}
        />
        {method === 'tail' && <Input {...bound('tail')} />}
        <Input {...bound('knownCov')} hint="for Annex D" />
      </div>
      <fieldset class="fit-fields" aria-label={LABELS.dist}>
        {FIT_DISTS.map((law) => (
          <Tick
            key={law}
            label={law}
            isOn={dist.includes(law)}
            onChange={(isOn) =>
              change({ dist: FIT_DISTS.filter((name) => (name === law ? isOn : dist.includes(name))) })
            }
          />
        ))}
      </fieldset>
    </>
  );
}
