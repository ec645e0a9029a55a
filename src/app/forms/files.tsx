/** The campaign's tables and catalogue files are attached, replaced and shown here. */
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { counted } from '../../util/text.ts';
import { source, tree } from '../draft/index.ts';
import { ask } from '../engine/index.ts';
import { catalogueFiles, useAnswer } from './answers.ts';
import { apply } from './apply.ts';
import { type TableAxis, tableAxes } from './sheets/axes.ts';
import { type Change, pathKey } from './sheets/change.ts';

const TABLES = '.csv,.tsv,.txt,.dat,.xlsx';
const CATALOGUES = '.yaml,.yml,.json';

function isAttached(name: string): boolean {
  return Object.hasOwn(source.value?.files ?? {}, name);
}

interface ButtonProps {
  readonly label: string;
  readonly accept: string;
  /** The chosen file takes the place of this one, which nothing else uses. */
  readonly replaces?: string;
  use(change: Change, name: string): void;
}

/** A file never overwrites another of the same name, since some other axis may use that. */
function FileButton({ label, accept, replaces, use }: ButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [failure, setFailure] = useState('');
  const attach = async (file: File): Promise<void> => {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const count = Object.keys(source.peek()?.files ?? {}).length;
    const names = Array.from({ length: count + 1 }, (_, at) =>
      at ? file.name.replace(/(\.[^.]*)?$/, ` ${at + 1}$1`) : file.name,
    );
    const name = names.find((one) => one === replaces || !isAttached(one)) ?? file.name;
    apply((change) => use(change, name), { ...(replaces && { [replaces]: undefined }), [name]: bytes });
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        aria-label={label}
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          setFailure('');
          if (file) attach(file).catch(({ message }: Error) => setFailure(message));
          currentTarget.value = '';
        }}
      />
      {failure && (
        <p class="notice fault" role="alert">
          {failure}
        </p>
      )}
    </>
  );
}

function TableFile({ axis: { path, file, title }, isShared }: { axis: TableAxis; isShared: boolean }): JSX.Element {
  const opened = source.value;
  const isHere = isAttached(file);
  const { value } = useAnswer(() => (opened && isHere ? ask('previewTable', opened, path, file) : undefined), [opened]);
  return (
    <section class="sheet" aria-label={title}>
      <div class="sheet-head">
        <h3>{title}</h3>
        <FileButton
          label={isHere ? 'Replace the file…' : 'Attach a file…'}
          accept={TABLES}
          replaces={isShared ? undefined : file}
          use={(change, name) => change.set([...path, 'table'], name)}
        />
      </div>
      <p class="note">
        {!isHere && 'Attach a CSV or xlsx file with a row for each pick, and a column for each name that formulas use.'}
        {isHere && value && `${file} has ${counted(value.count, 'row')}. `}
        {isHere &&
          value &&
          (value.isAsRead
            ? 'The campaign takes these numbers from it.'
            : 'It is shown as typed until the campaign has no fault.')}
      </p>
      {isHere && value && (
        <div class="preview">
          <table>
            <thead>
              <tr>
                {value.headings.map((text, at) => (
                  <th key={at}>{text}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {value.rows.map((row, index) => (
                <tr key={index}>
                  {row.map((text, at) => (
                    <td key={at}>{text}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
          {value.count > value.rows.length && <p class="note">… and {value.count - value.rows.length} more.</p>}
        </div>
      )}
    </section>
  );
}

export function TableFiles(): JSX.Element {
  const axes = tree.value ? tableAxes(tree.value) : [];
  return (
    <>
      {axes.map((axis) => (
        <TableFile
          key={pathKey(axis.path)}
          axis={axis}
          isShared={axes.some((other) => other !== axis && other.file === axis.file)}
        />
      ))}
    </>
  );
}

export function CatalogueFiles(): JSX.Element {
  const names = catalogueFiles();
  const list = (change: Change, listed: readonly string[]): void =>
    change.set(['catalogue'], listed.length === 1 ? listed[0] : listed);
  return (
    <section class="sheet" aria-label="Own catalogue files">
      <div class="sheet-head">
        <h3>Own catalogue files</h3>
        <FileButton
          label="Add a catalogue file…"
          accept={CATALOGUES}
          use={(change, name) => list(change, [...new Set([...names, name])])}
        />
      </div>
      <p class="note">Your committee's own models and targets then stand first in the catalogue.</p>
      {names.map((name) => (
        <p key={name} class="buttons">
          {name}
          <FileButton
            label={isAttached(name) ? 'Replace…' : 'Attach…'}
            accept={CATALOGUES}
            replaces={name}
            use={(change, given) =>
              list(
                change,
                names.map((one) => (one === name ? given : one)),
              )
            }
          />
        </p>
      ))}
    </section>
  );
}
