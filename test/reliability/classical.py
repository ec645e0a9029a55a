"""Prints the expected values of classical.test.ts and bounds.test.ts. Needs mpmath."""
from math import comb

from mpmath import mp, mpf, ncdf, npdf, quad, sqrt, exp, linspace, nstr

mp.dps = 30
for h, k, r in [(-5, -6, 0.9), (-5, -5, -0.5), (-12, -12, 0.3), (2, -3, -0.95)]:
    scale = ncdf((h - r * k) / sqrt(1 - r * r)) * npdf(k)
    f = lambda v: npdf(v) * ncdf((h - r * v) / sqrt(1 - r * r)) / scale
    print("bivariate", h, k, r, nstr(scale * quad(f, linspace(k - 6, k, 25)), 13))


def daniels(n, load):
    """Daniels' alternating recursion, for Weibull fibres of shape 5 and scale 1."""
    fails = [mpf(1)]
    for m in range(1, n + 1):
        p = 1 - exp(-((mpf(load) / m) ** 5))
        total = 0
        for j in range(m, 0, -1):
            total = p * (comb(m, j) * fails[m - j] - total)
        fails.append(total)
    return fails[n]


mp.dps = 1500
for n, load in [(5, 1), (50, 22), (50, 36), (300, 155), (1000, 550)]:
    print("daniels", n, load, nstr(daniels(n, load), 13))
mp.dps = 30
print("random load", nstr(quad(lambda u: npdf(u) * daniels(5, exp(u / 5)), linspace(-8, 12, 11)), 13))
