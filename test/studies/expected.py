"""Recomputes calibrations/ without gammacal, with the models typed from the published tables.

FORM is scipy's SLSQP on |u|², and the calibration is its least_squares on β − βt.
Run: python3 test/studies/expected.py > test/studies/expected.json
"""
import json
from itertools import product

import numpy as np
from scipy import integrate, optimize, special


# A variable is a function from a standard normal u to x.
def normal(mean, cov):
    return lambda u: mean * (1 + cov * u)


def lognormal(mean, cov):
    s = np.sqrt(np.log1p(cov**2))
    return lambda u: mean * np.exp(s * u - s * s / 2)


def gumbel(mean, cov):
    return lambda u: mean * (1 - cov * np.sqrt(6) / np.pi * (np.euler_gamma + np.log(-special.log_ndtr(u))))


def weibull(mean, cov):
    k = optimize.brentq(lambda k: special.gamma(1 + 2 / k) / special.gamma(1 + 1 / k) ** 2 - 1 - cov**2, 1, 50)
    return lambda u: mean / special.gamma(1 + 1 / k) * (-special.log_ndtr(-u)) ** (1 / k)


U05, U98 = special.ndtri([0.05, 0.98])


def strength(char, cov):
    return lognormal(char / lognormal(1, cov)(U05), cov)


def design_point(ratio, *variables):
    """u* for failure where ratio(x), resistance over load, falls below 1."""
    surface = {"type": "eq", "fun": lambda u: np.log(ratio(*(x(v) for x, v in zip(variables, u))))}
    found = optimize.minimize(lambda u: u @ u / 2, np.zeros(len(variables)), jac=lambda u: u, method="SLSQP",
                              constraints=surface, options={"ftol": 1e-12, "maxiter": 300})
    assert found.success, found.message
    return found.x


def form(ratio, *variables):
    return np.linalg.norm(design_point(ratio, *variables))


def run(cases, target, **factors):
    """cases(**factors) yields (weight, β). Any factors given are the start of a calibration."""
    def at(x):
        w, beta = np.array(list(cases(**dict(zip(factors, x))))).T
        return w / w.sum(), beta

    def residuals(x):
        w, beta = at(x)
        return np.sqrt(w) * (beta - target)

    x = list(factors.values())
    if factors:
        found = optimize.least_squares(residuals, x, diff_step=1e-5, ftol=1e-11)
        assert found.success and np.linalg.cond(found.jac) < 100, "the factors are not determined"
        x = found.x
    w, beta = at(x)
    summary = {"mean_beta": w @ beta, "sd_beta": np.sqrt(w @ (beta - w @ beta) ** 2)}
    return {name: round(float(value), 5) for name, value in {**dict(zip(factors, x)), **summary}.items()}


def sako(γG=1.35, γEnvironmental=1.5, γImposed=1.5, γS=1.15, γGlulam=1.25):
    def concrete(Ed):
        stress = 0.01 * 500 / γS
        z = np.sqrt(Ed / (300 * stress * (1 - stress / (2 * 30 / 1.5))))
        return (lambda fc, fy, b, d: 3 * z * fy * (d - 3 * z * fy / (2 * b * fc)),
                [strength(30, 0.1), strength(500, 0.04), normal(300, 0.02), normal(z, 0.02)])

    def steel(Ed):
        z = (Ed / 355 - 6 * 376**2 / 4) / (12 * 388)
        return (lambda fy, b, h, tf, tw: fy * (b * tf * (h - tf) + tw * (h - 2 * tf) ** 2 / 4),
                [strength(355, 0.05), normal(z, 0.01), normal(400, 0.01), normal(12, 0.04), normal(6, 0.04)])

    def glulam(Ed):
        z = np.sqrt(6 * Ed * γGlulam / (28 * 160))
        return lambda fm, b, h: fm * b * h * h / 6, [strength(28, 0.15), normal(160, 0.01), normal(z, 0.01)]

    for beam, w, VG, shares in [(concrete, 0.45, 0.06, [0.1, 0.3, 0.5]), (steel, 0.4, 0.02, [0.3, 0.5, 0.7]),
                                (glulam, 0.15, 0.06, [0.4, 0.6, 0.8])]:
        for χ, (γQ, VQ) in product(shares, [(γEnvironmental, 0.4), (γImposed, 0.2)]):
            R, section = beam(200e6 * (γG * (1 - χ) + γQ * χ))
            yield w, form(lambda θ, G, P, Q, *x: θ * R(*x) / 200e6 / ((1 - χ) * (0.4 * G + 0.6 * P) + χ * Q),
                          normal(1, 0.05), normal(1, VG), normal(1, 0.1), gumbel(1 / gumbel(1, VQ)(U98), VQ), *section)


