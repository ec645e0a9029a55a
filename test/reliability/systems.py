"""Writes systems.json: the probabilities of linear systems, by quadrature in numpy. Run it from this folder."""
import itertools
import json

import numpy as np
from scipy.stats import norm

random = np.random.default_rng(15)


def grid(step, dimension):
    x = np.arange(-9, 9, step)
    points = np.array(list(itertools.product(x, repeat=dimension)))
    return points, norm.pdf(points).prod(axis=1) * step**dimension


def series(count):
    """Given two common variables, the modes are independent. The gradient in β follows under the integral."""
    sizes = random.choice([0.3, 0.7, 0.9, 0.97, 0.99], count)
    angles = random.uniform(-1, 1, count) * random.choice([0.1, 0.7, 3])
    loadings = np.round(sizes[:, None] * np.stack([np.cos(angles), np.sin(angles)], axis=1), 4)
    betas = np.round(random.uniform(0, 5) + random.uniform(0, 0.6, count), 3)
    spreads = np.sqrt(1 - (loadings**2).sum(axis=1))
    points, weights = grid(0.04, 2)
    margins = (betas - points @ loadings.T) / spreads
    logs = norm.logcdf(margins)
    pf = weights @ -np.expm1(logs.sum(axis=1))
    falls = weights @ (np.exp(logs.sum(axis=1, keepdims=True) - logs) * norm.pdf(margins)) / spreads
    beta = norm.isf(pf)
    return {'betas': betas.tolist(), 'loadings': loadings.tolist(), 'beta': beta, 'slopes': (falls / norm.pdf(beta)).tolist()}


def bundle(means, sds):
    """Normal fibres bear a normal load. Each fibre falls between two of the loads S/n, …, S/1, or below the first."""
    n = len(means)
    points, weights = grid(0.05, 1)
    levels = (1 + 0.15 * points) / np.arange(n, 0, -1)
    chances = [np.diff(norm.cdf((levels - mean) / sd), axis=1, prepend=0) for mean, sd in zip(means, sds)]
    pf = sum(
        weights @ np.prod([chances[i][:, k] for i, k in enumerate(places)], axis=0)
        for places in itertools.product(range(n), repeat=n)
        if all(k <= i for i, k in enumerate(sorted(places)))
    )
    return {'means': means, 'sds': sds, 'beta': norm.isf(pf)}


bundles = [
    ([0.7] * 3, [0.08] * 3),
    ([0.7, 0.7, 0.7], [0.08, 0.09, 0.08]),
    ([0.45, 0.5, 0.45, 0.5], [0.05] * 4),
    ([0.4] * 5, [0.05] * 5),
    ([0.36, 0.38, 0.4, 0.42, 0.44], [0.03, 0.06, 0.05, 0.04, 0.07]),
]
with open('systems.json', 'w') as file:
    json.dump({'series': [series(2 + k % 4) for k in range(16)], 'bundles': [bundle(*each) for each in bundles]}, file)
