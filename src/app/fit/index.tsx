/** Data are pasted or dropped, laws are fitted to them, and one of the laws is taken as a variable. */
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { MAX_FILE_BYTES, SHRINK_REMEDY } from '../../io/table.ts';
import type { FitDist } from '../../probability/fit/result.ts';
import type { FitAnswer, Fitted } from '../fitting.ts';
import { FittingSettings, ReadingSettings } from './settings.tsx';
import {
  answer,
  chooseLaw,
  chosenLaw,
  data,
  dataCount,
  fitFile,
  PASTED,
  recallData,
  settings,
  typeData,
} from './state.ts';
import { UseAsVariable } from './use.tsx';
import './style.css';

export { fitFile } from './state.ts';

function Lines({ lines, kind }: { lines: readonly string[]; kind: string }): JSX.Element {
  return (
    <>
      {lines.map((line) => (
        <p key={line} class={kind}>
          {line}
        </p>
      ))}
    </>
  );
}

function DataInput(): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const isReplacing = useRef(false);
  const [fault, setFault] = useState<string>();
  const file = data.value;
  const text = useMemo(() => (file?.name === PASTED ? new TextDecoder().decode(file.bytes) : ''), [file]);
  const pick = async (input: HTMLInputElement): Promise<void> => {
    const [picked] = input.files ?? [];
    input.value = '';
    if (!picked) return;
    if (picked.size > MAX_FILE_BYTES)
      return setFault(`${picked.name} is over ${MAX_FILE_BYTES / 1e6} MB. ${SHRINK_REMEDY}`);
    const buffer = await picked.arrayBuffer().catch(() => undefined);
    setFault(buffer ? undefined : `${picked.name} cannot be read. Close it in other programs, and choose it again.`);
    if (buffer) fitFile({ name: picked.name, bytes: new Uint8Array(buffer) });
  };
  return (
    <div>
      <textarea
        aria-label="Data to fit"
        rows={file && file.name !== PASTED ? 2 : 7}
        wrap="off"
        spellcheck={false}
        value={text}
        placeholder={
          file
            ? `The data are from ${file.name}. Paste here to replace them.`
            : 'Paste a column or a block from Excel here, with or without its heading.'
        }
        onBeforeInput={({ currentTarget: { selectionStart, selectionEnd, value } }) => {
          isReplacing.current = selectionEnd - selectionStart === value.length;
        }}
        onInput={({ currentTarget }) => typeData(currentTarget.value, isReplacing.current)}
      />
      <div class="buttons">
        <button type="button" onClick={() => picker.current?.click()}>
          Choose a data file…
        </button>
        {file ? (
          <button type="button" onClick={() => fitFile(undefined)}>
            Clear
          </button>
        ) : (
          <span class="note">or drop one here: CSV, text or xlsx</span>
        )}
        <input
          ref={picker}
          type="file"
          hidden
          aria-label="Data file"
          onChange={({ currentTarget }) => pick(currentTarget)}
        />
      </div>
      {fault && (
        <p role="alert" class="notice fault">
          {fault}
        </p>
      )}
    </div>
  );
}

function Preview({ answer: { columns, preview } }: { answer: FitAnswer }): JSX.Element | null {
  if (preview.length === 0) return null;
  return (
    <div class="fit-table fit-preview">
      <table aria-label="The data as they were read">
        <thead>
          <tr>
            <th scope="col">row</th>
            {columns.slice(0, preview[0].length - 1).map(({ name, value }) => (
              <th key={value} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {preview.map(([number = '⋮', ...cells], row) => (
            <tr key={row}>
              <th scope="row">{number}</th>
              {cells.map((cell, at) => (
                <td key={at}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Laws({
  fitted,
  chosen,
  onChoose,
}: {
  fitted: Fitted;
  chosen?: FitDist;
  onChoose(dist: FitDist): void;
}): JSX.Element {
  const isFitted = (dist: FitDist): boolean => fitted.laws.some((law) => law.dist === dist);
  const remarks = fitted.rows.filter(({ dist }) => dist === chosen || !isFitted(dist)).map(({ remark }) => remark);
  return (
    <div class="fit-laws">
      <div class="fit-table">
        <table aria-label="The fitted laws">
          <thead>
            <tr>
              {fitted.headings.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {fitted.rows.map(({ dist, cells }) => (
              <tr key={dist} class={dist === chosen ? 'chosen' : ''}>
                <th scope="row">
                  <label>
                    <input
                      type="radio"
                      name="fitted-law"
                      checked={dist === chosen}
                      disabled={!isFitted(dist)}
                      onChange={() => onChoose(dist)}
                    />{' '}
                    {dist}
                  </label>
                </th>
                {cells.slice(1).map((cell, at) => (
                  <td key={at}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="fit-figures">
        {!chosen && <p class="notice fault">No law could be fitted.</p>}
        <div>
          <Lines kind="note" lines={fitted.sample} />
        </div>
        <div>
          <Lines kind="note" lines={[...remarks, ...fitted.annex]} />
        </div>
      </div>
    </div>
  );
}

/** As an image, the plot can run nothing. A name that was cut short may end in half a character, which no URL takes. */
function plotUrl({ plot }: Fitted): string {
  return `data:image/svg+xml,${encodeURIComponent(plot.replace(/\p{Cs}/gu, ''))}`;
}

function Outcome({ found, isStale }: { found: FitAnswer; isStale: boolean }): JSX.Element {
  const chosen = chosenLaw.value;
  const { fitted } = found;
  const law = [chosen, fitted?.suggested]
    .flatMap((wanted) => fitted?.laws.find(({ dist }) => dist === wanted) ?? [])
    .at(0);
  return (
    <div aria-busy={isStale}>
      <ReadingSettings answer={found} />
      <div role="alert">
        <Lines kind="notice fault" lines={found.faults} />
      </div>
      <Lines kind="note" lines={fitted?.reading ?? []} />
      <Lines kind="notice warning" lines={found.notes} />
      <h3>Laws</h3>
      <FittingSettings answer={found} />
      {fitted && <Laws fitted={fitted} chosen={law?.dist} onChoose={chooseLaw} />}
      <Lines kind="notice warning" lines={fitted?.warnings ?? []} />
      <div class="fit-columns fit-laws">
        {fitted && <img src={plotUrl(fitted)} alt="The values and the fitted laws on normal probability paper" />}
        <UseAsVariable fitted={fitted} law={law} isStale={isStale} />
      </div>
    </div>
  );
}

export function FitView(): JSX.Element {
  useLayoutEffect(recallData, []);
  const found = answer.value;
  return (
    <div class="fit">
      <h2>Fit a law to data</h2>
      <div class="fit-columns">
        <DataInput />
        {found && <Preview answer={found} />}
      </div>
      {found && (
        <Outcome
          key={dataCount.value}
          found={found}
          isStale={found.data !== data.value || found.settings !== settings.value}
        />
      )}
      {!found && data.value && <p role="status">Reading the data…</p>}
    </div>
  );
}
