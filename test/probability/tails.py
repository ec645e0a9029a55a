"""Writes tails.json: quantiles F^-1(Phi(u)) at 60 digits with mpmath. Run: python3 test/probability/tails.py"""
import json
from pathlib import Path

import mpmath as mp

mp.mp.dps = 60
POINTS = [-37, -20, -8, -3, -0.5, 0, 1, 4, 8, 20, 37]


def bisect(increasing, low, high):
    low, high = mp.mpf(low), mp.mpf(high)
    for _ in range(75):
        middle = (low + high) / 2
        low, high = (low, middle) if increasing(middle) > 0 else (middle, high)
    return low


def tail_excess(tail, p, q):
    """tail - p, where q = 1 - p."""
    return tail - p if p < q else q - (1 - tail)


def minus_log(p, q):
    return -mp.log(p) if p < q else -mp.log1p(-q)


def power_of(cov, low, high):
    sign = 1 if high > 0 else -1
    return bisect(lambda t: sign * (mp.gamma(1 + 2 * t) / mp.gamma(1 + t) ** 2 - 1 - cov**2), low, high)


def gamma_quantile(a, p, q):
    def excess(w):
        x = a * mp.exp(w)
        if x > a:
            return -tail_excess(mp.exp(a * mp.log(x) - x - mp.loggamma(a)) * upper_sum(x), q, p)
        lower_sum = mp.hyp1f1(1, a + 1, x, maxterms=10**6)
        return tail_excess(mp.exp(a * mp.log(x) - x - mp.loggamma(a + 1)) * lower_sum, p, q)

    def upper_sum(x):
        if a < 1000:
            return mp.gammainc(a, x) * mp.exp(x - a * mp.log(x))
        total, term, k = 0, 1 / x, 1
        while term > total * 1e-40:
            total, term, k = total + term, term * (a - k) / x, k + 1
        return total

    return mp.exp(bisect(excess, *((-1, 1) if a > 10000 else (-8000, 10))))


def beta_logit(a, b, p, q):
    def cdf(a, b, t):
        x = 1 / (1 + mp.exp(-t))
        return x**a * (1 + mp.exp(t)) ** -b / (a * mp.beta(a, b)) * mp.hyp2f1(a + b, 1, a + 1, x, maxterms=10**6)

    def excess(t):
        return tail_excess(cdf(a, b, t), p, q) if t < mp.log(a / b) else -tail_excess(cdf(b, a, -t), q, p)

    return bisect(excess, -80000, 80001)


def quantile(dist, keys, u):
    k = {key: mp.mpf(value) for key, value in keys.items()}
    p, q = mp.ncdf(u), mp.ncdf(-u)
    if "max_of" in k:
        log = -minus_log(p, q) / k["max_of"]
        p, q = mp.exp(log), -mp.expm1(log)
    if "min_of" in k:
        log = -minus_log(q, p) / k["min_of"]
        q, p = mp.exp(log), -mp.expm1(log)
    mean, lower = k["mean"], k.get("lower", 0)
    sd = k["sd"] if "sd" in k else k["cov"] * abs(mean)
    cov = sd / (mean - lower)
    if dist in ("normal", "lognormal"):
        v = bisect(lambda v: mp.ncdf(v) - p if p < q else q - mp.ncdf(-v), -200, 200)
        if dist == "normal":
            return mean + sd * v
        s = mp.sqrt(mp.log1p(cov**2))
        return lower + (mean - lower) * mp.exp(s * v - s * s / 2)
    if dist == "gumbel":
        return mean - sd * mp.sqrt(6) / mp.pi * (mp.euler + mp.log(minus_log(p, q)))
    if dist == "gumbel-min":
        return mean + sd * mp.sqrt(6) / mp.pi * (mp.euler + mp.log(minus_log(q, p)))
    if dist == "weibull":
        t = power_of(cov, 0, 20)
        return lower + (mean - lower) * minus_log(q, p) ** t / mp.gamma(1 + t)
    if dist == "frechet":
        t = power_of(cov, -0.5, 0)
        return mean * minus_log(p, q) ** t / mp.gamma(1 + t)
    if dist == "exponential":
        return (mean - sd) + sd * minus_log(q, p)
    if dist == "uniform":
        return mean + sd * mp.sqrt(3) * (p - q)
    if dist == "gamma":
        return lower + (mean - lower) * gamma_quantile(1 / cov**2, p, q)
    width = k["upper"] - lower
    share = (mean - lower) / width
    total = share * (1 - share) * (width / sd) ** 2 - 1
    odds = mp.exp(beta_logit(share * total, (1 - share) * total, p, q))
    return (lower + k["upper"] * odds) / (1 + odds)


LAWS = [
    ("normal", dict(mean=-3, cov=0.21)),
    ("normal", dict(mean=3, sd=1.1, max_of=50)),
    ("normal", dict(mean=3, sd=1.1, min_of=0.1)),
    ("lognormal", dict(mean=300, cov=0.1)),
    ("lognormal", dict(mean=3, sd=4, lower=1, max_of=0.02)),
    ("gumbel", dict(mean=150, cov=0.25)),
    ("gumbel", dict(mean=1, cov=0.25, max_of=1e6)),
    ("gumbel", dict(mean=1, cov=0.25, min_of=2.5)),
    ("gumbel-min", dict(mean=10, sd=2)),
    ("frechet", dict(mean=2, cov=0.3)),
    ("frechet", dict(mean=2, cov=0.001)),
    ("frechet", dict(mean=2, cov=3)),
    ("weibull", dict(mean=2, cov=0.001)),
    ("weibull", dict(mean=2, cov=3)),
    ("weibull", dict(mean=5, sd=1, lower=2, min_of=12.5)),
    ("exponential", dict(mean=2, cov=1)),
    ("uniform", dict(mean=2, sd=0.5)),
    *[("gamma", dict(mean=2, cov=cov)) for cov in (0.003, 0.049, 0.051, 0.4, 3)],
    ("gamma", dict(mean=5, sd=1, lower=2, max_of=7.5)),
    *[("beta", dict(mean=3, sd=sd, lower=0, upper=10)) for sd in (0.1, 0.11, 1.5, 4)],
    ("beta", dict(mean=-0.01, sd=0.02, lower=-1, upper=0)),
]

rows = [
    json.dumps({"dist": dist, "keys": keys, "points": [[u, float(quantile(dist, keys, u))] for u in POINTS]})
    for dist, keys in LAWS
]
Path(__file__).with_name("tails.json").write_text("[\n" + ",\n".join(rows) + "\n]\n")
