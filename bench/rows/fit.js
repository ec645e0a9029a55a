// A three-parameter Weibull law is fitted to a large sample, as a whole process that reads a CSV file.
import { writeFileSync } from 'node:fs';
import { agree, cost, lastOutput, scratch, timeCommand } from '../measure.js';

const COUNT = 100_000;
const LAW = { shape: 2.5, scale: 30, lower: 10 };
/** The values are the law's own quantiles, so the estimate is within this share of its parameters. */
const TOLERANCE = 0.002;
/** This stride shares no factor with the count, so it takes every quantile once, out of order. */
const STRIDE = 61_803;

function weibull() {
  const values = Array.from({ length: COUNT }, (_, k) => {
    const probability = (((k * STRIDE) % COUNT) + 0.5) / COUNT;
    return (LAW.lower + LAW.scale * (-Math.log1p(-probability)) ** (1 / LAW.shape)).toFixed(6);
  });
  writeFileSync(scratch('sample.csv'), `strength\n${values.join('\n')}\n`);
  const timing = timeCommand(['fit', scratch('sample.csv'), '--dist', 'weibull3', '--json'], 3);
  const [{ parameters }] = JSON.parse(lastOutput()).groups[0].fits;
  for (const [name, value] of Object.entries(LAW)) agree(name, parameters[name], value, TOLERANCE * value);
  return { measured: cost(timing) };
}

export const fit = { '`fit --dist weibull3`, 100,000 values': { bar: '1 s', measure: weibull } };