def proqua(pair):
    def cases(γM=1.0):
        actions = [(0.5, 0.7, gumbel(0.6, 0.35)), (0.3, 0.6, gumbel(0.7, 0.35)), (0.2, 0.5, gumbel(1.1, 0.3))]
        for (w, ψ0, load), χ in product(actions, np.linspace(0.1, 0.7, 7)):
            Gd, Qd = 1.35 * (1 - χ), 1.5 * χ
            z = γM * (max(Gd + ψ0 * Qd, 0.85 * Gd + Qd) if pair else Gd + Qd)
            yield w, form(lambda θR, W, fy, θE, G, Q: z * θR * W * fy / (θE * ((1 - χ) * G + χ * Q)),
                          normal(1.15, 0.05), normal(0.99, 0.04), lognormal(1 / (1 - 2 * 0.08), 0.08),
                          normal(1, 0.1), normal(1, 0.1), load)
    return cases


def baravalle(γG=1.35, γQ=1.5, **own):
    # weight, γM, mean and CoV of the model, CoV of the strength, CoV of self-weight, least and greatest χ
    materials = [(0.3, 1.0, 1, 0.05, 0.07, 0.04, 0.3, 0.8), (0.15, 1.5, 1, 0.1, 0.15, 0.05, 0.1, 0.7),
                 (0.35, 1.15, 1, 0.1, 0.07, 0.05, 0.1, 0.7), (0.05, 1.25, 1, 0.1, 0.15, 0.1, 0.2, 0.8),
                 (0.05, 1.3, 1, 0.1, 0.2, 0.1, 0.2, 0.8), (0.1, 1.5, 1.16, 0.175, 0.16, 0.065, 0.1, 0.7)]
    actions = [("γWind", 0.4, lognormal(0.79, 0.24), 1.095, gumbel(1, 0.25)),
               ("γSnow", 0.1, lognormal(1, 0.3), 1.3, gumbel(1, 0.4)),
               ("γImposed", 0.5, lognormal(1, 0.1), 1, gumbel(1, 0.53))]
    for index, (w, γM, μθ, Vθ, VR, VG, low, high) in enumerate(materials):
        Rk = 1 - 2 * VR if index == 0 else lognormal(1, VR)(U05)
        for (name, share, model, θk, load), χ in product(actions, np.linspace(low, high, 3)):
            z = γM / (μθ * Rk) * (γG * (1 - χ) + own.get(name, γQ) * χ * θk * load(U98))
            yield w * share, form(lambda θ, R, G, P, θQ, Q: z * θ * R / ((1 - χ) * (0.6 * G + 0.4 * P) + χ * θQ * Q),
                                  lognormal(μθ, Vθ), lognormal(1, VR), normal(1, VG), normal(1, 0.1), model, load)


def iec(**factors):
    loads = [(1.25, weibull(1, 0.15)), (1.35, gumbel(1, 0.2))]
    for Vδ, (γf, load), VR in product([5, 10, 15, 20], loads, [0.05, 0.1, 0.15, 0.2]):
        z = factors[f"γM{Vδ}"] * γf * load(U98)
        yield 1, form(lambda R, δ, *x: z * δ * R / np.prod(x), strength(1, VR), lognormal(1, Vδ / 100), load,
                      lognormal(1, 0.05), lognormal(1, 0.15), gumbel(1, 0.1), lognormal(1, 0.03))


def fatigue(beta, *stress_covs):
    """Closed form: ln Δ + ln(C / Ck) + 3 ln γ − 3 ln B is normal."""
    C, Δ, B = np.log1p(0.58**2), np.log1p(0.3**2), np.log1p(np.square(stress_covs)).sum()
    return round(float(np.exp((beta * np.sqrt(C + Δ + 9 * B) - 2 * np.sqrt(C) + Δ / 2 - 3 * B / 2) / 3)), 5)


