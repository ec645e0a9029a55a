import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate, InputError } from '../../src/index.ts';
import { read } from '../support.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const PIECES = [
  ...',:{}[]?&*!|"\'-#\n\t %²⁻–“”µγ\u00a0\u00ad\u200b\ufeff\0',
  ...['', '0', '-1', '1e308', '1e-308', '1,5', '//', '/*', '__proto__', 'constructor', 'use: ', 'Mean', '<<: '],
];

/** Any other exception fails the test, and so does a converged case without a finite β. */
function expectResultOrInputError(campaign, options = {}) {
  try {
    for (const { cases } of evaluate(campaign, options).formats)
      for (const { status, beta } of cases) if (status === 'converged') expect(Number.isFinite(beta)).toBe(true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.faults.length).toBeGreaterThan(0);
    for (const { cause, remedy } of error.faults) expect(cause && remedy).toBeTruthy();
  }
}

function damaged(text: string) {
  const edit = fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(4), fc.constantFrom(...PIECES));
  return fc
    .array(edit, { minLength: 1, maxLength: 2 })
    .map((edits) => edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text));
}

const withoutComments = (file: string) => read(file).replace(/(^| +)#.*/gm, '');
const fuzz = (inputs, test, numRuns = RUNS) => fc.assert(fc.property(inputs, test), { seed: 8, numRuns });

describe('evaluate ends in a result or an input error', { timeout: 120_000 }, () => {
  it.each(['reliability', 'load-factors', 'lrfd', 'compare-formats'])('for the template %s, damaged', (name) => {
    fuzz(damaged(withoutComments(`templates/${name}.yaml`)), (text) => expectResultOrInputError(text));
  });

  it('for a damaged catalogue', () => {
    const campaign =
      'catalogue: c\nvariables: { R: { use: own/strength }, S: { use: own/snow, altitude: 1 } }\nlimit_state: R - S';
    fuzz(damaged(withoutComments('test/frozen/catalogue-v1.yaml')), (c) =>
      expectResultOrInputError(campaign, { files: { c } }),
    );
  });

  it('for damaged bytes of JSON', () => {
    const json = JSON.stringify({ variables: { γ: { dist: 'LN', mean: 3, cov: 0.1 } }, limit_state: 'γ - 2' }, null, 1);
    const edits = fc.tuple(fc.constantFrom('utf8', 'utf16le'), fc.noBias(fc.nat(999)), fc.noBias(fc.nat(255)));
    fuzz(edits, ([encoding, at, byte]) => {
      const bytes = Buffer.from(json, encoding);
      bytes[at % bytes.length] = byte;
      expectResultOrInputError(bytes);
    });
  });

  it('for random formulas in any place', () => {
    const { formula } = fc.letrec((tie) => ({
      formula: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('R', 'S', 'R.k', 'S.sd', 'a', 'z', '0', '1', '2.5', '1e300', 'pi', 'a²', '1,5', '10 %'),
        fc.tuple(tie('formula'), fc.constantFrom(...'+-*/^–×'), tie('formula')).map((parts) => `(${parts.join(' ')})`),
        fc
          .tuple(fc.constantFrom('sqrt', 'ln', 'exp', 'abs', 'gamma', 'PhiInv', 'tan', '-'), tie('formula'))
          .map(([name, x]) => `${name}(${x})`),
        fc
          .tuple(tie('formula'), tie('formula'))
          .chain(([x, y]) => fc.constantFrom(`max(${x}, ${y})`, `if(${x} < 1, ${y}, R)`, `fractile(R, ${x})`)),
      ),
    }));
    const inputs = fc.tuple(fc.constantFrom('limit', 'limit', 'mean', 'cov', 'a', 'demand'), formula);
    const test = ([place, text]) => {
      const { limit, mean, cov, a, demand } = {
        limit: 'z * R - S',
        mean: 1,
        cov: 0.1,
        a: 2,
        demand: 'a',
        [place]: text,
      };
      const variables = { R: { dist: 'LN', mean, cov }, S: { dist: 'GU', mean: 1, cov: 0.2 } };
      expectResultOrInputError({
        let: { a },
        variables,
        design: 'z',
        checks: { c: `z >= ${demand}` },
        limit_state: limit,
      });
    };
    fuzz(inputs, test, 4 * RUNS);
  });
});
