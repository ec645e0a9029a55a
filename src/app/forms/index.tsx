/** These are the editor's pages, in order. */
import type { FunctionComponent } from 'preact';
import type { Path } from '../source.ts';
import { PageView, wantedPath } from './page-view.tsx';
import { pageOf, SHEET_PAGES } from './sheets/pages.ts';

export interface Page {
  readonly id: string;
  readonly title: string;
  readonly View: FunctionComponent;
  /** Every path has exactly one page that holds it. */
  holds(path: Path): boolean;
}

export const PAGES: readonly Page[] = SHEET_PAGES.map((page) => ({
  id: page.id,
  title: page.title,
  View: () => <PageView page={page} />,
  holds: (path) => pageOf(path) === page.id,
}));

/** The field takes the focus as soon as the page that holds it is shown. */
export function focusField(path: Path): void {
  wantedPath.value = [...path];
}
