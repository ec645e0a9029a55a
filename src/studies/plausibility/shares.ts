/** The kind `share`: a number is a share if a variable's effect changes sign just where that number passes 1. */
import { mention } from '../../campaign/wording.ts';
import { type Expr, isConstant, nodesOf } from '../../formula/expression.ts';
import { cached } from '../../util/cached.ts';
import { moved, type Point, type Probe } from './probe.ts';
import { CASES_TRIED, type Finding, placeOfName, type ReviewedGroup, roughly } from './sample.ts';

/** A share a little above 1 is a usual way to make the permanent load favourable, so smaller numbers pass. */
const PER_CENT = { least: 5, greatest: 100 };
/** The sign is read this far to each side of 1, so that a change of sign elsewhere does not count. */
const BESIDE_ONE = 1e-6;

const complements = new WeakMap<Probe, number[][]>();

/** For each term such as 1 − a − b that holds no random variable, this gives the numbers in it. */
function complementsOf(probe: Probe): number[][] {
  return cached(complements, probe, () => {
    const terms = new Set<Expr>();
    for (const node of nodesOf([probe.limitState])) {
      if (node.kind !== 'application' || node.operator.name !== 'subtract') continue;
      if (isConstant(node.args[0], 1) || terms.has(node.args[0])) terms.add(node);
    }
    return [...terms]
      .filter((term) => !probe.variables.some(({ multiplier }) => probe.holds(term, multiplier)))
      .map((term) => probe.inputsOf('let', 'axis').filter((input) => probe.holds(term, input)));
  });
}

/** This says whether some load acts in proportion to the input. */
function carriesLoad(probe: Probe, point: Point, input: number): boolean {
  const [without, half] = [0, 0.5].map((share) => probe.slopes(moved(point, input, share)).roles);
  return half.some((effect, i) => effect < 0 && without[i] === 0);
}

/** This gives the variable whose effect the input reverses. A count, as in (n − 1) R, has no complement and carries no load. */
function reversedBy(probe: Probe, point: Point, input: number): number | undefined {
  const terms = complementsOf(probe).filter((numbers) => numbers.includes(input));
  // In 1 − a − b the sign changes at a = 1 only once b is 0.
  for (const numbers of [[], ...terms.filter(({ length }) => length > 1)]) {
    const base = numbers.reduce((kept, other) => moved(kept, other, 0), point);
    const [below, above] = [-1, 1].map((side) => probe.slopes(moved(base, input, 1 + side * BESIDE_ONE)).roles);
    const load = below.findIndex((effect, i) => effect < 0 && above[i] > 0);
    if (load >= 0 && (terms.length > 0 || carriesLoad(probe, base, input))) return load;
    const resistance = below.findIndex((effect, i) => effect > 0 && above[i] < 0);
    if (resistance >= 0 && terms.length > 0) return resistance;
  }
  return undefined;
}

export function* sharesInPerCent({ probe, scope, cases }: ReviewedGroup): Generator<Finding> {
  for (const input of probe.inputsOf('let', 'axis').filter((position) => probe.holds(probe.limitState, position))) {
    const large = cases.filter(({ point }) => point[input] >= PER_CENT.least && point[input] <= PER_CENT.greatest);
    for (const { point } of large.slice(0, CASES_TRIED)) {
      const reversed = reversedBy(probe, point, input);
      if (reversed === undefined) continue;
      const name = probe.nameOfInput(input);
      const place = placeOfName(scope, name);
      const message = `${mention(place)}: ${name} = ${roughly(point[input])} looks like a share in per cent, as any value above 1 reverses the sign of ${probe.variables[reversed].name} in the limit state. Write shares as fractions, such as ${roughly(point[input] / 100)}.`;
      yield { kind: 'share', place, subject: name, message };
      break;
    }
  }
}
