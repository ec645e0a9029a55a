/** The source keeps the rules of docs/architecture.md that a lint rule cannot state. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const FILES = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => join('src', name));

const IMPORTS = FILES.flatMap((file) =>
  Array.from(readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*\.tsx?)'/g), ([, path]) => [
    file,
    join(dirname(file), path),
  ]),
);

/** An edge that leads nowhere, or that nothing leads to, is on no circle. What remains after all such are dropped is. */
function circlesOf(edges: string[][]): string[][] {
  const [starts, ends] = [0, 1].map((end) => new Set(edges.map((edge) => edge[end])));
  const kept = edges.filter(([from, to]) => ends.has(from) && starts.has(to));
  return kept.length < edges.length ? circlesOf(kept) : kept;
}

it('has no circle of imports', () => {
  expect(circlesOf(IMPORTS)).toEqual([]);
  expect(circlesOf([...IMPORTS, ['src/numerics/normal.ts', 'src/index.ts']])).not.toEqual([]);
});

it('has no two folders that import each other', () => {
  const edges = IMPORTS.map((edge) => edge.map((file) => dirname(file))).filter(([from, to]) => from !== to);
  const known = new Set(edges.map(String));
  expect(known).toContain('src/calibration,src/analysis');
  expect(edges.filter(([from, to]) => known.has(String([to, from])))).toEqual([]);
});
