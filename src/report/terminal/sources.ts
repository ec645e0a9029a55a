import type { Provenance } from '../../campaign/provenance.ts';
import { citation, keyList, subject } from '../sources.ts';

/** Each use of the catalogue with what was changed, and then the publications, numbered. */
export function sourceLines(sources: readonly Provenance[] = []): string[] {
  if (sources.length === 0) return [];
  const citations = [...new Set(sources.map(citation))];
  const uses = sources.flatMap((item) => {
    const [given, overrides] = [item.arguments, item.overrides].map(keyList);
    const details = [given && `with ${given}`, overrides && `overridden: ${overrides}`, ...item.notes].filter(Boolean);
    const reference = citations.indexOf(citation(item)) + 1;
    return [`  ${item.path}: ${item.use} [${reference}], ${subject(item)}`, ...details.map((line) => `    ${line}`)];
  });
  return ['Sources', ...uses, ...citations.map((text, index) => `  [${index + 1}] ${text}`)];
}
