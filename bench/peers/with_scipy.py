"""The benchmark's jobs as a careful user of NumPy and SciPy would write them.

Reads {"job", "inputs"} as JSON, with one input for each run, and prints each run's milliseconds and values.
"""
import json
import sys
import time
from math import erfc, exp, log, sqrt

import numpy as np
from scipy import linalg, optimize, special, stats


def quantile(sigma):
    """Rounded claims on 2^16 points, tilted against wrapping."""
    size, step = 2**16, 0.125
    index = np.arange(size)
    claim = np.diff(special.ndtr(np.log((index + 0.5) * step) / sigma), prepend=0)
    tilt = np.exp(-10 * index / size)
    cdf = np.cumsum(np.fft.irfft(np.exp(100 * (np.fft.rfft(claim * tilt) - 1))) / tilt)
    return [step * np.searchsorted(cdf, 0.999)]


def lognormal_above(sigma, x):
    """E[X^k; X > x] for k = 0, 1, 2, with mu = 10."""
    z = (log(x) - 10) / sigma
    return [exp(10 * k + (k * sigma) ** 2 / 2) * erfc((z - k * sigma) / sqrt(2)) / 2 for k in range(3)]


def change_loss(case):
    sigma, beta = case["sigma"], 0.3
    mean = exp(10 + sigma**2 / 2)

    def unspent(point, budget):
        m0, m1, m2 = lognormal_above(sigma, point)
        excess = m1 - point * m0
        sd = sqrt(m2 - 2 * point * m1 + point**2 * m0 - excess**2)
        return budget - (1 - beta * (point - mean + excess) / sd) * (excess + beta * sd)

    return [optimize.brentq(unspent, 1, 20 * mean, args=(budget,)) for budget in case["budgets"]]


def hawkes(case):
    """The two equations for the attachment and the slope, by Powell's method on closed-form moments."""
    sigma, base, decay, linear = case["sigma"], 20, 12, 1e-4
    _, mean, square = lognormal_above(sigma, 1e-9)
    kappa = decay - linear * mean
    # The state is 1, m, v, a, b, M, A, B.
    system = np.diag([0, -kappa, -2 * kappa, -kappa, -kappa, 0, 0, 0])
    for row, column, rate in [(1, 0, decay * base), (2, 1, linear**2 * square), (3, 2, 1), (4, 1, 1), (5, 1, 1), (6, 3, 2), (7, 4, 2)]:
        system[row, column] = rate
    count, a_term, b_term = (linalg.expm(system) @ [1, base, 0, 0, 0, 0, 0, 0])[5:]

    def gaps(logs, ceiling):
        a, fall = exp(logs[0]), exp(logs[1])
        top = a * (1 + fall)
        p, q = lognormal_above(sigma, a), lognormal_above(sigma, top / fall)
        kept = mean - p[1] + top * (p[0] - q[0]) - fall * (p[1] - q[1])
        cross = square - p[2] + top * (p[1] - q[1]) - fall * (p[2] - q[2])
        feedback = linear * b_term / (2 * count)
        return [log((top + a_term * kept / count + feedback * cross) / ceiling), log(fall / (feedback * kept))]

    def attachment(ceiling):
        found = optimize.root(gaps, [log(ceiling / 4), -1], args=(ceiling,))
        assert found.success
        return exp(found.x[0])

    return [attachment(loading / (2 * aversion)) for loading in case["loadings"] for aversion in case["aversions"]]


def retentions_at(ambiguity):
    """Example 5.5: the reinsurer's objective on Gauss-Legendre panels that start at the retentions."""
    theta, views = 10 / 6, [(2, 1, 1.5, 1.25), (2.5, 1.5, 2, 1.5)]
    nodes, weights = np.polynomial.legendre.leggauss(8)

    def rule(retention):
        edges = np.concatenate([retention * np.array([0, 0.05, 0.3]), retention + np.array([0, 1, 2.5, 4.5, 7, 10, 14, 19, 26])])
        halves = np.diff(edges)[:, None] / 2
        return (edges[:-1, None] + halves * (1 + nodes)).ravel(), (halves * weights).ravel()

    def log_density(x, y, scale):
        u, v = (-np.log1p(-np.exp(-z / scale)) for z in (x, y))
        total = u**theta + v**theta
        root = total ** (1 / theta)
        copula = u + v - root + (theta - 1) * (np.log(u) + np.log(v)) + (1 / theta - 2) * np.log(total) + np.log(root + theta - 1)
        return copula - (x + y) / scale - 2 * log(scale)

    own_rate = sqrt(views[0][2] / views[0][3] * views[1][2] / views[1][3])
    own_decay = (1 / views[0][3] + 1 / views[1][3]) / 2

    def cost(retentions):
        (x, dx), (y, dy) = map(rule, retentions)
        mixed = np.exp(sum(log(rate) + log_density(x[:, None], y, scale) for rate, scale, _, _ in views) / 2)
        ceded = np.maximum(x - retentions[0], 0)[:, None] + np.maximum(y - retentions[1], 0)
        total = dx @ (mixed * np.expm1(ambiguity * ceded)) @ dy / ambiguity
        for at, (rate, scale, own, own_scale) in zip(retentions, views):
            total += own_rate * exp(-own_decay * at) / (own_decay * (own_decay - ambiguity))
            total -= exp(0.5 * at) * (rate * scale * exp(-at / scale) + own * own_scale * exp(-at / own_scale))
        return total

    return optimize.minimize(cost, [2, 2], method="BFGS", options={"gtol": 1e-6}).x


JOBS = {
    "quantile": quantile,
    "change loss": change_loss,
    "hawkes": hawkes,
    "stackelberg": lambda ambiguities: np.concatenate([retentions_at(each) for each in ambiguities]),
    "gamma": lambda claims: stats.gamma.fit(claims, floc=0)[::2],
    "weibull": lambda claims: stats.weibull_min.fit(claims, floc=0)[::2],
}

request = json.load(sys.stdin)
runs = []
for given in request["inputs"]:
    given = np.array(given) if isinstance(given, list) else given
    start = time.perf_counter()
    values = JOBS[request["job"]](given)
    runs.append({"time": 1000 * (time.perf_counter() - start), "values": [float(value) for value in values]})
print(json.dumps(runs))
