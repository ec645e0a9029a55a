"""Recomputes the problems of 3-benchmark.yaml without gammacal. Needs numpy, scipy and PyYAML.

  benchmark_references.py [NAME...]

β is the least distance that SLSQP reaches from many failed points. pf is a quasi-Monte Carlo integral over a widened
normal density; its standard error comes from independent scramblings.
"""
import re
import sys
from functools import reduce
from pathlib import Path

import numpy as np
import yaml
from scipy import optimize, special, stats

FUNCTIONS = {
    'sqrt': np.sqrt, 'exp': np.exp, 'sin': np.sin, 'abs': np.abs, 'pi': np.pi, 'where': np.where,
    'min': lambda *terms: reduce(np.minimum, terms), 'max': lambda *terms: reduce(np.maximum, terms),
}
MOST_VARIABLES = 7  # The larger problems have closed forms, or reduce to one integral.
SCRAMBLINGS, POINTS, STARTS = 4, 2**20, 30


def from_standard(law):
    number = {key: float(value) for key, value in law.items() if key != 'dist'}
    if law['dist'] == 'uniform':
        return lambda u: number['lower'] + (number['upper'] - number['lower']) * special.ndtr(u)
    mean, sd = number['mean'], number['sd']
    log_sd, scale = np.sqrt(np.log1p((sd / (mean or 1)) ** 2)), sd * np.sqrt(6) / np.pi
    return {
        'normal': lambda u: mean + sd * u,
        'lognormal': lambda u: mean * np.exp(log_sd * u - log_sd**2 / 2),
        'gumbel': lambda u: mean - scale * (np.euler_gamma + np.log(-special.log_ndtr(u))),
    }[law['dist']]


def named_laws(variables):
    for key, law in variables.items():
        span = re.fullmatch(r'x(\d+)\.\.x(\d+)', key)
        for name in [f'x{i}' for i in range(int(span[1]), int(span[2]) + 1)] if span else [key]:
            yield name, law


def margin_of(formula, laws):
    code = compile(formula.replace('^', '**').replace('if(', 'where('), 'limit_state', 'eval')
    maps = {name: from_standard(law) for name, law in laws.items()}
    return lambda u: eval(code, {**FUNCTIONS, **{name: maps[name](row) for name, row in zip(maps, u)}})


def nearest_distance(margin, n):
    random = np.random.default_rng(1)
    points = random.normal(size=(n, 200_000)) * random.uniform(0.5, 3, 200_000)
    failed = points[:, margin(points) <= 0]
    closest = np.argsort((failed**2).sum(0))[: 100 * STARTS : 100]
    size = abs(margin(np.zeros(n)))
    # Every failed point that a search visits bounds β, which also serves where the margin jumps.
    distances = []

    def failure(u):
        value = float(margin(u)) / size
        if value <= 1e-9:
            distances.append(np.linalg.norm(u))
        return -value

    for start in failed[:, closest].T:
        optimize.minimize(lambda u: u @ u, start, jac=lambda u: 2 * u, method='SLSQP', tol=1e-12,
                          constraints={'type': 'ineq', 'fun': failure})
    return min(distances)


def probability(margin, n, beta):
    width = np.sqrt(1 + beta**2 / n)
    estimates = []
    for seed in range(SCRAMBLINGS):
        v = special.ndtri(stats.qmc.Sobol(n, seed=seed).random(POINTS).T + 2.0**-32)
        weights = width**n * np.exp((1 - width**2) * (v**2).sum(0) / 2)
        estimates.append(np.mean(weights * (margin(width * v) <= 0)))
    return np.mean(estimates), stats.sem(estimates)


for problem in yaml.safe_load(Path(__file__).with_name('3-benchmark.yaml').read_text(encoding='utf-8')):
    laws = dict(named_laws(problem['campaign']['variables']))
    if len(laws) > MOST_VARIABLES or (sys.argv[1:] and problem['name'] not in sys.argv[1:]):
        continue
    margin = margin_of(problem['campaign']['limit_state'], laws)
    beta = nearest_distance(margin, len(laws))
    pf, error = probability(margin, len(laws), beta)
    print(f'{problem["name"]}: β {beta:.5f}, pf {pf:.4e} ± {error / pf:.2%}', flush=True)
