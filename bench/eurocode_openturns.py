"""The Eurocode study as an engineer would script it with OpenTURNS. Prints its figures as JSON.

  eurocode_openturns.py CAMPAIGN [--calibrate]

One FORM pass over the 810 cases at today's factors; with --calibrate, also the factors of format 8.12.
The numbers come from the campaign, and the formulas are written out here. Times leave out Python's start and imports.
"""
import itertools
import json
import sys
import time

import numpy as np
import openturns as ot
import yaml
from scipy.optimize import minimize

# Newer releases renamed it.
Joint = ot.JointDistribution if hasattr(ot, 'JointDistribution') else ot.ComposedDistribution

LIMIT_STATE = ot.SymbolicFunction(
    ['tR', 'R', 'tE', 'G', 'P', 'tQ', 'Q', 'z', 'aG', 'aQ'],
    ['z * tR * R - tE * ((1 - aQ) * (aG * G + (1 - aG) * P) + aQ * tQ * Q)'],
)


def lognormal(mean, cov):
    return ot.LogNormalMuSigma(mean, mean * cov).getDistribution()


def build_cases(campaign):
    common, loads, shares = campaign['variables'], campaign['cases']['load']['options'], campaign['cases']['aG']
    components = campaign['components'].values()
    total = sum(c['weight'] for c in components) * sum(load['weight'] for load in loads.values()) * len(shares)
    for component, load in itertools.product(components, loads.values()):
        let, axis = component['let'], component['cases']['aQ']
        model, action = load['variables']['θQ'], load['variables']['Q']
        strength = lognormal(1, let['VR'])
        joint = Joint([
            lognormal(let['μθ'], let['Vθ']),
            strength,
            lognormal(common['θE']['mean'], common['θE']['cov']),
            ot.Normal(1, let['VG']),
            ot.Normal(1, common['P']['cov']),
            lognormal(model['mean'], model['cov']),
            ot.GumbelMuSigma(action['mean'], action['mean'] * action['cov']).getDistribution(),
        ])
        design_strength = let.get('Rk', strength.computeQuantile(common['R']['fractile'])[0]) / let['γM']
        for aG, aQ in itertools.product(shares, np.linspace(axis['from'], axis['to'], axis['count'])):
            yield {
                'joint': joint,
                'shares': [aG, aQ],
                'weight': component['weight'] * load['weight'] / axis['count'] / total,
                # The design is z = γG · permanent + γQ · variable.
                'unit_designs': np.array([(1 - aQ) * (aG * let['Gk'] + 1 - aG), aQ * action['char']]) / design_strength,
            }


def beta(case, factors):
    margin = ot.ParametricFunction(LIMIT_STATE, [7, 8, 9], [case['unit_designs'] @ factors, *case['shares']])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(case['joint'])), ot.LessOrEqual(), 0)
    form = ot.FORM(ot.AbdoRackwitz(), event, case['joint'].getMean())
    form.run()
    return form.getResult().getHasoferReliabilityIndex()


def main(path, *flags):
    with open(path, encoding='utf-8') as file:
        campaign = yaml.safe_load(file)
    cases = list(build_cases(campaign))
    weights = np.array([case['weight'] for case in cases])
    today = [campaign['formats']['present']['factors'][name] for name in ('γG', 'γQ')]

    def betas(factors):
        return np.array([beta(case, factors) for case in cases])

    start = time.perf_counter()
    mean_beta = weights @ betas(today)
    figures = {'version': ot.__version__, 'cases': len(cases), 'mean_beta': mean_beta, 'seconds': time.perf_counter() - start}

    if '--calibrate' in flags:
        bounds = [(campaign['factors'][name]['min'], campaign['factors'][name]['max']) for name in ('γG', 'γQ')]
        start = time.perf_counter()
        best = minimize(lambda factors: weights @ (betas(factors) - campaign['target']) ** 2, today,
                        method='SLSQP', bounds=bounds, options={'eps': 1e-4, 'ftol': 1e-7})
        if not best.success:
            sys.exit(best.message)
        figures['calibration'] = {'factors': dict(zip(('γG', 'γQ'), best.x)), 'seconds': time.perf_counter() - start}
    print(json.dumps(figures))


main(*sys.argv[1:])
