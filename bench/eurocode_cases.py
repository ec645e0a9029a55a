"""The cases of the Eurocode study as arrays. The numbers come from the campaign, and the formulas are written out here."""
import itertools

import numpy as np
import yaml
from scipy.special import ndtri


def read(path):
    with open(path, encoding='utf-8') as file:
        return yaml.safe_load(file)


def todays_factors(campaign):
    return [campaign['formats']['present']['factors'][name] for name in ('γG', 'γQ')]


def log_moments(mean, cov):
    """The mean and standard deviation of ln X, for a lognormal X."""
    sigma = np.sqrt(np.log1p(cov**2))
    return np.log(mean) - sigma**2 / 2, sigma


def blocks(campaign):
    """One block for each component and load. Its cases share the variables, which are given as (mean, cov)."""
    common, loads, shares = campaign['variables'], campaign['cases']['load']['options'], campaign['cases']['aG']
    components = campaign['components'].values()
    total = sum(c['weight'] for c in components) * sum(load['weight'] for load in loads.values()) * len(shares)
    for component, load in itertools.product(components, loads.values()):
        let, axis = component['let'], component['cases']['aQ']
        model, action = load['variables']['θQ'], load['variables']['Q']
        mu, sigma = log_moments(1, let['VR'])
        design_strength = let.get('Rk', np.exp(mu + sigma * ndtri(common['R']['fractile']))) / let['γM']
        aQ, aG = (grid.ravel() for grid in np.meshgrid(np.linspace(axis['from'], axis['to'], axis['count']), shares))
        yield {
            'θR': (let['μθ'], let['Vθ']),
            'R': (1, let['VR']),
            'θE': (common['θE']['mean'], common['θE']['cov']),
            'G': (1, let['VG']),
            'P': (1, common['P']['cov']),
            'θQ': (model['mean'], model['cov']),
            'Q': (action['mean'], action['cov']),
            'aG': aG,
            'aQ': aQ,
            'weight': component['weight'] * load['weight'] / axis['count'] / total,
            # The design is z = γG · permanent + γQ · variable.
            'unit_designs': np.stack([(1 - aQ) * (aG * let['Gk'] + 1 - aG), aQ * action['char']], 1) / design_strength,
        }
