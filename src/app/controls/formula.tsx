import type { JSX } from 'preact';
import { mathml } from '../../formula/mathml.ts';
import type { Field } from './grid-model.ts';
import { parsed } from './typed.ts';

/** A formula is typeset as in the reports. A plain number, or a text that does not parse, gives nothing. */
export function Typeset({ text, kind }: { text: string; kind: Field['kind'] }): JSX.Element | null {
  const formula = parsed(text, kind);
  if (!formula.ok || ('kind' in formula.value && formula.value.kind === 'number')) return null;
  // The markup is made from the parsed formula, with every name escaped.
  return <span class="typeset" dangerouslySetInnerHTML={{ __html: mathml(formula.value) }} />;
}
