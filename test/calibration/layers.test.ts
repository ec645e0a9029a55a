import { describe, expect, it } from 'vitest';
import { calibrate, check, evaluate } from '../../src/index.ts';
import { expectNear, normal, refusal } from '../support.ts';

/** β is the design parameter itself. */
const base = { variables: { U: normal(0, 1) }, limit_state: 'z - U', design: 'z', checks: { c: 'z >= a' } };
const betas = (campaign, options = {}) =>
  evaluate(campaign, options).formats.map(({ cases }) => cases.map(({ beta }) => beta));

describe('cases', () => {
  it('are listed by component and axis, the last fastest, with weights that multiply', () => {
    const { cases } = evaluate({
      ...base,
      let: { a: 'p + q' },
      cases: { p: { values: [1, 2], weights: [3, 1] } },
      components: {
        x: { weight: 4, cases: { kind: { options: { m: { let: { q: 0 } }, n: { let: { q: 2 } } } } } },
        y: { let: { q: 4 } },
      },
    }).formats[0];
    expect(cases.map(({ component, labels, beta }) => [component, ...Object.values(labels), beta])).toEqual([
      ['x', 1, 'm', 1],
      ['x', 1, 'n', 3],
      ['x', 2, 'm', 2],
      ['x', 2, 'n', 4],
      ['y', 1, 5],
      ['y', 2, 6],
    ]);
    for (const [i, weight] of [0.3, 0.3, 0.1, 0.1, 0.15, 0.05].entries()) expectNear(cases[i].weight, weight, 1e-15);
  });

  it('take each name from the last layer that defines it', () => {
    const components = {
      plain: {},
      own: { let: { a: 2 } },
      picked: { let: { a: 2 }, cases: { o: { options: { m: { let: { a: 3 } } } } } },
    };
    const formats = { first: {}, second: { let: { a: 4 }, components: { own: { let: { a: 5 } } } } };
    expect(betas({ ...base, let: { a: 1 }, components, formats })).toEqual([
      [1, 2, 3],
      [4, 5, 4],
    ]);
  });

  it('do not share a curve between formats whose limit states differ in a number', () => {
    const formats = { one: { let: { shift: 0 } }, two: { let: { shift: 1 } } };
    const result = calibrate({
      ...base,
      limit_state: 'z + shift - U',
      target: 4,
      factors: { a: { value: 2 } },
      formats,
    });
    expectNear(result.formats[0].factors.a, 4, 1e-5);
    expectNear(result.formats[1].factors.a, 3, 1e-5);
  });

  it.each(['normal', 'lognormal', 'gumbel', 'gamma', 'weibull', 'frechet'])(
    'may switch a %s load off by a mean of 0',
    (dist) => {
      for (const location of [{ mean: 'q' }, { char: 'q', fractile: 0.98 }, { char: 'q', bias: 0.9 }]) {
        const variables = { ...base.variables, Q: { dist, ...location, cov: 0.2 } };
        expectNear(
          betas({ ...base, variables, let: { a: 3 }, cases: { q: [0, 1] }, limit_state: 'z - U - Q' })[0][0],
          3,
          1e-9,
        );
      }
    },
  );

  it('may have targets of their own', () => {
    const [format] = calibrate({
      ...base,
      target: 3,
      factors: { a: { value: 2 } },
      components: { x: {}, y: { target: 5 } },
    }).formats;
    expectNear(format.factors.a, 4, 1e-5);
    expect(format.cases.map(({ target }) => target)).toEqual([3, 5]);
  });
});

describe('set', () => {
  const campaign = { ...base, target: { match: 'mean_beta' }, let: { a: 'γ * s', s: 1 }, factors: { γ: { value: 2 } } };

  it('fixes a factor, and leaves the baseline as stated', () => {
    expect(calibrate(campaign, { set: { γ: 3 } }).formats[0]).toMatchObject({
      status: 'evaluated',
      target: 2,
      summary: { material: 1.5 },
    });
  });

  it('replaces a let in the baseline too', () => {
    expect(evaluate(campaign, { set: { s: 2 } }).formats[0]).toMatchObject({ target: 4, summary: { material: 1 } });
  });
});

describe('names', () => {
  it.each([
    [{ let: { a: 'U' } }, /checks\.c.*U is a random variable.*U\.k/s],
    [{ let: { a: 'b', b: 'a' } }, /circular: a → b → a/],
    [{ let: { a: 1, b: 'c', c: 'b' } }, /circular/],
    [{ let: { a: 'b.k', b: 1 } }, /b is not a random variable/],
    [{ components: { x: { let: { a: 1 } }, y: {} } }, /a is not defined \(first met in y\)/],
    [{ let: { a: 1 }, limit_state: 'z - U.k' }, /no random variable/],
    [{ let: { a: 1 }, limit_state: undefined }, /no limit_state/],
    [{ cases: { a: [1, -1] }, variables: { U: normal(0, 'a') } }, /variables\.U\.sd.*a -1/],
    [{ cases: { a: [1] }, constraints: ['a >= 1'] }, /A constraint may use/],
  ])('are refused in %j', (change, message) => {
    expect(refusal(() => check({ ...base, ...change }))).toMatch(message);
  });

  it('with a mean of 0 and a cov get a warning', () => {
    const variables = { ...base.variables, e: { dist: 'normal', mean: 0, cov: 0.1 } };
    expect(evaluate({ ...base, variables, let: { a: 1 }, limit_state: 'z - U - e' }).warnings.join()).toMatch(
      /variables\.e has the mean 0/,
    );
  });

  it('whose scatter never reaches a limit state get a warning', () => {
    const variables = { ...base.variables, R: normal(1, 0.1) };
    expect(evaluate({ ...base, variables, let: { a: 3 }, limit_state: 'z * R.k - U' }).warnings).toEqual([
      expect.stringMatching(/No limit state holds R itself/),
    ]);
  });

  it.each([
    [0.95, /R acts as a resistance.*0\.95/],
    [0.05, /^$/],
  ])('of a strength with the fractile %d get the warning %s', (fractile, warning) => {
    const variables = { ...base.variables, R: { ...normal(1, 0.2), fractile } };
    expect(
      evaluate({ ...base, variables, let: { a: '3 / R.k' }, limit_state: 'z * R - U' }).formats[0].warnings.join(),
    ).toMatch(warning);
  });

  it('that nothing uses get a warning', () => {
    expect(evaluate({ ...base, let: { a: 1 }, variables: { ...base.variables, Q: normal(1, 1) } }).warnings).toEqual([
      'Q is defined but never used (variables.Q).',
    ]);
  });

  it("of another format's factors leave an inherited constraint out, with a warning", () => {
    const formats = { old: { let: { a: 3 } }, new: { let: { a: 'γ' } } };
    const [old] = calibrate({
      ...base,
      target: 3,
      factors: { γ: { value: 2 } },
      constraints: ['γ <= 2.5'],
      formats,
    }).formats;
    expect(old).toMatchObject({ status: 'evaluated', warnings: [expect.stringMatching(/left out/)] });
    expect(old.factors).toEqual({});
  });
});
