/** `report.docx` is a background document: the page's tables and plots, with sentences that say how to read them. */

import { hasDesignValues } from '../../result/design-values.ts';
import type { ReportData } from '../../result/report-data.ts';
import { counted } from '../../util/text.ts';
import { documentOf, type Section } from '../document/index.ts';
import { allWarnings, cautions } from '../document/notices.ts';
import { openingOf } from '../document/opening.ts';
import { isCalibrated, proposedFormat } from '../document/proposed-format.ts';
import { questionOf } from '../document/question.ts';
import { recordOf } from '../document/record.ts';
import { simplificationOf } from '../document/simplification.ts';
import type { Table } from '../document/table.ts';
import type { Rasteriser } from '../figures/figure.ts';
import { plotsOf } from '../figures/plots.ts';
import { distrust } from '../page/explorer/index.ts';
import { type Block, figureBlocks, tableBlocks, textBlocks, type WordDocument, type WordSection } from './content.ts';
import { renderWord } from './render.ts';

/** The document has the plots of at most this many formats. */
const MOST_PLOTTED_FORMATS = 5;

const TERMS =
  'The reliability index is β = −Φ⁻¹(pf), where pf is the probability of failure and Φ the standard normal distribution function.';

/** A section with one of these ids has this heading in place of its title, and opens with this paragraph. */
const INTRODUCTIONS: Readonly<Record<string, readonly [heading: string, ...paragraphs: string[]]>> = {
  results: ['Factors and reliability'],
  optimum: ['The optimum'],
  sensitivities: [
    'Sensitivity to the assumptions',
    'Each assumption is changed alone, and the others are kept. Those that move the factors most come first.',
  ],
  importance: [
    'Importance of the variables',
    'The square of a variable’s sensitivity factor α measures its part in the uncertainty at the design point.',
  ],
  breakdown: [
    'Reliability by group of cases',
    'The cases are grouped by component or by their place on an axis. Each group has its weighted mean β, its least and its greatest.',
  ],
  record: ['Record of the run'],
  models: ['Stochastic models'],
  components: ['Components and weights'],
  checks: ['Limit states and design rules'],
};

function subtitleOf({ result: { formats } }: ReportData): string {
  if (formats.some(hasDesignValues)) return 'Background document: factors from design values';
  return `Background document: ${formats.some(isCalibrated) ? 'calibration of partial factors' : 'reliability analysis'}`;
}

function opening(study: ReportData): Block[] {
  const { result } = study;
  const sentences = openingOf(study);
  const warnings = allWarnings(result).length;
  const notices = [
    ...result.formats.flatMap((format) => distrust(format) || []),
    ...cautions(result).filter((caution) => !sentences.includes(caution)),
    ...(warnings > 0 ? [`This run has ${counted(warnings, 'warning')}: see the section Warnings.`] : []),
  ];
  return [
    ...textBlocks(sentences.slice(0, 1)),
    ...textBlocks(sentences.slice(1), 'item'),
    ...textBlocks(notices, 'problem'),
  ];
}

/** Each line of the description is a paragraph or has a bullet, unless a small letter shows that a sentence runs on. */
function question(study: ReportData): Block[] {
  const lines = (study.campaign?.description ?? '').replace(/(?<=\S) ?\n *(?=\p{Ll})/gu, ' ').split('\n');
  const description = lines.flatMap((line) => {
    const [, bullet, text] = /^([-*•] (?!\d))?(.*)$/s.exec(line.trim()) ?? [];
    return textBlocks(text ? [text] : [], bullet ? 'item' : 'paragraph');
  });
  return [...description, ...textBlocks([...questionOf(study), TERMS])];
}

