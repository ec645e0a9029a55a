/**
 * The document lists every table of a result, and the terminal, the page and the workbook only render it.
 * To add a table, write a function that calls `tableOf`, and name it in a section below.
 */

import type { Campaign } from '../../campaign/campaign.ts';
import { breakdownTables } from './breakdown.ts';
import { caseListTables, failedCaseTables, onlyCaseTables } from './cases.ts';
import type { ReportedResult } from './columns.ts';
import { componentTables } from './components.ts';
import { designValueTables } from './design-values.ts';
import { modelTable, sourceTable } from './models.ts';
import { activeTable, conflictTables, intervalTable, otherOptimaTable, undeterminedTable } from './optimum.ts';
import { proposedFormat } from './proposed-format.ts';
import { recordTable } from './record.ts';
import { ruleTables, settingTable } from './rules.ts';
import { importanceTable, sensitivityTables } from './sensitivities.ts';
import { formatsInFull, simplificationOf, simplificationTables } from './simplification.ts';
import type { DocumentSource } from './source.ts';
import { roundedTable, summaryTable } from './summary.ts';
import { symbolTable } from './symbols.ts';
import type { Table } from './table.ts';
import { verificationTables } from './verification.ts';

export type { DocumentSource };

export interface Section {
  readonly id: string;
  /** The title is also the name of the section's sheet in the workbook. */
  readonly title: string;
  /** A section gives the `answer`, an `analysis` of it, an `input` or the `record`. Renderers order them by this. */
  readonly role: 'answer' | 'analysis' | 'input' | 'record';
  readonly tables: readonly Table[];
}

type Builder = (result: ReportedResult, source: DocumentSource) => Table[];

function stated(build: (campaign: Campaign) => Table[]): Builder {
  return (_, { campaign }) => (campaign ? build(campaign) : []);
}

const SECTIONS: readonly [id: string, title: string, role: Section['role'], builders: readonly Builder[]][] = [
  ['simplification', 'Simplification', 'answer', [simplificationTables]],
  ['results', 'Results', 'answer', [summaryTable]],
  [
    'optimum',
    'Optimum',
    'answer',
    [conflictTables, undeterminedTable, roundedTable, activeTable, otherOptimaTable, intervalTable],
  ],
  ['design-values', 'Design values', 'answer', [designValueTables]],
  ['details', 'Details', 'answer', [onlyCaseTables, failedCaseTables]],
  ['verification', 'Verification', 'answer', [verificationTables]],
  ['sensitivities', 'Sensitivities', 'analysis', [sensitivityTables]],
  ['importance', 'Importance', 'analysis', [importanceTable]],
  ['breakdown', 'Breakdown', 'analysis', [breakdownTables]],
  ['case-list', 'Case by case', 'analysis', [caseListTables]],
  ['models', 'Models', 'input', [modelTable, stated(symbolTable)]],
  ['components', 'Components', 'input', [stated(componentTables)]],
  ['checks', 'Checks', 'input', [settingTable, stated(ruleTables)]],
  ['sources', 'Sources', 'input', [sourceTable]],
  ['record', 'Record', 'record', [recordTable]],
];

/** A section without tables is left out. */
export function documentOf(source: DocumentSource): Section[] {
  const { result } = source;
  const few = simplificationOf(result.formats) && formatsInFull(result.formats, proposedFormat(source)?.format);
  return SECTIONS.map(([id, title, role, builders]) => {
    const shown = few && id !== 'simplification' ? { ...result, formats: few } : result;
    return { id, title, role, tables: builders.flatMap((build) => build(shown, source)) };
  }).filter(({ tables }) => tables.length > 0);
}
