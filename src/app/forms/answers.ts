/** The forms get the catalogue, the laws and the previews from the worker. */
import { useEffect, useRef, useState } from 'preact/hooks';
import { source, valueAt } from '../draft/index.ts';
import { ask } from '../engine/index.ts';
import type { Listing } from '../worker/catalogue.ts';
import { namesIn } from './sheets/columns.ts';

export interface Answer<T> {
  readonly value?: T;
  readonly failure?: string;
  /** The answer is to an earlier question. */
  readonly isStale: boolean;
}

/** The question is asked again when one of its inputs changes. The last answer stays until the next has come. */
export function useAnswer<T>(question: () => Promise<T> | undefined, inputs: readonly unknown[]): Answer<T> {
  const [answer, setAnswer] = useState<{ value?: T; failure?: string; inputs: readonly unknown[] }>({ inputs: [] });
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    let isCurrent = true;
    // A question waits for the one before, and is dropped if another has followed it meanwhile.
    queue.current = queue.current.then(async () => {
      const found = await (isCurrent ? question() : undefined)?.then(
        (value) => ({ value }),
        ({ message }: Error) => ({ failure: message }),
      );
      if (isCurrent) setAnswer({ ...found, inputs });
    });
    return () => {
      isCurrent = false;
    };
  }, inputs);
  return { ...answer, isStale: inputs.some((input, at) => input !== answer.inputs[at]) };
}

export function catalogueFiles(): string[] {
  return namesIn(valueAt(['catalogue']));
}

const NO_ENTRIES: readonly Listing[] = [];

export function useCatalogue(isNeeded: boolean): readonly Listing[] {
  const [opened, names] = [source.value, catalogueFiles()];
  const question = () => (isNeeded && opened ? ask('listCatalogue', opened, names) : undefined);
  return useAnswer(question, [isNeeded, names.join('\n'), opened?.files]).value ?? NO_ENTRIES;
}
