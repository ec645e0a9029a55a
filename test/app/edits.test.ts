/** The expected texts are written by hand. The properties are checked with the `yaml` package's own reading. */
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { editText, withNote } from '../../src/app/draft/edits.ts';
import { readValues, valueIn } from '../../src/app/values.ts';

const map = (object) => new Map(Object.entries(object));
const set = (path, value) => ({ kind: 'set', path, value });
const remove = (...path) => ({ kind: 'remove', path });
const rename = (path, to) => ({ kind: 'rename', path, to });

describe('an edit changes only its own text', () => {
  const R = ['variables', 'R'];
  it.each([
    ['a value', 'period:   50 # years\n', set(['period'], '1'), 'period:   1 # years\n'],
    ['a key as typed', 'Variables:\n  R: {COV: 0.1}\n', set([...R, 'cov'], '0.2'), 'Variables:\n  R: {COV: 0.2}\n'],
    ['a key of two words', 'Limit State: R - S\n', set(['limit_state'], 'R - G'), 'Limit State: R - G\n'],
    ['not a name in another case', 'let: { a: 1 }\n', set(['let', 'A'], '2'), 'let: { a: 1, A: 2 }\n'],
    ['a comma in braces', 'let: { a: 1 }\n', set(['let', 'a'], 'max(b, c)'), 'let: { a: "max(b, c)" }\n'],
    ['a decimal comma', 'let: { a: 1 }\n', set(['let', 'a'], '1,5'), 'let: { a: "1,5" }\n'],
    ['a class', 'factors: { φ: 1 }\n', set(['factors', 'φ[clay]'], '2'), 'factors: { φ: 1, "φ[clay]": 2 }\n'],
    ['a name like a number', 'checks:\n  a: R >= S\n', rename(['checks', 'a'], '6.10'), 'checks:\n  "6.10": R >= S\n'],
    ['a baseline like a number', 'baseline: a\n', set(['baseline'], '6.10'), 'baseline: "6.10"\n'],
    ['a hash', 'title: a\n', set(['title'], 'Beam #3'), 'title: "Beam #3"\n'],
    ['a colon', 'title: a\n', set(['title'], 'Steel: S355'), 'title: "Steel: S355"\n'],
    ['single quotes', "title: 'a' # b\n", set(['title'], "it's"), "title: 'it''s' # b\n"],
    ['a blank', 'title: # none\nperiod: 1\n', set(['title'], 'a'), 'title: a # none\nperiod: 1\n'],
    [
      'lines of prose',
      'description: > # d\n  a\n  b\nperiod: 1\n',
      set(['description'], 'c\nd\n'),
      'description: | # d\n  c\n  d\nperiod: 1\n',
    ],
    [
      'a fixed factor',
      'factors:\n  γ: 1.35 # g\n',
      set(['factors', 'γ', 'min'], '1'),
      'factors:\n  γ: { value: 1.35, min: 1 } # g\n',
    ],
    ['a short design', 'design: z\n', set(['design', 'min'], '1'), 'design: { name: z, min: 1 }\n'],
    [
      'a short axis',
      'cases:\n  χ: [1, 2]\n',
      set(['cases', 'χ', 'weights'], ['3', '4']),
      'cases:\n  χ: { values: [1, 2], weights: [3, 4] }\n',
    ],
    ['maps on the way', '# a\n', set([...R, 'cov'], '0.1'), '# a\nvariables:\n  R: { cov: 0.1 }\n'],
    [
      'a blank component',
      'components:\n    a: # b\n    c:\n',
      set(['components', 'a', 'weight'], '2'),
      'components:\n    a: { weight: 2 } # b\n    c:\n',
    ],
    [
      'an item at the end',
      'constraints:\n- a > 1 # c\n',
      set(['constraints', 1], 'b > 1'),
      'constraints:\n- a > 1 # c\n- b > 1\n',
    ],
    [
      'a removed item',
      'accept:\n  - a # 1\n  - b # 2\n  - c # 3\n',
      remove('accept', 1),
      'accept:\n  - a # 1\n  - c # 3\n',
    ],
    ['a heading', 'let:\n  # loads\n  a: 1 # one\n  b: 2\n', remove('let', 'a'), 'let:\n  # loads\n  b: 2\n'],
    ['a paragraph', 'title: a\n\nperiod: 1\n\nseed: 2\n', remove('period'), 'title: a\n\nseed: 2\n'],
    ['the last entry', 'let: # c\n  a: 1\nseed: 1\n', remove('let', 'a'), 'let: {} # c\nseed: 1\n'],
    [
      'another order',
      'let:\n  a: 1 # A\n  # on b\n  b: 2\n',
      set(['let'], map({ b: '2', a: '1' })),
      'let:\n  # on b\n  b: 2\n  a: 1 # A\n',
    ],
    ['a tight list', 'cases: { a: [1,2,3] }\n', set(['cases', 'a', 3], '4'), 'cases: { a: [1, 2, 3, 4] }\n'],
    ['Windows line ends', 'let:\r\n  a: 1\r\n', set(['let', 'b'], '2'), 'let:\r\n  a: 1\r\n  b: 2\r\n'],
    ['pasted quotes elsewhere', 'let:\n  a: “1”\n  b: 2\n', set(['let', 'b'], '3'), 'let:\n  a: “1”\n  b: 3\n'],
    [
      'JSON',
      '{\n  "let": {\n    "a": 1 // one\n  }\n}\n',
      set(['title'], 'b'),
      '{\n  "let": {\n    "a": 1 // one\n  },\n  "title": "b"\n}\n',
    ],
    ['compact JSON', '{"cases":{"a":[0,5]}}', set(['let', 'b'], '.5'), '{"cases":{"a":[0,5]},"let":{"b":".5"}}'],
    ['an alias', 'let:\n  a: &x 1\n  b: *x # b\n', set(['let', 'b'], '2'), 'let:\n  a: &x 1\n  b: 2 # b\n'],
    [
      'an anchor',
      'variables:\n  R: &x { cov: 1 }\n  S: *x\n  T: *x\n',
      set([...R, 'cov'], '2'),
      'variables:\n  R: { cov: 2 }\n  S: &x { cov: 1 }\n  T: *x\n',
    ],
    [
      'an anchor after a comment',
      'let: # R&D\n  &x\n  a: 1\nchecks: *x\n',
      set(['let', 'a'], '2'),
      'let: # R&D\n  &x\n  a: 2\nchecks: &x\n  a: 1\n',
    ],
    ['a removed anchor', 'let:\n  a: &x 1\n  b: *x\n', remove('let', 'a'), 'let:\n  b: &x 1\n'],
    [
      'a merged key',
      'variables:\n  S: &x { cov: 1 }\n  R:\n    <<: *x\n',
      set([...R, 'cov'], '2'),
      'variables:\n  S: &x { cov: 1 }\n  R:\n    <<: *x\n    cov: 2\n',
    ],
    [
      'what is merged',
      'variables:\n  R: &x { cov: 1 }\n  S: { <<: *x, mean: 1 }\n',
      set([...R, 'cov'], '2'),
      'variables:\n  R: { cov: 2 }\n  S: { <<: &x { cov: 1 }, mean: 1 }\n',
    ],
    [
      'a removed merged key',
      'variables:\n  S: &x { cov: 1, mean: 2 }\n  R: { <<: *x, cov: 3 }\n',
      remove(...R, 'cov'),
      'variables:\n  S: &x { cov: 1, mean: 2 }\n  R: { mean: 2 }\n',
    ],
  ])('%s', (_, text, edit, expected) => {
    expect(editText(text, [edit])).toBe(expected);
  });
});

