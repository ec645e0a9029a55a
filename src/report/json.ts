import type { CaseList } from '../result/case.ts';

const CHUNK_LENGTH = 1 << 15;
const LONGEST_VALUE = 100;

/** JSON may hold DEL and the C1 controls raw, but a terminal obeys them. */
export function escapeControls(json: string): string {
  return json.replace(/[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

/** A sweep and a comparison are written in this plain layout. */
export function indentedJson(value: object): string {
  return escapeControls(`${JSON.stringify(value, null, 2)}\n`);
}

/** A short value takes one line, and a long one a line for each item or member. */
function laidOut(value: unknown, indent: string): string {
  const text = JSON.stringify(value);
  if (text.length <= LONGEST_VALUE || typeof value !== 'object' || value === null) return text;
  const inner = `${indent}  `;
  if (!Array.isArray(value)) return `{\n${members(value, inner).replace(/,\n$/, '')}\n${indent}}`;
  if (value.every((item) => typeof item === 'number')) return text;
  return `[\n${value.map((item) => inner + JSON.stringify(item)).join(',\n')}\n${indent}]`;
}

function members(object: object, indent: string): string {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${indent}${JSON.stringify(key)}: ${laidOut(value, indent)},\n`)
    .join('');
}

interface Listing {
  readonly cases?: CaseList<object>;
  readonly rounded?: Listing | null;
}

/** A format and its rounded set each end with their cases, which take a line each. */
function* listingChunks({ cases, ...fields }: Listing, indent: string): Generator<string> {
  const inner = `${indent}  `;
  const { rounded, ...others } = fields;
  yield `{\n${members(rounded?.cases ? others : fields, inner)}`;
  if (rounded?.cases) {
    yield `${inner}"rounded": `;
    yield* listingChunks(rounded, inner);
    yield ',\n';
  }
  let text = `${inner}"cases": [`;
  let separator = '';
  for (const item of cases ?? []) {
    text += `${separator}\n${inner}  ${JSON.stringify(item)}`;
    separator = ',';
    if (text.length >= CHUNK_LENGTH) {
      yield text;
      text = '';
    }
  }
  yield `${text}\n${inner}]\n${indent}}`;
}

/** The text comes in pieces, as the whole may exceed the longest string there can be. */
export function* jsonChunks(document: { formats: readonly Listing[] }): Generator<string> {
  const { formats, ...head } = document;
  let text = `{\n${members(head, '  ')}  "formats": [`;
  for (const [index, format] of formats.entries()) {
    text += `${index > 0 ? ',' : ''}\n    `;
    for (const chunk of listingChunks(format, '    ')) {
      text += chunk;
      if (text.length >= CHUNK_LENGTH) {
        yield escapeControls(text);
        text = '';
      }
    }
  }
  yield escapeControls(`${text}\n  ]\n}\n`);
}
