// Runs one reference problem and compares its values, for the manual's page and for the tests.
import { parseArgs } from 'node:util';

const COMMANDS = { evaluate: 'evaluate', calibrate: 'calibrate', 'design-values': 'designValues' };
const FLAGS = { format: { type: 'string' }, method: { type: 'string' }, 'sorm-formula': { type: 'string' } };

/** The CoV for which the tolerances of sampled values are stated. */
const STATED_COV = 0.01;

export function settingsOf({ args }) {
  const { positionals, values } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  return { command: positionals[0], format: values.format, method: values.method, formula: values['sorm-formula'] };
}

function valueAt(format, path) {
  if (path === 'form_excess') {
    return format.cases.reduce((sum, { form_beta, beta }) => sum + form_beta - beta, 0) / format.cases.length;
  }
  return path.split('.').reduce((part, key) => part?.[key], format);
}

/** A comparison for each expected value. A looser `cov` widens the tolerances of sampled values in proportion. */
export function compare(library, run, cov = STATED_COV) {
  const { command, format, method, formula } = settingsOf(run);
  const sampled = method === 'sampling';
  const [result] = library[COMMANDS[command]](run.campaign, {
    optimumOnly: true,
    ...(format && { formats: [format] }),
    ...(method && { method }),
    ...(formula && { sormFormula: formula }),
    ...(sampled && { cov }),
  }).formats;
  const answered = ['evaluated', 'optimal'].includes(result.status);

  return Object.entries(run.expect).map(([path, [expected, limit]]) => {
    const stated = typeof limit === 'string' ? (Number.parseFloat(limit) / 100) * Math.abs(expected) : limit;
    const tolerance = sampled ? (stated * cov) / STATED_COV : stated;
    const value = valueAt(result, path);
    const ours = answered && Number.isFinite(value) ? value : null;
    return { path, expected, limit, ours, holds: ours !== null && Math.abs(ours - expected) <= tolerance };
  });
}
