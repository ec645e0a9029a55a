/** The top of a table is told from the prose above it: its header, any rows of units, and its first row of data. */
import { entryText, toCell } from '../cells.ts';
import { type Grid, refuse, type TableOptions } from '../table.ts';
import { countWanted, describeRows, isRule, labelForm, type RowShape, type TableShape, usualForms } from './shapes.ts';
import { isBlanks } from './split.ts';

/** Common units are evidence beside the structure. The last pattern is a field's width, as in the `8s` of USGS files. */
const UNIT =
  /^(?:\[.*\]|\(\D.*\)|(?:in )?(?:[-–%‰°]|°C|deg|years?|days?|kips?|[kp]s[if]|ft|in|(?:[kMG]?(?:Nm?|Pa)|[µmck]?m|kg|[tsh])(?:\^?[234²³])?(?:[/·*].+)?)|\d\d?[sdn])$/u;
/** Units, widths and a rule may stand between the header and the numbers. */
const HEADING_ROWS = 4;
/** More rows of words than this, all alike, are data whose numbers come later. */
const MOST_HEADER_ROWS = 3;

export interface Top {
  readonly header?: number;
  /** The data start in this row. The rows between the header and it hold units or the like. */
  readonly start: number;
}

class TopFinder {
  private readonly grid: Grid;
  private readonly shape: TableShape;
  private readonly options: TableOptions;
  private readonly valued: readonly RowShape[];
  private readonly forms: ReadonlySet<string>;
  private readonly hasRegularLabels: boolean;

  constructor(grid: Grid, shape: TableShape, options: TableOptions) {
    this.grid = grid;
    this.shape = shape;
    this.options = options;
    this.valued = shape.rows.filter((row) => this.isValued(row));
    const forms = this.valued.map(({ row }) => this.formOf(row));
    const usual = usualForms(forms);
    this.hasRegularLabels = usual.size > 0 && shape.labelColumns.length > 0;
    this.forms = this.hasRegularLabels ? usual : new Set(forms.slice(-2).filter((form) => /0/.test(form)));
  }

  private formOf(row: number): string {
    const [labelColumn] = this.shape.labelColumns;
    return labelColumn === undefined ? '' : labelForm(this.grid, row, labelColumn);
  }

  private hasUsualLabel({ row }: RowShape): boolean {
    return this.formOf(row) !== '' && this.forms.has(this.formOf(row));
  }

  /** Prose also splits at spaces, and holds more words than numbers. */
  private isValued({ values, words }: RowShape): boolean {
    return values > (isBlanks(this.grid.delimiter) ? words : 0);
  }

  /** R leaves the column of its row names without a name. */
  private isNames({ values, words, isAligned, texts }: RowShape): boolean {
    return values === 0 && words > 0 && !isRule(texts) && (isAligned || texts.length === this.shape.width - 1);
  }

  private isUnits({ row, texts, values }: RowShape): boolean {
    const above = this.shape.rows[row - 1]?.texts ?? [];
    const units = texts.filter((text) => UNIT.test(text));
    // A pure number has the unit 1.
    const others = texts.filter((text) => !UNIT.test(text) && !above.includes(text) && text !== '1');
    if (above.length < texts.length || values > texts.filter((text) => text === '1').length) return false;
    // Bare dashes are missing values, where the row also has an id and no real unit.
    const hasRealUnit = units.some((unit) => !/^[-–]$/.test(unit));
    return units.length > others.length && (hasRealUnit || (others.length === 0 && values === 0));
  }

  /** Printed tables number their columns below the header: (1), (2), (3). */
  private countsColumns({ texts, row }: RowShape): boolean {
    if (texts.length < 2 || texts.some((text, index) => text.replace(/[()]/g, '') !== String(index + 1))) return false;
    const below = this.shape.rows.slice(row + 1, row + 1 + MOST_HEADER_ROWS);
    const isUnlike = (text: string): boolean => !(Number(text) < 10 && /^\d$/.test(text));
    return (
      texts[0] !== '1' || (texts.length > 2 && below.length > 2 && below.every((next) => next.texts.some(isUnlike)))
    );
  }

  /** A row of data whose numbers are spoilt has a label like the others, or a word such as `about 30` or `<0.5`. */
  private isSpoilt(shape: RowShape): boolean {
    if (this.hasUsualLabel(shape)) return true;
    if (shape.words !== 1 || this.shape.numericColumns.size > 2) return false;
    return [...this.shape.numericColumns].some((column) => {
      const held = /(?<![\p{L}\d/^-])\d+(?:[.,]\d+)?/u.exec(entryText(this.grid.entry(shape.row, column)))?.[0];
      const size = Number(held?.replace(',', '.'));
      return this.valued.some(({ row }) => {
        const cell = toCell(this.grid.entry(row, column), held?.includes(',') ? 'comma' : undefined);
        return cell.kind === 'number' && size <= 2 * Math.abs(cell.value) && 2 * size >= Math.abs(cell.value);
      });
    });
  }

  /** A row below the header belongs to the heading if it cannot be a row of data. */
  private isHeading(shape: RowShape): boolean {
    if (isRule(shape.texts) || this.isUnits(shape) || this.countsColumns(shape)) return true;
    if (shape.values > 0 || shape.words === 0 || this.isSpoilt(shape)) return false;
    return shape.words > 1 || this.hasRegularLabels || this.formOf(shape.row) === '';
  }

