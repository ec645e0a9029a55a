/** Without its campaign a result still shows some of its inputs, and these are compared. */
import { definitionOf } from '../../reliability/methods.ts';
import type { CaseList } from '../../result/case.ts';
import type { Pair } from '../../result/comparison.ts';
import type { Result } from '../../result/result.ts';
import { cached, grouped } from '../../util/cached.ts';
import { type ChangedInput, changedInputs } from './changes.ts';
import { blendMaps, keyOf, type Path } from './choice.ts';
import { meaningOf, wordsOf } from './meaning.ts';
import type { ComparedFormat } from './quantities.ts';
import { mapPair } from './sides.ts';

type Held = [path: Path, value: unknown];

/** An axis shows the labels that its cases have, and the share of the weight on each. */
function caseInputs({ cases }: ComparedFormat): Held[] {
  return [...grouped(cases, ({ component }) => component)].flatMap(([component, own]): Held[] => {
    const weight = own.reduce((sum, item) => sum + item.weight, 0);
    const axes = new Map<string, Map<string, number>>();
    for (const item of own) {
      for (const [axis, label] of Object.entries(item.labels)) {
        const shares = cached(axes, axis, () => new Map<string, number>());
        shares.set(wordsOf(label), (shares.get(wordsOf(label)) ?? 0) + (weight > 0 ? item.weight / weight : 0));
      }
    }
    const path = ['components', component];
    const targets = [...new Set(own.flatMap(({ target }) => (typeof target === 'number' ? wordsOf(target) : [])))];
    return [
      [[...path, 'weight'], wordsOf(weight)],
      [[...path, 'target'], targets.length > 0 ? targets.sort() : undefined],
      ...Array.from(axes, ([axis, shares]): Held => {
        return [
          [...path, 'cases', axis],
          Array.from(shares, ([label, share]) => `${label} (weight ${wordsOf(share)})`),
        ];
      }),
    ];
  });
}

function heldInputs(result: Result<CaseList>, formats: readonly string[]): Map<string, Held> {
  const { title, baseline, method, set, sources } = result;
  // A run that was verified states the settings of other methods too.
  const { settings } = definitionOf(result);
  const sorm_formula = settings.includes('sormFormula') ? result.sorm_formula : undefined;
  const seed = settings.includes('seed') ? result.seed : undefined;
  const compared = formats.flatMap((name) => result.formats.filter((format) => format.name === name));
  const [first = result.formats[0]] = compared;
  const target = first.target === null ? undefined : wordsOf(first.target);
  const inputs: Held[] = [
    ...Object.entries({ title, baseline, method, sorm_formula, seed, target }).map(
      ([key, value]): Held => [[key], value],
    ),
    ...Object.entries(set).map(([key, value]): Held => [['set', key], value]),
    ...sources.map(({ path, use, overrides, arguments: given }): Held => {
      const keys = Object.entries({ ...given, ...overrides }).map(([key, value]) => `${key} ${value}`);
      return [[path, 'use'], [use, ...keys.sort()].join(', ')];
    }),
    // A target that is the campaign's own is named once.
    ...caseInputs(first).filter(
      ([path, value]) => path.at(-1) !== 'target' || meaningOf(value) !== meaningOf([target]),
    ),
    ...compared.flatMap(({ name, factors, free_factors }) =>
      Object.entries(factors).map(([factor, value]): Held => {
        return [['formats', name, 'factors', factor], free_factors.includes(factor) ? 'calibrated' : value];
      }),
    ),
  ];
  return new Map(inputs.map((held) => [keyOf(held[0]), held]));
}

export function heldDifferences(
  runs: Pair<{ readonly result: Result<CaseList> }>,
  formats: readonly string[],
): ChangedInput[] {
  const { a, b } = mapPair(runs, ({ result }) => heldInputs(result, formats));
  return changedInputs((choose) =>
    blendMaps(a, b, (_, one, other) => void choose((one ?? other)?.[0] ?? [], one?.[1], other?.[1])),
  );
}
