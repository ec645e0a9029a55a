import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jsonChunks } from '../../src/report/json.ts';

it('writes what JSON.stringify would, whatever the text and however many formats and cases', () => {
  const text = fc.string({ unit: 'binary' });
  const format = fc.record({ name: text, note: fc.option(text, { nil: undefined }), cases: fc.array(fc.object()) });
  fc.assert(
    fc.property(fc.record({ title: text, formats: fc.array(format) }), (document) => {
      expect(JSON.parse([...jsonChunks(document)].join(''))).toEqual(JSON.parse(JSON.stringify(document)));
    }),
    { seed: 1, numRuns: 50 },
  );
});

it('yields its first piece before it has read all the cases', () => {
  let read = 0;
  const cases = {
    length: 1e6,
    *[Symbol.iterator](): Generator<object> {
      while (read < this.length) yield { index: read++ };
    },
  };
  jsonChunks({ formats: [{ cases }] }).next();
  expect(read).toBeLessThan(1e4);
});

it('gives each item of a long list a line, and keeps a short list on one', () => {
  const items = Array.from({ length: 20 }, (_, value) => ({ value }));
  const format = { short: ['a', 'b'], long: items, nested: { items }, cases: [] };
  const text = [...jsonChunks({ formats: [format] })].join('');
  expect(JSON.parse(text)).toEqual({ formats: [format] });
  expect(text).toContain('"short": ["a","b"],\n');
  expect(text.match(/^ +\{"value":\d+\},?$/gm)).toHaveLength(40);
});