  startBelow(header: number): number {
    const below = this.shape.rows.slice(header + 1, header + 2 + HEADING_ROWS);
    return below.find((shape) => !this.isHeading(shape))?.row ?? header + 1;
  }

  /** Among rows of names, the header has the wanted names, fits the table's width, is full, and comes last. */
  private headerAmong(rows: readonly RowShape[]): RowShape | undefined {
    const { grid, options, shape } = this;
    // Between spaces, a line of prose may have the header's width by chance.
    const near = isBlanks(grid.delimiter) ? rows.slice(-1 - HEADING_ROWS) : rows;
    const names = near.filter((row) => this.isNames(row));
    let best = names.filter((row, index) => index === 0 || !(this.isUnits(row) || this.isSpoilt(row)));
    const merits = [
      ({ texts }: RowShape): number => countWanted(texts, options),
      ({ row }: RowShape): number => Number(!grid.line || grid.columnsOf(row).length === shape.width),
      ({ texts }: RowShape): number => texts.length,
    ];
    for (const merit of merits) {
      const highest = Math.max(...best.map(merit));
      best = best.filter((row) => merit(row) === highest);
    }
    const [first, last] = [best[0], best[best.length - 1]];
    const isUnbroken = first && grid.rowNumber(last.row) - grid.rowNumber(first.row) === best.length - 1;
    const header = isUnbroken && best.length > MOST_HEADER_ROWS && shape.width > 1 ? first : last;
    const filled = this.valued.at(-1)?.texts.length ?? 0;
    const isTitle = header?.texts.length === 1 && filled > 2 && countWanted(header.texts, this.options) === 0;
    return isTitle ? undefined : header;
  }

  /** A line such as `Height: | 10` or `SKIP 25` starts with a word that is no label of the table. */
  private isKeyAndValue(shape: RowShape): boolean {
    const [key] = shape.texts;
    return !shape.isAligned || (toCell(key).kind === 'text' && (/[:=]$/.test(key) || !this.hasUsualLabel(shape)));
  }

  /** Words below the first numbers are the header only if the layout shows that those numbers are no data. */
  private replaces(later: RowShape, earlier: RowShape | undefined, above: readonly RowShape[]): boolean {
    const { grid, options, shape } = this;
    if (this.isSpoilt(later)) return false;
    const gain = countWanted(later.texts, options) - countWanted(earlier?.texts ?? [], options);
    if (gain !== 0) return gain > 0;
    const isWider = above.every(({ texts }) => texts.length < later.texts.length);
    const isMarked =
      isRule(shape.rows[later.row + 1]?.texts ?? []) || above.every(({ texts }) => /[:=]$/.test(texts[0]));
    if (isWider || isMarked) return true;
    if (!this.hasRegularLabels && grid.rowNumber(later.row) - grid.rowNumber(later.row - 1) === 1) return false;
    if (earlier?.texts.length !== later.texts.length || isBlanks(grid.delimiter)) return true;
    const remedy = [earlier, later].map(({ row }) => `--header ${grid.rowNumber(row)}`).join(' or ');
    const cause = `the header may be ${describeRows(grid, [earlier.row])} or ${describeRows(grid, [later.row])}`;
    return refuse(grid.place(later.row), cause, `Give ${remedy}.`);
  }

  /** A row such as `site,2020,2021` is a header if the row below holds no year. */
  private isRowOfYears({ texts, row }: RowShape): boolean {
    const numbers = texts.filter((text) => toCell(text).kind === 'number');
    const isRising = numbers.every((text, i) => /^(?:19|20)\d\d$/.test(text) && (i === 0 || text > numbers[i - 1]));
    const isFarFromYears = (text: string): boolean => !(Number(text) > 1000 && Number(text) < 4000);
    return numbers.length > 1 && isRising && this.shape.rows[row + 1]?.texts.every(isFarFromYears) === true;
  }

  find(): Top {
    const { rows } = this.shape;
    const { valued } = this;
    if (valued.length === 0) {
      const header = rows.reduce((widest, shape) => (shape.texts.length > widest.texts.length ? shape : widest)).row;
      return { header, start: header + 1 };
    }
    let [first] = valued;
    let header = this.headerAmong(rows.slice(0, first.row));
    for (let index = 1; index < valued.length && this.isKeyAndValue(valued[index - 1]); index++) {
      const later = this.headerAmong(rows.slice(valued[index - 1].row + 1, valued[index].row));
      if (later && this.replaces(later, header, valued.slice(0, index))) [header, first] = [later, valued[index]];
    }
    // Some of the names may be numbers, such as years.
    if (!header && first.isAligned && ((first.words > 0 && !this.hasUsualLabel(first)) || this.isRowOfYears(first)))
      header = first;
    if (header && this.options.header === undefined) return { header: header.row, start: this.startBelow(header.row) };
    const isData = (shape: RowShape): boolean =>
      (shape.isAligned && this.hasUsualLabel(shape)) || shape.texts.every((text) => toCell(text).kind === 'missing');
    let start = header === first ? first.row + 1 : first.row;
    while (start > 0 && isData(rows[start - 1]) && !isRule(rows[start - 1].texts)) start--;
    return { start };
  }
}

/** `header` is the row that the user named. With the header option `none`, rows of names are passed over as titles. */
export function findTop(grid: Grid, shape: TableShape, options: TableOptions, header?: number): Top {
  const finder = new TopFinder(grid, shape, options);
  return header === undefined ? finder.find() : { header, start: finder.startBelow(header) };
}
