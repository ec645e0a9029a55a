import { describe, expect, it } from 'vitest';
import { calibrate } from '../../src/index.ts';
import { expectNear, read } from '../support.ts';

function expectFactors(format, factors: Record<string, number>, tolerance: number) {
  expect(format.status).toBe('optimal');
  for (const [name, value] of Object.entries(factors)) expectNear(format.factors[name], value, tolerance, name);
}

describe('the Eurocode study of CEN/TC 250/SC 10 (2021), as quoted by JCSS CodeCal 2.0', () => {
  const { formats } = calibrate(read('calibrations/eurocode-2021.yaml'));
  const format = (name: string) => formats.find((candidate) => candidate.name === name);

  it('has a mean β of 3.741488 today', () => expectNear(format('present').summary.mean_beta, 3.741488, 1e-6));

  // Printed to two decimals. The last is held to 0.01: γWind is printed as 2.05, and an independent program finds 2.056.
  it.each([
    ['8.12', { γG: 1.22, γQ: 1.75 }, 0.005],
    ['8.12 per load', { γG: 1.19, γWind: 1.94, γSnow: 2.35, γImposed: 1.6 }, 0.005],
    ['8.13', { ξ: 0.89, γG: 1.33, γQ: 1.78 }, 0.005],
    ['8.13 per load', { ξ: 0.81, γG: 1.33, γWind: 2.05, γSnow: 2.52, γImposed: 1.69 }, 0.01],
  ])('gives the published factors for %s', (name, factors, tolerance) =>
    expectFactors(format(name), factors, tolerance),
  );

  it('passes the kinks where a plain gradient search stalls at 0.06430', () => {
    expectNear(format('8.13 per load').objective, 0.0641, 1e-5);
  });
});

describe('calibrations computed by an independent program', () => {
  it('three materials', () => {
    const [format] = calibrate(read('test/studies/three-materials.yaml')).formats;
    expectFactors(format, { γQ: 1.9350663, γSteel: 0.97478186, γConcrete: 1.0058133, γGlulam: 1.030005 }, 1e-4);
    expectNear(format.summary.material, 0.95189735, 1e-5);
  });

  it('wind turbine', () => {
    expectFactors(
      calibrate(read('test/studies/wind-turbine.yaml')).formats[0],
      { γSteel: 1.1805298, γComposite: 1.1199476 },
      1e-4,
    );
  });

  it('a concrete beam with a floor on β, and its best factors in steps of 0.05', () => {
    const [format] = calibrate(read('calibrations/concrete-beam.yaml')).formats;
    expectFactors(format, { γG: 1.1412163, γQ: 1.7930143 }, 1e-4);
    expectNear(format.objective, 0.38961672, 1e-4);
    expectNear(format.summary.min_beta, 3.7, 1e-5);
    expect(format.rounded).toMatchObject({ factors: { γc: 1.5, γs: 1.15, γG: 1.15, γQ: 1.8 }, complete: true });
    expectNear(format.rounded.objective, 0.44577053, 1e-4);
    expectNear(format.rounded.cost, 0.44577053 - 0.38961672, 1e-4);
    expectNear(format.rounded.summary.min_beta, 3.7206829, 1e-5);
    expectNear(format.rounded.summary.material, 0.99889894, 1e-5);
  });

  it("a bridge code that keeps the old code's mean pf", () => {
    const [old, full, simple] = calibrate(read('calibrations/bridge-recalibration.yaml')).formats;
    expectNear(old.target, 5.0957652, 1e-6);
    expectFactors(full, { γfG1: 1.3443555, γTie: 0.99932789, γStrut: 1.1501555, γWeb: 1.17498 }, 1e-4);
    expectFactors(simple, { γfG: 1.3715382, γm: 1.1645347 }, 1e-4);
    expectNear(full.summary.mean_pf / old.summary.mean_pf, 1, 1e-7);
  });
});
