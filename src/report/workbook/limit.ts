import type { CaseList, Result } from '../../calibration/result.ts';

/** The most cases, over all formats, that a workbook lists. */
const MOST_CASES = 250_000;

/** Why the workbook has no sheets of cases, where it has none. */
export function omissionNotice({ formats }: Result<CaseList>): string | undefined {
  const count = formats.reduce((sum, { cases }) => sum + cases.length, 0);
  if (count <= MOST_CASES) return undefined;
  return `The workbook lists no cases, as there are ${count} and its limit is ${MOST_CASES}. The command writes them all to cases.csv and result.json.`;
}
