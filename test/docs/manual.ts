import { readdirSync } from 'node:fs';
import { read } from '../support.ts';

export const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

/** An opening fence has a language, and may go on with the name under which the reader saves the block. */
const BLOCK = /^```(\w*) ?(\S*)\n(.*?)^```$/gms;

export const blocksOf = (page: string) =>
  [...read(page).matchAll(BLOCK)].map(([, language, file, text]) => ({ language, file, text }));

export const proseOf = (page: string) => read(page).replace(BLOCK, '');

/** The blocks that have a name, by that name. */
export const filesOf = (page: string) =>
  Object.fromEntries(blocksOf(page).flatMap(({ file, text }) => (file ? [[file, text]] : [])));
