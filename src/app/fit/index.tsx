import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { NamedBytes } from '../files.ts';

const data = signal<NamedBytes | undefined>(undefined);

/** The shell hands over a file of data that was dropped on the page. */
export function fitFile(file: NamedBytes): void {
  data.value = file;
}

export function FitView(): JSX.Element {
  return <p>{data.value?.name}</p>;
}
