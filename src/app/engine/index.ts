/** The page reaches the engine through these functions alone. All the work is done in workers. */
import { InputError } from '../../util/fault.ts';
import type { Download, Downloads, Opened } from '../files.ts';
import type { Ending } from '../messages.ts';
import { rasterise } from './canvas.ts';
import { Lane, type Returned, type Tasks } from './lane.ts';
import { warmRuns } from './run.ts';

export type { Download, Downloads, NamedBytes, Opened } from '../files.ts';
export type { Ending } from '../messages.ts';
export type { Answer, Compared, RunRequest, Whole } from '../runs.ts';
export type { Job } from './lane.ts';
export { type Run, startComparison, startRun } from './run.ts';
export { STARTERS, type Starter } from './starters.ts';

const [quick, filing] = [new Lane(), new Lane()];

function valueIn<Value>(ending: Ending<Value>): Value {
  if (ending.kind === 'done') return ending.value;
  if (ending.kind === 'faults') throw new InputError(ending.faults);
  throw new Error(ending.kind === 'failed' ? ending.message : 'The work was stopped.');
}

/** The workers load while the user chooses a campaign. */
export function warmUp(): void {
  quick.warm();
  warmRuns();
}

/** Tasks are done in turn. Bad input rejects with an `InputError`, and any other error has a message for the user. */
export async function ask<Name extends keyof Tasks>(
  task: Name,
  ...args: Parameters<Tasks[Name]>
): Promise<Returned<Name>> {
  return valueIn(await quick.start(task, ...args).ended);
}

/** It rejects as `ask` does. */
export async function download<Kind extends keyof Downloads>(kind: Kind, from: Downloads[Kind]): Promise<Download> {
  return valueIn(await filing.start('writeFile', kind, from, rasterise).ended);
}

/** The browser puts the file among the user's downloads. */
export function save({ name, type, bytes }: Omit<Download, 'notes'>): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // A browser may read the file only after the user has chosen its place.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}

/** It never rejects. Where it asks for a code page, call it again with the same files and the user's choice. */
export async function openFiles(files: Iterable<File>, encoding?: string): Promise<Opened> {
  const read = async (file: File) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  try {
    const given = await Promise.all(Array.from(files, read));
    return valueIn(await filing.start('readFiles', given, encoding).ended);
  } catch (error) {
    if (error instanceof InputError) return { kind: 'faults', faults: error.faults };
    return { kind: 'failed', message: (error as Error).message };
  }
}
