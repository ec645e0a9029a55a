// The text of docs/validation.md. Values are rounded to their tolerance, so that the page changes only when they do.
import { settingsOf } from './run.js';

const QUANTITIES = {
  beta: 'β',
  mean_beta: 'mean β',
  form_excess: 'FORM β − sampled β',
  alpha: 'α',
  design_point: 'design point',
};
const METHODS = { form: 'FORM', sorm: 'SORM', sampling: 'sampling', breitung: 'Breitung' };

const row = (cells) => `| ${cells.join(' | ')} |`;

function quantity(path) {
  const keys = path.replace(/^cases\.0\.|^summary\.|factors\./, '').split('.');
  return keys.map((key) => QUANTITIES[key] ?? key).join(' ');
}

function rounded(value, { expected, limit }) {
  if (limit === 0) return String(value);
  if (typeof limit === 'string') {
    const digits = Number.parseFloat(limit) < 1 ? 5 : 3;
    return Math.abs(expected) < 0.01 ? value.toExponential(digits - 1) : value.toPrecision(digits);
  }
  const decimals = Math.max(0, Math.ceil(-Math.log10(limit) - 1e-9));
  // Through Number, so that a value just below zero is not printed as -0.0000.
  return Number(value.toFixed(decimals)).toFixed(decimals);
}

function ourValue(comparison) {
  const text = comparison.ours === null ? 'no answer' : rounded(comparison.ours, comparison);
  return comparison.holds ? text : `**${text} (miss)**`;
}

/** A row for each run, with its values one below the other. */
function runRow({ run, comparisons }) {
  const { format, method = 'form', formula } = settingsOf(run);
  const column = (text) => comparisons.map(text).join('<br>');
  return row([
    format ? `${run.name}, ${format}` : run.name,
    run.source,
    METHODS[formula ?? method] ?? formula,
    column(({ path }) => quantity(path)),
    column((comparison) => rounded(comparison.expected, comparison)),
    column(ourValue),
    column(({ limit }) => limit),
  ]);
}

function sectionText({ title, introduction, outcomes }) {
  const head = ['problem', 'source', 'method', 'value', 'expected', 'ours', '±'];
  const table = [row(head), row(head.map(() => '---')), ...outcomes.map(runRow)].join('\n');
  return [`## ${title}`, introduction, table].filter(Boolean).join('\n\n');
}

export function pageText(sections) {
  const all = sections.flatMap(({ outcomes }) => outcomes.flatMap(({ comparisons }) => comparisons));
  const opening = `# Validation

gammacal against closed forms, publications and independent programs: ${all.filter(({ holds }) => holds).length} of ${all.length} values are within their tolerance (±).
Sampling runs to a CoV of 1 % with the default seed.

\`npm run validate\` runs the problems in the repository's \`validation/\` folder, writes this page, and fails on a miss.`;
  return `${[opening, ...sections.map(sectionText)].join('\n\n')}\n`;
}