it.each([
  ['let: { a: 1, b: 2 }', rename(['let', 'a'], 'b'), /"b" is taken/],
  ['let: { a: 1 }', rename(['let', 'a'], ' '), /cannot be empty/],
  ['let: { a: 1 }', set(['let', '<<'], '1'), /cannot be <</],
  ['accept: [cov]', set(['accept', 2], 'share'), /no entry 3/],
  ['let: { a: 1', set(['title'], 'a'), /cannot be read/],
  ['let: { a: 1,5 }', set(['title'], 'a'), /cannot be read/],
])('refuses an edit of %s', (text, edit, message) => {
  expect(() => editText(text, [edit])).toThrow(message);
});

it('replaces its own note and keeps the comment of the user', () => {
  const note = (rest) => ({ path: ['let', 'a'], opening: 'a is from', rest });
  const once = withNote('let:\n  a: 1 # mine\n', note('x'));
  expect(withNote(once, note('y\nseed: 2'))).toBe('let:\n  a: 1 # mine # a is from y seed: 2\n');
  expect(withNote('{"let": {"a": 1}}', note('x'))).toBe('{"let": {"a": 1}}');
});

const MERGES = `variables:
  R: &r
    dist: &d lognormal # the law
    cov: 0.1
  S:
    <<: [*r, { mean: 1 }]
    # wider
    cov: 0.2
  T: { dist: *d, <<: *r }
let: {
  a: &one 1, # first
  b: *one
  }
limit_state:
  series:
    - parallel: &p
        - R - S
        - T - S
      
    - { parallel: *p }
`;
const SHIPPED = ['calibrations', 'templates'].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]),
);
const read = (text) => parse(text, { schema: 'failsafe', mapAsMap: true, merge: true, maxAliasCount: -1 });
/** The copy shares nothing between aliases, and has a blank as empty text. */
const copy = (value) =>
  value instanceof Map
    ? new Map([...value].map(([key, item]) => [key, copy(item)]))
    : Array.isArray(value)
      ? value.map(copy)
      : (value ?? '');
