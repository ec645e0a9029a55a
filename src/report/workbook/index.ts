/** Import this file lazily: exceljs takes longer to load than most campaigns take to calibrate. */
import ExcelJS from 'exceljs';
import type { Study } from '../../calibration/study.ts';
import { hasDesignValues } from '../design-values.ts';
import { casesSheet } from './cases.ts';
import { designValuesSheet, impliedFactorsSheet } from './design-values.ts';
import { inputsSheet } from './inputs.ts';
import { omissionNotice } from './limit.ts';
import { sheetName, writeSheet } from './sheet.ts';
import { sourcesSheet } from './sources.ts';
import { summarySheet } from './summary.ts';

/** Given neither a file nor a stream, the writer keeps the zipped bytes here. Its typings leave that out. */
interface Buffered {
  readonly stream: { read(): Uint8Array };
}

export async function workbookBytes({ campaign, result }: Study): Promise<Uint8Array> {
  const book = new ExcelJS.stream.xlsx.WorkbookWriter({ useStyles: true, useSharedStrings: true });
  book.creator = 'gammacal';
  book.lastModifiedBy = 'gammacal';
  const designed = result.formats.filter(hasDesignValues);
  const designValues = designed.length > 0 ? [designValuesSheet(designed)] : [];
  const caseSheets = omissionNotice(result)
    ? []
    : [...result.formats.map(casesSheet), ...designed.map(impliedFactorsSheet)];
  const sources = result.sources.length > 0 ? [sourcesSheet(result.sources)] : [];
  const names: string[] = [];
  for (const sheet of [summarySheet(result), ...designValues, inputsSheet(campaign), ...sources, ...caseSheets]) {
    const name = sheetName(sheet.name, names);
    names.push(name);
    await writeSheet(book, { ...sheet, name });
  }
  await book.commit();
  return (book as unknown as Buffered).stream.read();
}
