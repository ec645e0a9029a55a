import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { calibrate, designValues, evaluate } from '../../src/index.ts';
import { blocksOf, filesOf, PAGES, proseOf } from './manual.ts';

const linksOf = (page: string) =>
  [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link).filter((link) => !/^\w+:/.test(link));

/** As GitHub makes them from the headings. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

function resolves(page: string, link: string) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

describe('the manual', () => {
  it('links only to files and headings that exist', () => {
    const broken = (page: string) => linksOf(page).flatMap((link) => (resolves(page, link) ? [] : `${page}: ${link}`));
    expect(PAGES.flatMap(broken)).toEqual([]);
  });

  it('is listed whole in the README', () => {
    expect(linksOf('README.md')).toEqual(expect.arrayContaining(PAGES.slice(1)));
  });

  it('names only source files and folders that exist', () => {
    const named = PAGES.flatMap((page) => [
      ...proseOf(page).matchAll(/`((?:src|test|scripts|bench|templates)\/[\w./-]*)`/g),
    ]).map(([, path]) => path);
    expect(named).toContain('src/index.ts');
    expect(named.filter((path) => !existsSync(path))).toEqual([]);
  });
});

const has = (campaign: string, key: string) => new RegExp(`^${key}:`, 'm').test(campaign);

const CAMPAIGNS = PAGES.flatMap((page) =>
  blocksOf(page)
    .filter(({ language, text }) => language === 'yaml' && has(text, 'variables') && has(text, 'limit_state'))
    .map(({ text }, position) => [position + 1, page, text]),
);

describe('the campaigns of the manual', () => {
  it.each(CAMPAIGNS)('number %i of %s gives every case a β', (_, page, text) => {
    const run = has(text, 'checks') ? calibrate : has(text, 'design') ? designValues : evaluate;
    for (const { status, cases } of run(text, { files: filesOf(page), optimumOnly: true }).formats) {
      expect(['optimal', 'evaluated']).toContain(status);
      expect(new Set(cases.map((item) => item.status))).toEqual(new Set(['converged']));
    }
  });
});
