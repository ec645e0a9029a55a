import { describe, expect, it } from 'vitest';
import { calibrate, evaluate } from '../../src/index.ts';
import { normalCdf } from '../../src/numerics/normal.ts';
import { expectNear, normal } from '../support.ts';

const SYSTEMS = {
  series: { series: ['z * R1 - S', '1.1 * z * R2 - S', 'z * (R1 + R3) / 2 - S', '1.05 * z * R3 - S'] },
  parallel: { parallel: ['z * R1 - S', 'z * R2 - S'] },
  nested: { series: ['1.3 * z * R1 - S', { at_least: 2, of: ['z * R1 - S', 'z * R2 - S', 'z * R3 - S'] }] },
  bundle: { daniels: ['z * R1 / 2', 'z * R2 / 2'], load: 'S' },
  'series that the factor enters directly': { series: ['z * R1 - S', '(z * R2 + g * R3) / 2 - S', 'z * R3 - S'] },
};

const campaignOf = (limit_state, g) => ({
  variables: {
    R1: { dist: 'lognormal', mean: 1, cov: 0.1 },
    R2: normal(1, 0.1),
    R3: { dist: 'lognormal', mean: 1, cov: 0.15 },
    G: normal(1, 0.1),
    Q: { dist: 'gumbel', mean: 0.7, cov: 0.3 },
  },
  let: { S: '(1 - a) * G + a * Q' },
  cases: { a: [0.1, 0.4, 0.8] },
  limit_state,
  design: 'z',
  checks: { uls: 'z >= g * (1.35 * (1 - a) + 1.5 * a)' },
  factors: { g },
  target: 3.8,
});

describe('a calibration on a system', () => {
  it.each(Object.entries(SYSTEMS))('is optimal, and agrees with a direct search: %s', (_, system) => {
    const [found] = calibrate(campaignOf(system, { value: 1.2, min: 0.8, max: 2.5 })).formats;
    expect(found.status).toBe('optimal');
    const objective = (g) => evaluate(campaignOf(system, g)).formats[0].objective;
    // Successive parabolas through three values use none of the slopes.
    let g = 1.4;
    for (const step of [0.1, 0.03, 0.01, 0.005]) {
      const [below, at, above] = [g - step, g, g + step].map(objective);
      g -= (step * (above - below)) / (2 * (above - 2 * at + below));
    }
    expectNear(found.factors.g, g, 3e-4);
  });

  it('follows a factor that turns a mode and leaves its β as it is', () => {
    const [found] = calibrate({
      variables: { x: normal(0, 1), y: normal(0, 1) },
      limit_state: { parallel: ['z - x', 'z - cos(angle) * x - sin(angle) * y'] },
      design: 'z',
      checks: { size: 'z >= 2' },
      factors: { angle: { value: 0.8, min: 0.3, max: 2 } },
      // That of independent modes, which are at a right angle.
      target: { pf: normalCdf(-2) ** 2 },
    }).formats;
    expect(found.status).toBe('optimal');
    expectNear(found.factors.angle, Math.PI / 2, 1e-4);
  });
});
