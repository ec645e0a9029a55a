/** The app starts from the templates and the finished studies that `gammacal init` offers. */
import type { Source } from '../source.ts';

export interface Starter {
  /** The id is the name that `gammacal init` takes. */
  readonly id: string;
  readonly kind: 'template' | 'study';
  readonly title: string;
  /** A study answers this question. A template has none, and its title says what it is for. */
  readonly question: string;
  readonly source: Source;
}

/** scripts/app.js puts the shipped campaigns here. */
declare const SHIPPED_CAMPAIGNS: readonly (Pick<Starter, 'id' | 'kind'> & { readonly text: string })[];

/** These comments are for a terminal or an editor. */
const TOOL_LINES = /^# (yaml-language-server:|Run with:|`gammacal ).*\n| `gammacal .*/gm;

export const STARTERS: readonly Starter[] = SHIPPED_CAMPAIGNS.map(({ id, kind, text }) => {
  const question = /^# Question: (.*(?:\n# {2,}.*)*)/m.exec(text)?.[1].replace(/\n# +/g, ' ') ?? '';
  return {
    id,
    kind,
    title: /^title: (.*)$/m.exec(text)?.[1] ?? id,
    question: question.replace(/^[a-z]/, (letter) => letter.toUpperCase()),
    source: { name: `${id}.yaml`, text: text.replace(TOOL_LINES, ''), files: {} },
  };
});
