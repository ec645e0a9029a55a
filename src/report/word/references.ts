/** Headings, tables and figures are numbered here, and get the bookmarks that others refer to. */

import { FIELD_END, field, fieldStart, oneLine, paragraph, run, TAB } from './text.ts';

type Label = 'Table' | 'Figure';

interface Heading {
  readonly level: 1 | 2;
  readonly number: string;
  readonly title: string;
  readonly bookmark: string;
}

export class References {
  private readonly counts = { Table: 0, Figure: 0, section: 0, subsection: 0, bookmark: 0 };
  private readonly headings: Heading[] = [];

  /** Word numbers the heading by its style. The contents state the same number. */
  heading(level: Heading['level'], text: string, properties = ''): string {
    const { counts } = this;
    if (level === 1) [counts.section, counts.subsection] = [counts.section + 1, 0];
    const number = level === 1 ? `${counts.section}` : `${counts.section}.${++counts.subsection}`;
    const [title, bookmark] = [oneLine(text), `_Toc${this.headings.length + 1}`];
    this.headings.push({ level, number, title, bookmark });
    return paragraph(`Heading${level}`, this.bookmarked(bookmark, run(title)), properties);
  }

  caption(label: Label, text: string, properties = ''): string {
    const count = ++this.counts[label];
    const number = run(`${label} `) + field(`SEQ ${label} \\* ARABIC`, String(count));
    const words = run(` – ${oneLine(text)}`);
    return paragraph('Caption', this.bookmarked(`_Ref${label}${count}`, number) + words, properties);
  }

  /** This line heads a further part of the latest table. */
  continuation(): string {
    const count = this.counts.Table;
    return paragraph('TableContinued', field(`REF _RefTable${count} \\h`, `Table ${count}`) + run(' (continued)'));
  }

  /**
   * The list has the headings so far, as links. Only a word processor knows where pages break, so the list has no page
   * numbers until the reader updates it.
   */
  contents(): string {
    const entries = this.headings.map(({ level, number, title, bookmark }, k, all) => {
      const link = `<w:hyperlink w:anchor="${bookmark}" w:history="1">${run(number)}${TAB}${run(title)}</w:hyperlink>`;
      const start = k === 0 ? fieldStart('TOC \\o "1-2" \\h \\z') : '';
      return paragraph(`TOC${level}`, start + link + (k === all.length - 1 ? FIELD_END : ''));
    });
    if (entries.length === 0) return '';
    const gallery = '<w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/></w:docPartObj>';
    const content = paragraph('TOCHeading', run('Contents')) + entries.join('');
    return `<w:sdt><w:sdtPr>${gallery}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
  }

  private bookmarked(name: string, content: string): string {
    const id = this.counts.bookmark++;
    return `<w:bookmarkStart w:id="${id}" w:name="${name}"/>${content}<w:bookmarkEnd w:id="${id}"/>`;
  }
}