def combination(γQ=1.5, γW=1.5, ψ0Q=0.7, ψ0W=0.6):
    def companion(law):
        """The maximum over one of the imposed load's 10 intervals: F^(1/10)."""
        return lambda u: law(special.ndtri_exp(10 * special.log_ndtr(u)))

    Q, W = gumbel(1, 0.26), gumbel(1, 0.14)
    for χ, κ in product([0.3, 0.5, 0.7], np.linspace(0, 1, 6)):
        Qd, Wd = γQ * χ * (1 - κ) * 1.35, γW * χ * κ * 1.08341
        z = 1.1 * (1.35 * (1 - χ) + max(Qd + ψ0W * Wd, ψ0Q * Qd + Wd))
        yield 1, min(form(lambda R, G, θQ, θW, Q, W: z * R / ((1 - χ) * G + χ * ((1 - κ) * θQ * Q + κ * θW * W)),
                          strength(1, 0.12), normal(1, 0.1), lognormal(1, 0.1), lognormal(0.97, 0.26), *loads)
                     for loads in [(Q, companion(W)), (companion(Q), W)])


def systems(kind):
    """One member of the study. The series is first-order, and the brittle bundle exact."""
    R, shared = strength(1, 0.2), [lognormal(1, 0.1), normal(1, 0.1), gumbel(0.6, 0.35)]

    def beta(z, χ):
        def point(resistance):
            return design_point(lambda θ, G, Q, *r: z * θ * resistance(*r) / ((1 - χ) * G + χ * Q), *shared, R, R, R)

        if kind == "γOne":
            return np.linalg.norm(point(lambda *r: r[0]))
        if kind == "γDuctile":
            return np.linalg.norm(point(lambda *r: sum(r) / 3))
        if kind == "γModes":
            points = np.array([point(lambda *r: reserve * r[i]) for i, reserve in enumerate([1, 1.05, 1.1])])
            b = np.linalg.norm(points, axis=1)
            ρ = (points / b[:, None]) @ (points / b[:, None]).T
            # Any three positive correlations of this size are those of one common factor t.
            a = np.sqrt([ρ[i, j] * ρ[i, k] / ρ[j, k] for i, j, k in [(0, 1, 2), (1, 0, 2), (2, 0, 1)]])
            return -special.ndtri(integrate.quad(lambda t: np.exp(-t * t / 2) / np.sqrt(2 * np.pi) * -np.expm1(
                special.log_ndtr((b - a * t) / np.sqrt(1 - a * a)).sum()), -9, 9, epsabs=1e-14)[0])
        u = np.linspace(-7, 7, 71)
        w = np.exp(-u * u / 2) / np.exp(-u * u / 2).sum()
        θ, G, Q = np.meshgrid(*(x(u) for x in shared), indexing="ij")
        load = np.maximum(3 * ((1 - χ) * G + χ * Q) / (θ * z), 1e-9)
        a, b, c = (special.ndtr(np.log(load / n / R(0)) / np.log(R(1) / R(0))) for n in [3, 2, 1])
        return -special.ndtri((6 * a * b * c - 3 * a * a * c - 3 * a * b * b + a**3) @ w @ w @ w)

    def cases(**factors):
        for χ in [0.2, 0.4, 0.6]:
            yield 1, beta(factors[kind] * (1.35 * (1 - χ) + 1.5 * χ), χ)

    return run(cases, 3.8, **{kind: 1.2})[kind]


print(json.dumps({
    "sako-beams": {
        "present": run(sako, 4.7),
        "calibrated": run(sako, 4.7, γG=1.3, γEnvironmental=2, γImposed=1.6, γS=1.1, γGlulam=1.1)},
    "proqua-steel": {
        "6.10": run(proqua(False), 3.8), "6.10a/b": run(proqua(True), 3.8),
        "6.10 calibrated": run(proqua(False), 3.8, γM=1), "6.10a/b calibrated": run(proqua(True), 3.8, γM=1)},
    "baravalle-materials": {
        "present": run(baravalle, 4.7), "calibrated": run(baravalle, 4.7, γG=1.3, γQ=1.7),
        "per action": run(baravalle, 4.7, γG=1.3, γWind=1.7, γSnow=1.7, γImposed=1.7)},
    "iec-61400-materials": {"default": run(iec, 3.3, γM5=1.2, γM10=1.2, γM15=1.2, γM20=1.2)},
    "jcss-fatigue": {"default": {
        "γNominalInspected": fatigue(1.5, 0.1), "γNominalHidden": fatigue(3.8, 0.1),
        "γHotSpotInspected": fatigue(1.5, 0.1, 0.2), "γHotSpotHidden": fatigue(3.8, 0.1, 0.2)}},
    "combination-factors": {
        "present": run(combination, 3.8), "calibrated": run(combination, 3.8, γQ=1.5, γW=1.7, ψ0Q=0.2, ψ0W=0.2)},
    "system-factors": {"default": {kind: systems(kind) for kind in ["γOne", "γModes", "γDuctile", "γBrittle"]}},
}, ensure_ascii=False, indent=2))
