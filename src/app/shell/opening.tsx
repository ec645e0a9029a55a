/** Campaigns come from the starters, the kept drafts and files. Other files go to the campaign or to the fit. */

import { batch, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { edit, open, recall, remember, restore, resume, source, tree } from '../draft/index.ts';
import { type NamedBytes, type Opened, openFiles } from '../engine/index.ts';
import { hashNotes } from '../files.ts';
import { fitFile } from '../fit/index.tsx';
import { PAGES } from '../forms/index.tsx';
import type { Source, Value } from '../source.ts';
import { isList, isMap } from '../values.ts';
import { CloseButton, Dialog } from './dialog.tsx';
import { forgetPositions } from './frame.tsx';
import { type Pin, pinned, setPin } from './pin.ts';
import { closeDialog, dialog, isDragging, place, tell } from './place.ts';
import { resetRuns, wantsRepeats } from './runs.ts';
import { faultText } from './words.ts';

export const isOpening = signal(false);
/** A template's guide stands over the forms until the user hides it. */
export const guide = signal<string | undefined>(undefined);

export function setGuide(text: string | undefined): void {
  guide.value = text;
  remember('guide', text);
}

/** A pin stays where the campaign has none of its own, so that two campaigns can be compared. */
function arrive(): void {
  if (!source.peek()) return;
  batch(() => {
    resetRuns();
    forgetPositions();
    setPin(recall<Pin>('pin') ?? pinned.peek());
    wantsRepeats.value = recall('repeats') ?? true;
    place.value = recall('place') ?? PAGES[0].id;
    guide.value = recall('guide');
    closeDialog();
    tell([]);
  });
}

export function goTo(id: string): void {
  place.value = id;
  if (id !== 'start') remember('place', id);
}

export function openCampaign(opened: Source): void {
  batch(() => {
    open(opened);
    arrive();
  });
}

export async function resumeDraft(id: string): Promise<void> {
  const before = source.peek();
  await resume(id);
  if (source.peek() === before) tell(['This draft is no longer in the browser’s storage.'], true);
  else arrive();
}

export async function restoreDraft(): Promise<void> {
  await restore();
  arrive();
}

/** The campaign names a file as a `table` or a `catalogue`. */
function filesNamedIn(value: Value | undefined, isFile = false): string[] {
  if (isMap(value)) return [...value].flatMap(([key, child]) => filesNamedIn(child, /^(table|catalogue)$/.test(key)));
  if (isList(value)) return value.flatMap((child) => filesNamedIn(child, isFile));
  return isFile && value && /\.[a-z]+$/i.test(value) ? [value] : [];
}

export function missingFiles(): string[] {
  return [...new Set(filesNamedIn(tree.value))].filter((name) => !Object.hasOwn(source.value?.files ?? {}, name));
}

function baseName(path: string): string {
  return path.replace(/.*[\\/]/, '').toLowerCase();
}

/** The result names the files that differ from those of the report that the campaign came from. */
function attach(files: readonly NamedBytes[]): string[] {
  if (files.length > 0) edit([], { files: Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])) });
  const hashes = new Map<string, string>(JSON.parse(recall<string>('hashes') ?? '[]'));
  return files.flatMap((file) => hashNotes(file, hashes));
}

function takeData(files: readonly NamedBytes[]): void {
  const named = [...new Set(filesNamedIn(tree.peek()))];
  const placesOf = ({ name }: NamedBytes): string[] => named.filter((path) => baseName(path) === baseName(name));
  // Files of one name in several folders cannot be told apart, so each must be chosen by itself.
  const tables = files.filter((file) => placesOf(file).length === 1);
  const unclear = files.filter((file) => placesOf(file).length > 1);
  const [data, ...unused] = files.filter((file) => placesOf(file).length === 0);
  const isForFit = data !== undefined && tables.length + unclear.length === 0;
  const differing = attach(tables.map((file) => ({ ...file, name: placesOf(file)[0] })));
  if (isForFit) {
    fitFile(data);
    goTo('fit');
  } else if (place.peek() === 'start') goTo(PAGES[0].id);
  tell([
    ...tables.map(({ name }) => `The campaign reads ${name} from the file that you gave.`),
    ...differing,
    ...unclear.map((file) => `${file.name} was not taken, as it could be any of ${placesOf(file).join(', ')}.`),
    ...(isForFit
      ? unused.map(({ name }) => `${name} was left out, as one file is fitted at a time.`)
      : [data ?? [], unused].flat().map(({ name }) => `${name} was left out, as the campaign does not name it.`)),
  ]);
}

function Encodings({ opened, files }: { opened: Opened & { kind: 'encoding' }; files: File[] }): JSX.Element {
  return (
    <Dialog title={`Which line of ${opened.file} reads correctly?`}>
      <p>The file does not say which alphabet it was saved in.</p>
      <ul class="choices">
        {opened.choices.map(({ encoding, label, sample }) => (
          <li key={encoding}>
            <button type="button" class="card" onClick={() => takeFiles(files, encoding)}>
              <strong>{sample}</strong> <span class="note">{label}</span>
            </button>
          </li>
        ))}
      </ul>
      <CloseButton label="Cancel" />
    </Dialog>
  );
}

export async function takeFiles(files: File[], encoding?: string): Promise<void> {
  if (files.length === 0) return;
  closeDialog();
  isOpening.value = true;
  const opened = await openFiles(files, encoding);
  isOpening.value = false;
  if (opened.kind === 'campaign') {
    openCampaign(opened.source);
    remember('hashes', JSON.stringify([...(opened.hashes ?? [])]));
    tell(opened.notes);
  } else if (opened.kind === 'data') takeData(opened.files);
  else if (opened.kind === 'encoding') dialog.value = <Encodings opened={opened} files={files} />;
  else tell(opened.kind === 'faults' ? opened.faults.map(faultText) : [opened.message], true);
}

function pick(multiple: boolean, take: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.onchange = () => take([...(input.files ?? [])]);
  input.click();
}

export function chooseFiles(): void {
  pick(true, takeFiles);
}

/** The chosen file stands for the one that the campaign names, whatever it is called. */
export function chooseFileFor(name: string): void {
  pick(false, ([file]) =>
    file?.arrayBuffer().then(
      (buffer) => {
        const differing = attach([{ name, bytes: new Uint8Array(buffer) }]);
        tell([
          `The campaign reads ${name} from ${file.name === name ? 'the file that you gave' : file.name}.`,
          ...differing,
        ]);
      },
      ({ message }: Error) => tell([`${file.name} could not be read: ${message}`], true),
    ),
  );
}

/** A part of the page that takes a drop itself prevents the default. */
export function watchDrops(): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    isDragging.value = true;
  });
  addEventListener('dragleave', ({ relatedTarget }) => {
    if (!relatedTarget) isDragging.value = false;
  });
  // The pointer has no events during a drag, so one shows that the drag has ended.
  for (const type of ['drop', 'pointermove']) addEventListener(type, () => (isDragging.value = false), true);
  addEventListener('drop', (event) => {
    if (!hasFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    void takeFiles([...(event.dataTransfer?.files ?? [])]);
  });
}
