import type { ReportData } from '../../result/report-data.ts';
import type { RecordFacts } from './record.ts';

/** The terminal has only the result and the campaign. A table or a clause that needs more is then left out. */
export interface DocumentSource extends Pick<ReportData, 'result' | 'campaign'> {
  readonly variables?: ReportData['variables'];
  readonly live?: ReportData['live'];
  readonly record?: RecordFacts;
}
