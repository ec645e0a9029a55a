import { breakdownSections } from './decisions-breakdown.ts';
import { importanceLines, intervalLines, sensitivityLines } from './decisions-confidence.ts';
import type { Format, Page } from './decisions-layout.ts';
import { activeLines, conflictLines, otherOptimaLines, undeterminedLines } from './decisions-limits.ts';
import { roundedLines } from './decisions-rounded.ts';

/** The answers that follow the optimum, the most pressing first. A section that does not apply has no lines. */
export function decisionSections(page: Page, isListed: (format: Format) => boolean): string[][] {
  return [
    ...page.formats.map((format) => conflictLines(format, page)),
    undeterminedLines(page),
    roundedLines(page),
    activeLines(page),
    otherOptimaLines(page),
    intervalLines(page),
    sensitivityLines(page),
    importanceLines(page),
    ...breakdownSections(page, isListed),
  ];
}
