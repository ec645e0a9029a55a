import { evaluate, type Result, workbook } from 'gammacal';

const result: Result = evaluate({
  variables: { R: { dist: 'normal', mean: 10, sd: 0.6 }, S: { dist: 'normal', mean: 7, sd: 0.8 } },
  limit_state: 'R - S',
});
const [only] = result.formats[0].cases;

// @ts-expect-error The types must make a caller look at the status before using β.
only.beta satisfies number;

// β = (10 − 7) / √(0.6² + 0.8²)
if (only.status !== 'converged' || Math.abs(only.beta - 3) > 1e-6) throw new Error(`β is ${only.beta}, not 3`);

const bytes: Uint8Array = await workbook(result);
if (String.fromCharCode(bytes[0], bytes[1]) !== 'PK') throw new Error('the workbook is not a zip file');