const pathsOf = (value, path = []) =>
  typeof value === 'string'
    ? []
    : [...value.entries()].flatMap(([key, item]) => [[...path, key], ...pathsOf(item, [...path, key])]);

const PIECES = [...'aγ1.,:#-?[]{}&*!|>\'"%@` \n\t\\“”’\u00a0\u200b–', ': ', ' #', '6.10', 'max(a, b)', '---', '//'];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(''));
const names = fc.constantFrom('x1', '6.1000', 'φ[silt]', 'a, b', 'a: b', '#1', '- a', 'two words', '*a', '?');
const mapsOf = (items) => fc.array(fc.tuple(names, items), { maxLength: 3 }).map((pairs) => new Map(pairs));
const flat = fc.oneof(texts, fc.array(texts, { maxLength: 3 }), mapsOf(texts));
const values = fc.oneof(texts, flat, mapsOf(flat), fc.array(flat, { maxLength: 3 }));
const steps = fc.tuple(fc.constantFrom('set', 'add', 'remove', 'rename', 'reverse'), fc.nat(), names, values);
const RUNS = { seed: 17, numRuns: 6 };

/** The step is made on `tree` in place, and returned as an edit. */
function made(tree, [kind, pick, name, value]) {
  const paths = pathsOf(tree);
  const path = paths[((pick * 7919) % 1000003) % paths.length];
  const [above, step] = [path.slice(0, -1), path.at(-1)];
  const parent = valueIn(tree, above);
  const isList = Array.isArray(parent);
  const refill = (entries) => {
    parent.clear();
    for (const [key, item] of entries) parent.set(key, item);
  };
  if (kind === 'remove' && paths.length > 20) {
    isList ? parent.splice(step, 1) : parent.delete(step);
    return remove(...path);
  }
  if (kind === 'rename' && !isList && !parent.has(name)) {
    refill([...parent].map(([key, item]) => [key === step ? name : key, item]));
    return rename(path, name);
  }
  if (kind === 'reverse') {
    isList ? parent.reverse() : refill([...parent].reverse());
    return set(above, copy(parent));
  }
  const key = kind !== 'add' ? step : isList ? parent.length : name;
  isList ? parent.splice(key, 1, copy(value)) : parent.set(key, copy(value));
  return set([...above, key], value);
}

const asJson = (text, indent) => JSON.stringify(parse(text, { merge: true }), null, indent);
const OTHERS = [
  ['merges', MERGES],
  ['JSON', asJson(MERGES, 2)],
  ['compact JSON', asJson(MERGES, 0)],
];

it.each([...SHIPPED, ...OTHERS])('any edits of %s read back as made, and change nothing else', (kind, original) => {
  fc.assert(
    fc.property(fc.array(steps, { minLength: 1, maxLength: 4 }), (all) => {
      const tree = copy(read(original));
      const text = editText(
        original,
        all.map((step) => made(tree, step)),
      );
      expect(copy(read(text))).toEqual(tree);
      expect(pathsOf(readValues(text))).toEqual(pathsOf(tree));
      if (kind.includes('JSON')) JSON.parse(text);
    }),
    RUNS,
  );
});

it.each(SHIPPED.filter(([, text]) => !text.includes(' &')))(
  'an edit of one value of %s changes one line',
  (_, text) => {
    const tree = readValues(text);
    const paths = pathsOf(tree).filter((path) => typeof valueIn(tree, path) === 'string' && path[0] !== 'description');
    const lines = text.split('\n');
    fc.assert(
      fc.property(fc.constantFrom(...paths), (path) => {
        const edited = editText(text, [set(path, '12345')]).split('\n');
        const changed = lines.flatMap((line, at) => (line === edited[at] ? [] : [[line, edited[at]]]));
        expect([edited.length, changed.length]).toEqual([lines.length, 1]);
        expect(changed[0][1].split(' # ')[1]).toBe(changed[0][0].split(' # ')[1]);
      }),
      RUNS,
    );
  },
);
