/** These paragraphs say what a study asks: its task, its size, its target and its baseline. */

import type { Campaign } from '../../campaign/campaign.ts';
import { splitKey } from '../../campaign/settings.ts';
import { years } from '../../catalog/entry.ts';
import { symbolIn } from '../../formula/tokens.ts';
import { listed } from '../../io/table.ts';
import { hasDesignValues } from '../../result/design-values.ts';
import type { ReportData } from '../../result/report-data.ts';
import { statedName } from '../../result/simplification.ts';
import { grouped } from '../../util/cached.ts';
import { counted } from '../../util/text.ts';
import { methodName, type ReportedFormat } from './columns.ts';
import { show } from './digits.ts';
import { layersOf } from './rules.ts';
import { simplificationOf } from './simplification.ts';

const MEANS = { mean_beta: 'mean β', mean_pf: 'mean pf' };

const MOST_NAMED = 16;

function task({ result: { formats } }: ReportData): string {
  if (formats.some(hasDesignValues))
    return 'Which factors follow from the design points, when every case is designed to its target reliability?';
  if (simplificationOf(formats))
    return `How many factors does format ${statedName(formats[0])} need, and which cases should share one?`;
  if (formats.some(({ free_factors }) => free_factors.length > 0))
    return 'Which values of the free factors make the objective least, when every case gets the least design that passes its checks?';
  const hasFactors = formats.some(({ factors }) => Object.keys(factors).length > 0);
  return `What is the reliability index β${hasFactors ? ' at the stated factors' : ''}?`;
}

/** The classes of a factor are named only where their values differ. */
function statedValues(factors: ReportData['baselineFactors']): string[] {
  return [...grouped(Object.entries(factors), ([name]) => symbolIn(name))].flatMap(([symbol, classes]) =>
    classes.every(([, value]) => value === classes[0][1])
      ? `${symbol} = ${classes[0][1]}`
      : classes.map(([name, value]) => `${name} = ${value}`),
  );
}

/** Each text is a paragraph. */
export function questionOf(study: ReportData): string[] {
  const { campaign, result } = study;
  if (!campaign) return [task(study)];
  const [{ cases }] = result.formats;
  const ownMatch = (format: ReportedFormat): Campaign['match'] =>
    campaign.formats.find(({ name }) => name === statedName(format))?.match;
  const target = result.formats.find((format) => !ownMatch(format))?.target ?? null;
  const matched = new Map(result.formats.map((format) => [statedName(format), ownMatch(format)]));
  const hasOwnTargets = layersOf(campaign).some(({ layer, isPick }) => isPick && layer.target !== undefined);
  const origin = campaign.match && `, which matches the baseline’s ${MEANS[campaign.match]}`;
  const stated = statedValues(study.baselineFactors);
  const sentences = [
    `The study has ${counted(cases.length, 'case')}`,
    campaign.components.length > 1 && ` in ${campaign.components.length} components`,
    result.formats.length > 1 && `, under each of ${result.formats.length} formats`,
    `, analysed by ${methodName(result)}. `,
    hasOwnTargets && 'Cases have targets of their own; where one target β is shown, it is their weighted mean. ',
    !hasOwnTargets && target !== null && [`The target is β\u00a0=\u00a0${show(target, 'index')}`, origin, '. '],
    Array.from(
      matched,
      ([name, mean]) => mean && `Format ${name} keeps the ${MEANS[mean]} of its own stated factors. `,
    ),
    campaign.period !== undefined && `The reference period is ${years(campaign.period)}. `,
    campaign.formats.length > 1
      ? `The baseline, today’s code, is format ${result.baseline}${stated.length > 0 ? ` with ${listed(stated, MOST_NAMED)}` : ''}. `
      : stated.length > 0 && `The baseline, today’s code, has ${listed(stated, MOST_NAMED)}. `,
    Object.entries(result.set).map(([key, value]) => {
      const { format, name } = splitKey(key);
      return `For this run ${name} was set to ${value}${format === undefined ? '' : ` in format ${format}`}. `;
    }),
  ];
  return [task(study), sentences.flat().filter(Boolean).join('').trimEnd()];
}
