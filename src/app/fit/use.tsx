/** The user says where the law goes and what its values are, and sees the variable before it is written. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FittedLaw } from '../../probability/fit/result.ts';
import { percent } from '../../report/fit/document.ts';
import { edit, review, tree } from '../draft/index.ts';
import type { Fitted } from '../fitting.ts';
import { isMap, isSame, type ValueMap, valueIn } from '../values.ts';
import { type Choices, Input, Select } from './settings.tsx';
import { change } from './state.ts';
import { described, proposal, type Use, variableLayers } from './variable.ts';

const NATURES: Choices = [
  ['', 'choose…'],
  ['strength', 'strengths or resistances'],
  ['annual', 'annual maxima of a load'],
  ['maxima', 'maxima of a load over another period'],
  ['other', 'no maxima: self-weight, a model factor, a size'],
];

interface Props {
  /** While a fit fails the form is hidden, and keeps what was chosen. */
  readonly fitted?: Fitted;
  readonly law?: FittedLaw;
  readonly isStale: boolean;
}

export function UseAsVariable({ fitted, law, isStale }: Props): JSX.Element | null {
  const [chosen, setChosen] = useState<Partial<Use>>({});
  const [refused, setRefused] = useState<string>();
  const campaign: ValueMap | undefined = tree.value;
  if (!fitted || !law) return null;
  if (!campaign) return <p class="note">Open a campaign whose text can be read, to take this law as a variable.</p>;

  const choose = (changes: Partial<Use>): void => {
    setChosen({ ...chosen, ...changes });
    setRefused(undefined);
  };
  const layers = variableLayers(campaign);
  const layer = layers.find(({ path }) => JSON.stringify(path) === JSON.stringify(chosen.layer)) ?? layers[0];
  const { name = fitted.name } = chosen;
  const old = valueIn(campaign, [...layer.path, 'variables', name]);
  const isNew = chosen.isNew !== false || old === undefined;
  // The review has the figures of the first case alone, which are this variable's if no other layer states it.
  const isAlone = !isNew && layers.filter(({ variables }) => variables.includes(name)).length === 1;
  const present = isAlone ? review.value?.outline?.variables[name] : undefined;
  const hadMean = present
    ? present.char === present.mean
    : !isNew && isMap(old) && !['fractile', 'char', 'bias', 'use'].some((key) => old.has(key));
  const isMeanCharacteristic = fitted.isRatio
    ? !law.variable.includes('fractile')
    : chosen.nature === 'other' && (isNew || hadMean);
  const use: Use = {
    years: '',
    period: '',
    isRelative: false,
    isMeanCharacteristic,
    ...chosen,
    layer: layer.path,
    name,
    isNew,
  };
  const proposed = proposal(campaign, fitted, law, use, present);
  const isTaken = 'variable' in proposed && isSame(old, proposed.variable);
  const isMaxima = !fitted.isRatio && (use.nature === 'annual' || use.nature === 'maxima');
  const existing: Choices = layers.flatMap(({ variables, label, path }, at) =>
    variables.map((variable) => [`${at} ${variable}`, path.length > 0 ? `${variable} (${label})` : variable] as const),
  );

  const pickVariable = (value: string): void => {
    const [, at, picked] = /^(\d+) (.*)$/.exec(value) ?? [];
    const { isMeanCharacteristic: _, name: __, ...kept } = chosen;
    setChosen(at ? { ...kept, isNew: false, layer: layers[Number(at)].path, name: picked } : { ...kept, isNew: true });
  };
  const pickNature = (nature: string): void => {
    choose({ nature: (nature || undefined) as Use['nature'] });
    if (nature !== '' && nature !== 'other') change({ side: nature === 'strength' ? 'lower' : 'upper' });
  };
  const take = (): void => {
    if ('obstacle' in proposed) return;
    const refusal = edit(proposed.edits, { note: proposed.note });
    if (refusal === undefined)
      choose({ isNew: false, name: name.trim(), isMeanCharacteristic: use.isMeanCharacteristic });
    setRefused(refusal);
  };

  return (
    <section class="fit-use" aria-label="Use as a variable">
      <h3>Use the {law.dist} law as a variable</h3>
      <div class="fit-fields">
        <Select
          label="Variable"
          value={isNew ? '' : `${layers.indexOf(layer)} ${name}`}
          choices={[['', 'a new one'], ...existing]}
          onChange={pickVariable}
        />
        {isNew && <Input label="Name" value={name} onChange={(typed) => choose({ name: typed, isNew: true })} />}
        {isNew && layers.length > 1 && (
          <Select
            label="For"
            value={String(layers.indexOf(layer))}
            choices={layers.map(({ label }, at) => [String(at), label])}
            onChange={(at) => choose({ layer: layers[Number(at)].path, isNew: true })}
          />
        )}
        {!fitted.isRatio && (
          <Select label="The values are" value={use.nature ?? ''} choices={NATURES} onChange={pickNature} />
        )}
        {isMaxima && use.nature === 'maxima' && (
          <Input
            label="Years in each maximum"
            hint="5, or 1/12"
            value={use.years}
            onChange={(years) => choose({ years })}
          />
        )}
        {isMaxima && !campaign.has('period') && (
          <Input
            label="Reference period, years"
            hint="such as 50"
            value={use.period}
            onChange={(period) => choose({ period })}
          />
        )}
        <Select
          label="Characteristic value"
          value={use.isMeanCharacteristic ? 'mean' : 'fractile'}
          choices={[
            ['fractile', `the ${percent(fitted.fractile)} fractile`],
            ['mean', 'the mean'],
          ]}
          onChange={(value) => choose({ isMeanCharacteristic: value === 'mean' })}
        />
        {!fitted.isRatio && (
          <Select
            label="Units"
            value={use.isRelative ? 'relative' : 'data'}
            choices={[
              ['data', 'those of the data'],
              ['relative', 'characteristic value = 1'],
            ]}
            onChange={(value) => choose({ isRelative: value === 'relative' })}
          />
        )}
      </div>
      {'variable' in proposed && (
        <>
          <dl>
            {old !== undefined && !isTaken && (
              <>
                <dt>{name} is</dt>
                <dd>{described(old)}</dd>
              </>
            )}
            <dt>{isTaken ? `${name} is` : `${name} becomes`}</dt>
            <dd>{described(proposed.variable)}</dd>
          </dl>
          {proposed.variable.has('max_of') && (
            <p class="note">
              With max_of, the limit state sees the greatest of {proposed.variable.get('max_of')} such maxima, which is
              the maximum over the reference period.
            </p>
          )}
          {proposed.cautions.map((caution) => (
            <p key={caution} class="notice warning">
              {caution}
            </p>
          ))}
        </>
      )}
      <div class="buttons">
        <button
          type="button"
          aria-disabled={isStale || isTaken || 'obstacle' in proposed}
          onClick={() => isStale || isTaken || take()}
        >
          Use as a variable
        </button>
        <span role="status" class={isTaken ? 'fit-taken' : ''}>
          {refused ?? ('obstacle' in proposed ? proposed.obstacle : isTaken && `The campaign has this law as ${name}.`)}
        </span>
      </div>
    </section>
  );
}
