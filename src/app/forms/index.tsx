/** These are the editor's pages, in order. */
import type { FunctionComponent } from 'preact';
import type { Path } from '../source.ts';

export interface Page {
  readonly id: string;
  readonly title: string;
  readonly View: FunctionComponent;
  /** Every path has exactly one page that holds it. */
  holds(path: Path): boolean;
}

const TITLES = {
  study: 'Study',
  variables: 'Variables',
  components: 'Components',
  axes: 'Axes',
  formulas: 'Formulas',
  factors: 'Factors',
  formats: 'Formats',
  target: 'Target',
  loads: 'Correlations',
};

export const PAGES: readonly Page[] = Object.entries(TITLES).map(([id, title]) => ({
  id,
  title,
  View: () => <h2>{title}</h2>,
  holds: (path) => id === (Object.hasOwn(TITLES, path[0]) ? path[0] : 'study'),
}));

/** The field takes the focus as soon as the page that holds it is shown. */
export function focusField(path: Path): void {
  document.getElementById(JSON.stringify(path))?.focus();
}
