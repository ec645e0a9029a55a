/** A structure reduces to its minimal cut sets: the system fails when every mode of some cut set does. */
import { multiply, subtract } from '../../../formula/arithmetic.ts';
import { type Expr, nodesOf, type Operator } from '../../../formula/expression.ts';
import { cached } from '../../../util/cached.ts';
import type { Structure } from '../../structure.ts';

/** A cut set lists the positions of its modes in ascending order. */
export type CutSet = readonly number[];

export interface CutSets {
  readonly modes: readonly { readonly name: string; readonly formula: Expr }[];
  readonly sets: readonly CutSet[];
}

export const MAX_CUT_SETS = 256;
/** There may be this many sets before the supersets among them are removed. */
const MAX_CANDIDATES = 16 * MAX_CUT_SETS;

/** A family is undefined where it has too many sets. */
type Family = readonly CutSet[] | undefined;

/** The minimal sets have no repeats, and none of them holds another. */
export function minimal(sets: readonly CutSet[]): CutSet[] {
  const kept: CutSet[] = [];
  for (const set of sets.toSorted((a, b) => a.length - b.length)) {
    if (!kept.some((smaller) => smaller.every((mode) => set.includes(mode)))) kept.push(set);
  }
  return kept;
}

function either(a: Family, b: Family): Family {
  const sets = a && b && minimal([...a, ...b]);
  return sets && sets.length <= MAX_CUT_SETS ? sets : undefined;
}

function both(a: Family, b: Family): Family {
  if (!a || !b || a.length * b.length > MAX_CANDIDATES) return undefined;
  const joined = a.flatMap((first) => b.map((second) => [...new Set([...first, ...second])].sort((i, j) => i - j)));
  return either(joined, []);
}

/** After each part, `reached[k]` says how k of those so far can fail. A k that cannot lead to `count` is dropped. */
function atLeast(count: number, parts: readonly Family[]): Family {
  const reached: Family[] = [[[]], ...Array.from({ length: count }, () => [])];
  for (const [i, part] of parts.entries()) {
    const least = Math.max(1, count - (parts.length - 1 - i));
    for (let k = Math.min(count, i + 1); k >= least; k--) reached[k] = either(reached[k], both(reached[k - 1], part));
  }
  return reached[count];
}

/** Formulas that are written alike get the same number. */
export function formulaNumbering(): (formula: Expr) => number {
  const numbers = new Map<Expr, number>();
  const operators = new Map<Operator, number>();
  const byContent = new Map<string | Expr, number>();
  return (formula) => {
    for (const node of nodesOf([formula], numbers)) {
      if (numbers.has(node)) continue;
      const content =
        node.kind === 'application'
          ? `${cached(operators, node.operator, () => operators.size)}(${node.args.map((arg) => numbers.get(arg))})`
          : node.kind === 'constant'
            ? String(node.value)
            : node;
      numbers.set(
        node,
        cached(byContent, content, () => byContent.size),
      );
    }
    return numbers.get(formula) as number;
  };
}

/** The result is undefined where there are more than MAX_CUT_SETS. */
export function cutSetsOf(structure: Structure<Expr>): CutSets | undefined {
  const modes: { name: string; formula: Expr }[] = [];
  const positions = new Map<number, number>();
  const numberOf = formulaNumbering();

  function single(formula: Expr, path: readonly string[]): Family {
    return [[cached(positions, numberOf(formula), () => modes.push({ name: path.join(' / '), formula }) - 1)]];
  }

  /** The fibres break in some order, each under its share of the load among those that are left. */
  function bundle(part: Extract<Structure<Expr>, { kind: 'daniels' }>, path: readonly string[]): Family {
    function breaking(left: typeof part.strengths): Family {
      let family: Family = left.length === 0 ? [[]] : [];
      for (const fibre of left) {
        const name = [...path, fibre.name, `break ${part.strengths.length - left.length + 1}`];
        const first = single(subtract(multiply(left.length, fibre.mode), part.load), name);
        family = either(family, both(first, breaking(left.filter((other) => other !== fibre))));
        if (!family) break;
      }
      return family;
    }
    const orders = part.strengths.reduce((product, _, i) => product * (i + 1), 1);
    return orders > MAX_CANDIDATES ? undefined : breaking(part.strengths);
  }

  function familyOf(part: Structure<Expr>, path: readonly string[]): Family {
    if (part.kind === 'mode') return single(part.mode, path);
    if (part.kind === 'daniels') return bundle(part, path);
    return atLeast(
      part.count,
      part.elements.map((element) => familyOf(element.part, [...path, element.name])),
    );
  }

  const sets = familyOf(structure, []);
  return sets && { modes, sets };
}
