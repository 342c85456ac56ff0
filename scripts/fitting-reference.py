"""Writes test/fixtures/reference/fitting.json from SciPy. Run it from the project's root after `npm run build`.

Only the claims come from Cedant, through SAMPLE, whose stream is fixed.
"""

import json
import subprocess

import numpy as np
from scipy import integrate, optimize, stats

# For each family: the parameters simulated, and SciPy's distribution for any parameters and threshold.
FAMILIES = {
    "exponential": ({"mean": 2}, lambda p, t: stats.expon(0, p[0])),
    "gamma": ({"shape": 2.5, "scale": 1}, lambda p, t: stats.gamma(p[0], 0, p[1])),
    "lognormal": ({"mu": 1, "sigma": 0.8}, lambda p, t: stats.lognorm(p[1], 0, np.exp(p[0]))),
    "weibull": ({"shape": 1.3, "scale": 2.5}, lambda p, t: stats.weibull_min(p[0], 0, p[1])),
    "lomax": ({"shape": 1.5, "scale": 3}, lambda p, t: stats.lomax(p[0], 0, p[1])),
    "gpd": ({"xi": 0.5, "scale": 2}, lambda p, t: stats.genpareto(p[0], t, p[1])),
    "burr": ({"shape1": 0.7, "shape2": 3, "scale": 2}, lambda p, t: stats.burr12(p[1], p[0], 0, p[2])),
    "loglogistic": ({"shape": 2, "scale": 2}, lambda p, t: stats.fisk(p[0], 0, p[1])),
    "invgamma": ({"shape": 2, "scale": 4}, lambda p, t: stats.invgamma(p[0], 0, p[1])),
    "invgauss": ({"mean": 3, "shape": 4}, lambda p, t: stats.invgauss(p[0] / p[1], 0, p[1])),
    "normal": ({"mean": 4, "sd": 1}, lambda p, t: stats.norm(p[0], p[1])),
    "pareto1": ({"shape": 1.2}, lambda p, t: stats.pareto(p[0], 0, t)),
}


def draw(call):
    code = f"console.log(JSON.stringify(require('.').RE.SAMPLE(...{json.dumps(call[1:])}).flat()))"
    return np.array(json.loads(subprocess.check_output(["node", "-e", code])))


def maximise(loglik, start):
    """The estimates, and their standard errors from central differences."""
    cost = lambda p: np.nan_to_num(-loglik(p), nan=1e300)
    best = optimize.minimize(cost, start, method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-11}).x
    steps = np.diag(best * 1e-4)
    bend = lambda a, b: (cost(best + a + b) - cost(best + a - b) - cost(best - a + b) + cost(best - a - b)) / 4
    information = np.array([[bend(a, b) for a in steps] for b in steps])
    return best, np.sqrt(np.diag(steps @ np.linalg.inv(information) @ steps))


def distances(below, top, count):
    """Kolmogorov-Smirnov, and Anderson-Darling as the integral that defines it, up to the probability `top`."""
    edges = np.concatenate([[0], np.sort(below), [top]])
    spans = list(enumerate(zip(edges, edges[1:])))
    ks = max(abs(i / count - end) for i, span in spans for end in span)
    area = sum(integrate.quad(lambda u: (i / count - u) ** 2 / (u * (1 - u)), *span)[0] for i, span in spans)
    return ks, count * area


def case(call, expect, rel):
    return {"call": call, "expect": [[float(f"{value:.10g}") for value in expect]], "rel": rel, "source": "SciPy"}


def severity_cases(family, threshold, limit):
    truth, make = FAMILIES[family]
    values = [*truth.values(), *([1] if family == "pareto1" else [])]
    sample = ["SAMPLE", f"{family}({', '.join(map(str, values))})", 400, 7]
    claims = draw(sample)
    exact = claims[(claims >= threshold) & (claims < (limit or np.inf))]
    censored = (claims >= (limit or np.inf)).sum()
    count = len(exact) + censored

    def loglik(p):
        loss = make(p, threshold)
        bounds = (censored and censored * loss.logsf(limit)) - (threshold and count * loss.logsf(threshold))
        return loss.logpdf(exact).sum() + bounds

    best, errors = maximise(loglik, list(truth.values()))
    loss, height, free = make(best, threshold), loglik(best), len(best)
    below = lambda x: 1 - loss.sf(x) / (loss.sf(threshold) if threshold else 1)
    fit = lambda fields: ["FIT", {"call": sample}, family, [fields], threshold, limit]
    statistics = [height, 2 * free - 2 * height, free * np.log(count) - 2 * height]
    statistics += distances(below(exact), below(limit or np.inf), count)
    yield case(fit([*truth, "loglik", "aic", "bic", "ks", "anderson_darling"]), [*best, *statistics], 1e-5)
    yield case(fit([f"{name}_se" for name in truth] + ["count"]), [*errors, count], 1e-4)


def count_case():
    counts = [14, 9, 23, 11, 31, 17, 8, 20, 0, 26]
    loglik = lambda p: stats.nbinom.logpmf(counts, p[0] ** 2 / (p[1] - p[0]), p[0] / p[1]).sum()
    best, errors = maximise(loglik, [15, 80])
    ratio = 2 * (loglik(best) - stats.poisson.logpmf(counts, np.mean(counts)).sum())
    fields = ["mean", "variance", "mean_se", "variance_se", "loglik", "p_value"]
    return case(["FIT_COUNTS", [counts], [fields]], [*best, *errors, loglik(best), stats.chi2.sf(ratio, 1) / 2], 1e-5)


cases = [
    each
    for family in FAMILIES
    for threshold, limit in [(0, None), (0, 5.5), (1.2, None), (1.2, 5.5)]
    if threshold or family != "pareto1"
    for each in severity_cases(family, threshold if family != "normal" or not threshold else 3, limit)
]
with open("test/fixtures/reference/fitting.json", "w") as file:
    file.write("[\n" + ",\n".join(json.dumps(each) for each in [*cases, count_case()]) + "\n]\n")
