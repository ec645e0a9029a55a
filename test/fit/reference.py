"""Writes reference.json: made-up strengths, and their fits by scipy's general-purpose optimisers."""
import json
from pathlib import Path

import numpy as np
from scipy import optimize, stats

x = np.sort(np.round(20 + 25 * np.random.default_rng(7).weibull(2.4, 60), 2))
n = len(x)
p = np.arange(1, n + 1) / (n + 1)
# The law from free parameters, those parameters' names, and a start.
LAWS = {
    "normal": (stats.norm, ["mean", "sd"], [40, 10]),
    "lognormal": (lambda m, s: stats.lognorm(s, 0, m), ["median", "log_sd"], [40, 0.2]),
    "gumbel": (stats.gumbel_r, ["location", "scale"], [37, 8]),
    "frechet": (lambda k, s: stats.invweibull(k, 0, s), ["shape", "scale"], [5, 37]),
    "gamma": (lambda k, s: stats.gamma(k, 0, s), ["shape", "scale"], [20, 2]),
    "weibull": (lambda k, s: stats.weibull_min(k, 0, s), ["shape", "scale"], [5, 45]),
    "weibull3": (lambda k, s, a: stats.weibull_min(k, a, s), ["shape", "scale", "lower"], [2.4, 25, 19]),
}


def cost(method, name, law):
    if method == "likelihood":
        return -law.logpdf(x).sum()
    if method == "moments":
        skew = law.stats("s") - stats.skew(x, bias=False) if name == "weibull3" else 0
        return (law.mean() - x.mean()) ** 2 + (law.std() - x.std(ddof=1)) ** 2 + skew**2
    part = slice(0, 24) if method == "lower" else slice(n - 24, n)
    axis = np.log if name in ("lognormal", "frechet", "gamma", "weibull") else np.array
    return ((axis(x[part]) - axis(law.ppf(p[part]))) ** 2).sum()


def fitted(method, name):
    make, keys, start = LAWS[name]
    options = {"xatol": 1e-9, "fatol": 1e-12, "maxiter": 5000, "maxfev": 5000}
    best = optimize.minimize(lambda t: cost(method, name, make(*t)), start, method="Nelder-Mead", options=options)
    assert best.success
    law = make(*best.x)
    values = {f"parameters.{key}": value for key, value in zip(keys, best.x)}
    values |= {"mean": law.mean(), "sd": law.std(), "characteristic": law.ppf(0.98 if method == "upper" else 0.05)}
    if method == "likelihood":
        terms = (2 * np.arange(n) + 1) * (law.logcdf(x) + law.logsf(x[::-1]))
        values |= {"ks": stats.kstest(x, law.cdf).statistic, "anderson_darling": -n - terms.mean()}
        values |= {"log_likelihood": -best.fun, "aic": 2 * len(keys) + 2 * best.fun}
    return {key: float(f"{value:.8g}") for key, value in values.items()}


reference = {
    "values": list(x),
    "fractile": np.quantile(x, 0.05, method="weibull"),
    "student": [[q, v, stats.t.ppf(q, v)] for q in (0.001, 0.05, 0.98) for v in (2, 9, 335, 100000)],
    "fits": {m: {name: fitted(m, name) for name in LAWS} for m in ("likelihood", "moments", "lower", "upper")},
}
Path(__file__).with_suffix(".json").write_text(json.dumps(reference))
