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