/** The proposal comes first. A baseline that was only evaluated is in the plots of the other formats, in grey. */
function plots(study: ReportData): Block[] {
  const { formats, baseline } = study.result;
  const proposed = proposedFormat(study)?.format;
  const isInOthers = ({ name, status }: (typeof formats)[number]): boolean =>
    name === baseline && status === 'evaluated' && formats.length > 1 && study.live.baselineBetas !== undefined;
  const ranked = [...(proposed ? [proposed] : []), ...formats.filter((format) => format !== proposed)];
  const names = ranked.filter((format) => !isInOthers(format)).map(({ name }) => name);
  // The groupings of a simplification look much alike.
  const most = simplificationOf(formats) ? 1 : MOST_PLOTTED_FORMATS;
  const all = plotsOf(study).filter(({ isVariant }) => !isVariant);
  const figures = [undefined, ...names.slice(0, most)].flatMap((name) =>
    all.filter(({ format }) => format === name).flatMap((plot) => plot.draw()),
  );
  if (figures.length === 0) return [];
  const left = names.length - most;
  const sentences = [
    'A bar runs from the least β of its cases to the greatest, and marks their weighted mean. A dashed line is a target.',
    ...(left > 0 ? [`The plots of ${counted(left, 'further format')} are left out; --write figures gives all.`] : []),
  ];
  return [...textBlocks([sentences.join(' ')]), ...figureBlocks(figures)];
}

/** Named values that continue others join their table. */
function withFactsJoined(tables: readonly Table[]): Table[] {
  const joined: Table[] = [];
  for (const table of tables) {
    const last = joined.at(-1);
    const isPlain = !table.title && !table.notes && !table.problems;
    if (isPlain && table.layout === 'facts' && last?.layout === 'facts' && last.rows.length > 0) {
      const [columns, row] = [
        [...last.columns, ...table.columns],
        [...last.rows[0], ...table.rows[0]],
      ];
      joined.splice(-1, 1, { ...last, columns, rows: [row] });
    } else joined.push(table);
  }
  return joined;
}

function wordSection({ id, title, tables }: Section): WordSection {
  const [heading, ...paragraphs] = INTRODUCTIONS[id] ?? [title];
  const isShown = tables.some(({ mostRows }) => mostRows?.printed !== 0);
  return {
    title: heading,
    blocks: isShown ? [...textBlocks(paragraphs), ...tableBlocks(withFactsJoined(tables))] : [],
  };
}

/** A lone subsection needs no heading of its own. */
function chapter(title: string, all: readonly WordSection[]): WordSection {
  const subsections = all.filter(({ blocks }) => blocks.length > 0);
  return subsections.length === 1 ? { title, blocks: subsections[0].blocks } : { title, blocks: [], subsections };
}

/** The publications, which are the table's notes, become a list of references. */
function sourceSection({ title, tables }: Section): WordSection {
  const blocks = tables.flatMap((table) => [
    ...textBlocks(table.notes ?? []),
    ...tableBlocks([{ ...table, title: 'What is taken from each source', notes: [] }]),
  ]);
  return { title, blocks };
}

export async function wordDocument(study: ReportData): Promise<WordDocument> {
  const sections = documentOf({ ...study, record: await recordOf(study) });
  const warnings = allWarnings(study.result).map((warning) => warning.replace(/^format/, 'Format'));
  const isSources = ({ id }: Section): boolean => id === 'sources';
  const having = (role: Section['role']): WordSection[] =>
    sections.filter((section) => section.role === role && !isSources(section)).map(wordSection);
  return {
    title: study.result.title || 'Reliability study',
    subtitle: subtitleOf(study),
    opening: opening(study),
    sections: [
      { title: 'Question', blocks: question(study) },
      chapter('Results', having('answer')),
      { title: 'Warnings', blocks: textBlocks(warnings, 'item') },
      { title: 'Plots', blocks: plots(study) },
      chapter('Basis of the study', having('input')),
      chapter('Analysis', having('analysis')),
      ...sections.filter(isSources).map(sourceSection),
      ...having('record'),
    ],
  };
}

export async function wordBytes(study: ReportData, rasterise: Rasteriser): Promise<Uint8Array> {
  return renderWord(await wordDocument(study), rasterise);
}
