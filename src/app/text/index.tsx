import type { JSX } from 'preact';
import { setText, source } from '../draft/index.ts';

export function TextView(): JSX.Element {
  return (
    <textarea
      aria-label="The campaign's text"
      value={source.value?.text}
      onInput={(event) => setText(event.currentTarget.value)}
    />
  );
}
