"""The first programme of bench/renewal.js for a million years, as a careful user of NumPy would simulate it.

It reads and prints the same JSON as with_scipy.py.
"""
import json
import sys
import time

import numpy as np

YEARS, CHUNK = 1_000_000, 50_000


def layer(x, attachment, limit):
    return np.clip(x - attachment, 0, limit)


def lognormal(random, mean, cv, size):
    variance = np.log1p(cv**2)
    return random.lognormal(np.log(mean) - variance / 2, np.sqrt(variance), size)


def totals(counts, claims, layers):
    """Each year's gross total, and its total to each layer. Only the claims that reach a layer are clipped."""
    year = np.repeat(np.arange(CHUNK), counts)
    large = claims > min(attachment for attachment, _ in layers)
    ceded = [np.bincount(year[large], layer(claims[large], *terms), CHUNK) for terms in layers]
    return np.array([np.bincount(year, claims, CHUNK), *ceded])


def cost(total, limit, deductible, reinstatements, premium):
    paid = layer(total, deductible, (reinstatements + 1) * limit)
    return premium * (1 + np.minimum(paid / limit, reinstatements)) - paid


def net_costs(random, run):
    tower = [(1e6, 4e6), (5e6, 10e6)]
    counts = random.poisson(10, CHUNK)
    both = totals(counts, (500_000 + run) * np.exp(random.standard_exponential(counts.sum()) / 1.8), tower)
    counts = random.negative_binomial(20**2 / 12, 20 / 32, CHUNK)
    both += totals(counts, lognormal(random, 3e5, 2.5, counts.sum()), tower)
    counts = random.poisson(1.5, CHUNK)
    storm = totals(counts, 6e6 * random.pareto(2.2, counts.sum()), [(6e6, 20e6)])
    attritional = lognormal(random, 20e6, 0.15, CHUNK) + random.gamma(0.08**-2, 30e6 * 0.08**2, CHUNK)
    treaties = cost(both[1], 4e6, 1e6, 3, 3.5e6) + cost(both[2], 10e6, 0, 1, 2e6) + cost(storm[1], 20e6, 0, 1, 3e6)
    return both[0] + storm[0] + attritional + treaties


def plain_years(run):
    """The mean and the 99.5% VaR of the net cost."""
    random = np.random.default_rng(run)
    net = np.concatenate([net_costs(random, run) for _ in range(YEARS // CHUNK)])
    return [net.mean(), np.quantile(net, 0.995)]


def timed(run):
    start = time.perf_counter()
    values = plain_years(run)
    return {"time": 1000 * (time.perf_counter() - start), "values": values}


print(json.dumps([timed(run) for run in json.load(sys.stdin)["inputs"]]))
