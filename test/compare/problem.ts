/** One lognormal R − Q problem, designed from the means by z·R.k / γ ≥ Q.k, has its β and its factor in closed form. */
export const START = { target: 3.8, VR: 0.1, VQ: 0.2, bias: 1, load: 1 };

export function campaign(changed = {}, more = {}) {
  const { target, VR, VQ, bias, load } = { ...START, ...changed };
  return {
    target,
    variables: {
      R: { dist: 'lognormal', bias, cov: VR },
      Q: { dist: 'lognormal', bias: load, cov: VQ },
    },
    design: 'z',
    checks: { strength: 'z * R.k / γ >= Q.k' },
    limit_state: 'z * R - Q',
    factors: { γ: { value: 2, min: 0.5, max: 20 } },
    ...more,
  };
}

/** ln(z R / Q) is normal, with the mean ln γ + shift and this standard deviation. */
function margin(changed) {
  const { VR, VQ, bias, load } = { ...START, ...changed };
  const [r, q] = [Math.log(1 + VR ** 2), Math.log(1 + VQ ** 2)];
  return { shift: Math.log(bias / load) - r / 2 + q / 2, sd: Math.sqrt(r + q) };
}

export function optimum(changed) {
  const { shift, sd } = margin(changed);
  return Math.exp((changed.target ?? START.target) * sd - shift);
}

export function betaAt(factor: number, changed) {
  const { shift, sd } = margin(changed);
  return (Math.log(factor) + shift) / sd;
}

function orders(items: string[]): string[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item) => orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));
}

/** This is Shapley's definition (1953): the effect of one change, averaged over every order of all. */
export function shapley(value, changed, key: string) {
  const at = (keys: string[]) => value(Object.fromEntries(keys.map((name) => [name, changed[name]])));
  const all = orders(Object.keys(changed));
  const effects = all.map(
    (order) => at(order.slice(0, order.indexOf(key) + 1)) - at(order.slice(0, order.indexOf(key))),
  );
  return effects.reduce((sum, effect) => sum + effect) / all.length;
}

export const PATHS = {
  target: 'target',
  VR: 'variables.R.cov',
  VQ: 'variables.Q.cov',
  bias: 'variables.R.bias',
  load: 'variables.Q.bias',
};

export const moveOf = (comparison, name: string, kind = 'factor', format = 0) =>
  comparison.formats[format].moves.find((move) => move.name === name && move.kind === kind);

export function shareOf(comparison, move, path: string) {
  const { change } = comparison.differences.find((difference) => difference.path === path);
  return move.explanation.shares.find((share) => share.change === change).share;
}

/** The paths of each change, in alphabetical order. */
export const groupsOf = ({ changes, differences }) =>
  changes.map(({ id }) => differences.flatMap(({ change, path }) => (change === id ? path : [])).sort()).sort();
