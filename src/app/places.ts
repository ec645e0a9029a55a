/** The engine names a place by a key path such as `formats.8.12.checks`. Only the text can tell which dots part keys. */

import type { Node } from '../campaign/read/tree.ts';
import type { Remark } from '../result/result.ts';
import { describePlace, type Fault } from '../util/fault.ts';
import { inAppWords } from './advice.ts';
import type { Notice, Path, Source } from './source.ts';
import { childrenOf, readTree } from './values.ts';

/** `length` characters of a key path lead to this node. */
interface Found {
  readonly path: Path;
  readonly node: Node;
  readonly length: number;
}

/** A warning that has no key path may name a format or a variable in one of these ways, or be about one key. */
const SUBJECTS: readonly (readonly [RegExp, string])[] = [
  [/^No limit state holds (\S+) itself/, 'variables.$1'],
  [/^It cannot be calibrated yet: [^.]*\btarget\b/, 'target'],
  [/^It cannot be calibrated yet: [^.]*\bchecks?\b/, 'checks'],
  [/^In the format (.+?), (?:the|in the) case /, 'formats.$1'],
  [/^In the format .* has no design: /, 'checks'],
  [/^Two names look alike[^:]*: (\S+) has /, '$1'],
  [/^(.+?): /, 'formats.$1'],
];

function reworded(message: string): string {
  // A message may begin with a name, whose case must stay.
  const sentence = message.replace(
    /^(?:there|the|this|no|it|its|an) /,
    (word) => word[0].toUpperCase() + word.slice(1),
  );
  return inAppWords(sentence);
}

/** The longest match wins. Where the names `8` and `8.12` both fit, the one on the stated line does. */
function follow(found: Found, text: string, line?: number): Found {
  const { node, path, length } = found;
  const typed = node.kind === 'map' ? [...node.entries.keys()] : [];
  let best = found;
  for (const [at, [step, child]] of childrenOf(node, path).entries()) {
    const spellings =
      typeof step === 'number' ? [`[${step}]`] : [step, typed[at]].map((key) => (length ? `.${key}` : key));
    for (const spelling of new Set(spellings)) {
      const end = length + spelling.length;
      if (!text.startsWith(spelling, length) || /[\p{L}\p{N}_]/u.test(text.charAt(end))) continue;
      const deeper = follow({ node: child, path: [...path, step], length: end }, text, line);
      if (deeper.length > best.length || (deeper.length === best.length && deeper.node.place.line === line))
        best = deeper;
    }
  }
  return best;
}

function* nodesBelow(node: Node, path: Path): Generator<Omit<Found, 'length'>> {
  yield { node, path };
  for (const [step, child] of childrenOf(node, path)) yield* nodesBelow(child, [...path, step]);
}

export class Places {
  private readonly name: string;
  private readonly top: Found;

  constructor({ name, text }: Source) {
    this.name = name;
    this.top = { node: readTree(text) ?? { kind: 'refused', place: { path: '' } }, path: [], length: 0 };
  }

  private notice(
    severity: Notice['severity'],
    message: string,
    found = this.top as Omit<Found, 'length'>,
    stated?: number,
  ): Notice {
    const line = stated ?? (found.path.length > 0 ? found.node.place.line : undefined);
    return { severity, message: reworded(message), path: found.path, ...(line !== undefined && { line }) };
  }

  private search(isMeant: (node: Node, path: Path) => boolean): Omit<Found, 'length'> | undefined {
    for (const found of nodesBelow(this.top.node, [])) if (isMeant(found.node, found.path)) return found;
    return undefined;
  }

  /** A table or a catalogue file has the place of the key that names it. */
  private naming(isMeant: (file: string) => boolean): Omit<Found, 'length'> | undefined {
    return this.search(
      (node, path) =>
        node.kind === 'text' && (path.at(-1) === 'table' || path[0] === 'catalogue') && isMeant(node.text.trim()),
    );
  }

  ofFault(fault: Fault): Notice {
    const { file, path, line, cause, remedy } = fault;
    const sentences = `${cause.replace(/[.?]?$/, (mark) => mark || '.')} ${remedy}`;
    if (file !== undefined && file !== this.name) {
      const named = this.naming((name) => name === file);
      return this.notice('fault', `${describePlace(fault)}: ${sentences}`, named);
    }
    return this.notice('fault', sentences, follow(this.top, path, line), line);
  }

  ofRemark({ path, message }: Remark): Notice {
    return this.notice('remark', message, follow(this.top, path));
  }

  /** A warning is a sentence, which mostly holds the key path of its subject. */
  ofWarning(message: string): Notice {
    const mentions = Array.from(message.matchAll(/(?<![^\s(])\p{L}/gu), ({ index }) => {
      const found = follow(this.top, message.slice(index));
      return found.path.length > (index === 0 ? 0 : 1) ? [found] : [];
    });
    const found = mentions.flat().at(0) ?? this.naming((name) => name !== '' && message.includes(name));
    return this.notice('warning', message, found ?? this.subjectOf(message));
  }

  private subjectOf(message: string): Omit<Found, 'length'> | undefined {
    for (const [pattern, template] of SUBJECTS) {
      const match = pattern.exec(message);
      const keyPath = match?.[0].replace(pattern, template);
      const found = keyPath && this.search((_, path) => `.${path.join('.')}`.endsWith(`.${keyPath}`));
      if (found) return found;
    }
    return undefined;
  }
}
