/** The sheet of variables shows each row's law. */
import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { grouped } from '../../util/cached.ts';
import type { RenderCell } from '../controls/grid-row.tsx';
import { source, valueAt } from '../draft/index.ts';
import { ask } from '../engine/index.ts';
import { catalogueFiles, useAnswer } from './answers.ts';
import { LawPlot } from './law-plot.tsx';
import { NAME, type Sheet } from './sheets/sheet.ts';

const CASES_NAMED = 8;

export function useLaws(sheet: Sheet | undefined): { renderCell?: RenderCell; legend?: ComponentChildren } {
  const [wanted, setWanted] = useState<string>();
  const opened = source.value;
  const { value, failure, isStale } = useAnswer(() => {
    if (!sheet || !opened) return undefined;
    const asked = sheet.rows.map(({ site: { path } }) => ({ path, value: valueAt(path) ?? '' }));
    return ask('lawsOf', opened, catalogueFiles(), asked, wanted).then(({ laws, cases }) => ({
      cases,
      laws: new Map(sheet.rows.map(({ key }, at) => [key, laws[at]])),
    }));
  }, [opened, wanted]);
  const renderCell = useMemo(
    (): RenderCell => (row, column) => {
      if (column.id !== 'law' || row.key === 'blank') return undefined;
      const law = value?.laws.get(row.key);
      return law ? (
        <LawPlot {...{ law, isStale }} />
      ) : (
        <div class="law">{value && !isStale && 'No law can be drawn yet'}</div>
      );
    },
    [value, isStale],
  );
  if (!sheet) return {};
  const inCase = (key: string): string | undefined => value?.laws.get(key)?.inCase;
  const byCase = [
    ...grouped(
      sheet.rows.filter(({ key }) => inCase(key)),
      ({ key }) => inCase(key),
    ),
  ];
  const chosen = value?.cases.find((text) => text === wanted) ?? value?.cases[0];
  const others = byCase.filter(([text]) => text !== chosen);
  const legend = (
    <div class="law-legend">
      {failure && <p class="notice fault">The laws could not be drawn: {failure}</p>}
      {byCase.length > 0 && (
        <label>
          * These figures depend on the case. They are shown {valueAt(['formats']) ? 'under the baseline, ' : ''}for{' '}
          <select value={chosen} onChange={({ currentTarget }) => setWanted(currentTarget.value)}>
            {value?.cases.map((text) => (
              <option key={text}>{text}</option>
            ))}
          </select>
        </label>
      )}
      {others.slice(0, CASES_NAMED).map(([text, rows]) => (
        <p key={text} class="note">
          For {rows.map(({ cells, site }) => `${cells.get(NAME)?.text} of the ${site.layer.label}`).join(' and ')}, the
          case is {text}.
        </p>
      ))}
      {others.length > CASES_NAMED && <p class="note">Each other row is shown for the first case that has it.</p>}
    </div>
  );
  return { renderCell, legend };
}
