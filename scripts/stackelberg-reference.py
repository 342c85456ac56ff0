"""Writes test/fixtures/reference/stackelberg-scipy.json: equilibria by brute force, sharing no code with Cedant.

The reinsurer's objective is summed on a product of Gauss-Legendre panels, with the copula densities as textbooks
print them, and maximised by a grid and then Nelder-Mead. Run: python3 scripts/stackelberg-reference.py
"""
import itertools
import json
from pathlib import Path

import numpy as np
from scipy import optimize, stats

FAMILIES = {
    "exponential": lambda mean: stats.expon(scale=mean),
    "gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
    "weibull": lambda shape, scale: stats.weibull_min(shape, scale=scale),
    "lognormal": lambda mu, sigma: stats.lognorm(sigma, scale=np.exp(mu)),
    "lomax": lambda shape, scale: stats.lomax(shape, scale=scale),
}


def split(text):
    name, _, rest = text.partition("(")
    return name, [float(x) for x in rest.rstrip(")").split(",") if x]


def law(text):
    name, values = split(text)
    return FAMILIES[name](*values)


def rule(edges, order):
    x, w = np.polynomial.legendre.leggauss(order)
    edges = np.unique(edges)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + x)).ravel(), (half * w).ravel()


def log_copula(text, below, above):
    name, values = split(text)
    n = len(below)
    if name == "independent":
        return 0
    (p,) = values
    if name == "gaussian":
        x = [np.where(u < 0.5, stats.norm.ppf(u), stats.norm.isf(s)) for u, s in zip(below, above)]
        matrix = (1 - p) * np.eye(n) + p
        form = np.linalg.inv(matrix) - np.eye(n)
        return -(np.log(np.linalg.det(matrix)) + sum(form[i, j] * x[i] * x[j] for i in range(n) for j in range(n))) / 2
    if name == "clayton":
        constant = np.log1p(p * np.arange(n)).sum()
        return constant - (1 + p) * sum(map(np.log, below)) - (n + 1 / p) * np.log(sum(u**-p for u in below) - n + 1)
    x = [np.where(u < 0.5, -np.log(u), -np.log1p(-np.minimum(s, 0.6))) for u, s in zip(below, above)]
    a = sum(each**p for each in x) ** (1 / p)
    factor = a + p - 1 if n == 2 else a * a + 3 * (p - 1) * a + (p - 1) * (2 * p - 1)
    return -a + sum(each + (p - 1) * np.log(each) for each in x) + (1 - n * p) * np.log(a) + np.log(factor)


def solve(rows, form, eps, dependence, m=0, beliefs=(), unit=1, far=160, order=14):
    n = len(rows)
    view = [[dict(row) for _ in rows] for row in rows]
    for belief in beliefs:
        view[belief["model"] - 1][belief["insurer"] - 1].update(belief)
    laws = {text: law(text) for line in view for each in line for key, text in each.items() if "severity" in key}
    small = 10.0 ** np.arange(-9, -1) if order > 6 else [0.001, 0.02]
    base = unit * np.r_[0, small, 0.1, 0.3, 0.6, 1, 1.5, 2, 3, 4, np.arange(5, 41, 2.5), np.geomspace(45, far, 30)]
    base = base[base <= far * unit]
    limits = [row.get("limit", np.inf) for row in rows]

    def axis(kinks, order):
        return rule(np.r_[base, [x for x in kinks if x < base[-1] and form == "xol"]], order)

    def paid(k, a, z):
        return (1 - a) * z if form == "quota" else np.clip(z - a, 0, limits[k])

    def cost(r):
        u = np.expm1(m * r) / m if m else r
        return np.expm1(eps * u) / eps if eps else u

    def premium(k, a):
        z, w = axis([a, a + limits[k]], 14)
        mine, gamma = view[k][k], rows[k]["risk_aversion"]
        w = w * sum(mine[f"{o}_rate"] * laws[mine[f"{o}_severity"]].pdf(z) for o in ("systemic", "own") if f"{o}_rate" in mine)
        price = w @ (z * np.exp(gamma * a * z)) / (w @ z) if form == "quota" else np.exp(gamma * a)
        return price * (w @ paid(k, a, z))

    def systemic(a):
        if dependence == "comonotonic":
            # Each loss is read off the first insurer's, under the first model.
            first = [laws[each["systemic_severity"]] for each in view[0]]
            z, w = axis([first[0].isf(first[k].sf(x)) for k in range(n) for x in (a[k], a[k] + limits[k])], order)
            losses = [z if each is first[0] else each.isf(first[0].sf(z)) for each in first]
            log = sum(r["weight"] * (np.log(r["systemic_rate"]) + laws[v[0]["systemic_severity"]].logpdf(z)) for r, v in zip(rows, view))
            return losses, w * np.exp(log)
        axes = [axis([a[k], a[k] + limits[k]], order) for k in range(n)]
        losses = np.ix_(*[z for z, _ in axes])
        log = sum(np.ix_(*[np.log(w) for _, w in axes]))
        for row, line in zip(rows, view):
            pairs = [(laws[each["systemic_severity"]], z) for each, z in zip(line, losses)]
            copula = log_copula(row.get("dependence", dependence), [f.cdf(z) for f, z in pairs], [f.sf(z) for f, z in pairs])
            log = log + row["weight"] * (np.log(row["systemic_rate"]) + copula + sum(f.logpdf(z) for f, z in pairs))
        return losses, np.exp(log)

    fixed = systemic([0.5] * n) if form == "quota" else None

    def objective(a):
        losses, weights = fixed or systemic(a)
        value = -(weights * cost(sum(paid(k, a[k], losses[k]) for k in range(n)))).sum()
        for k in range(n):
            value += premium(k, a[k])
            if "own_rate" in rows[0]:
                z, w = axis([a[k], a[k] + limits[k]], 14)
                log = sum(r["weight"] * (np.log(v[k]["own_rate"]) + laws[v[k]["own_severity"]].logpdf(z)) for r, v in zip(rows, view))
                value -= (w * np.exp(log)) @ cost(paid(k, a[k], z))
        return value

    tops = [1 if form == "quota" else np.log1p(row.get("max_loading", 100)) / row["risk_aversion"] for row in rows]
    loss = lambda x: -objective(x * np.array(tops)) / unit
    grid = itertools.product(np.linspace(0.15, 0.9, 6 if n == 2 else 2), repeat=n)
    options = {"xatol": 1e-8 if order > 6 else 1e-5, "fatol": 1}
    best = optimize.minimize(loss, min(map(np.array, grid), key=loss), method="Nelder-Mead", bounds=[(0, 1)] * n, options=options)
    a = best.x * tops
    losses, weights = systemic(a)
    rate = (weights * (1 + eps * cost(sum(paid(k, a[k], losses[k]) for k in range(n))))).sum()

    def table(lines):
        header = list(dict.fromkeys(key for line in lines for key in line))
        return [header] + [[line.get(key, "") for key in header] for line in lines]

    insurers = table([{"name": f"Insurer {k + 1}", **row} for k, row in enumerate(rows)])
    sampled = n > 2 and dependence != "comonotonic" and dependence != "independent"
    for field, value in (("retention", [[x] for x in a]), ("gain", objective(a)), ("systemic_rate", rate)):
        call = ["STACKELBERG", insurers, form, eps, field, None, dependence, m] + ([table(beliefs)] if beliefs else [])
        tolerance = (2e-3 if field == "retention" else 3e-4) if sampled else 1e-6
        yield {"call": call, "expect": value, "rel": tolerance, "source": "scripts/stackelberg-reference.py"}


def insurer(aversion, weight, rate, severity, **more):
    return {"risk_aversion": aversion, "weight": weight, "systemic_rate": rate, "systemic_severity": severity, **more}


LIGHT = [insurer(0.5, 0.3, 2, "exponential(1)"), insurer(0.4, 0.7, 2.5, "gamma(2, 0.7)")]
CAPPED = [{**row, "limit": limit} for row, limit in zip(LIGHT, (1.5, 2.5))]
OWN = [{**row, "own_rate": 1 + k, "own_severity": f"weibull(1.3, {1 + k / 5})"} for k, row in enumerate(LIGHT)]
MILLIONS = [
    insurer(2e-7, 0.5, 2, "lognormal(14, 0.9)", limit=4e6, max_loading=1.5),
    insurer(3e-7, 0.5, 3, "lomax(3.5, 5000000)", limit=2e6, max_loading=0.6),
]
THREE = [insurer(0.5, 0.4, 2, "exponential(1)"), insurer(0.4, 0.3, 2.5, "exponential(1.2)"), insurer(0.45, 0.3, 2, "exponential(1.1)")]
BELIEFS = [
    {"model": 1, "insurer": 2, "own_rate": 2.4, "systemic_severity": "gamma(1.5, 1)"},
    {"model": 2, "insurer": 1, "own_severity": "exponential(0.8)", "systemic_severity": "weibull(1.2, 1.1)"},
]
CURVE = [{"model": 1, "insurer": 2, "systemic_severity": "gamma(2, 0.6)"}]

CASES = [
    solve(LIGHT, "xol", 0.15, "clayton(2)"),
    solve(LIGHT, "quota", 0.3, "gaussian(0.6)"),
    solve(LIGHT, "xol", 0.2, "gaussian(-0.4)"),
    solve(LIGHT, "xol", 0, "gumbel(2)", m=0.1),
    solve([{**LIGHT[0], "dependence": "clayton(1)"}, LIGHT[1]], "xol", 0.1, "gumbel(1.5)"),
    solve(CAPPED, "xol", 0.2, "gumbel(2)", m=0.3),
    solve(CAPPED, "xol", 0.2, "independent", m=0.3),
    solve(OWN, "xol", 0.1, "gumbel(1.5)", beliefs=BELIEFS),
    solve(OWN, "quota", 0.2, "independent", beliefs=BELIEFS),
    solve([{**LIGHT[0], "weight": 1}, {**LIGHT[1], "weight": 0}], "xol", 0.1, "comonotonic", beliefs=CURVE),
    solve(MILLIONS, "xol", 1e-7, "comonotonic", m=5e-8, unit=1e6, far=1e5),
    solve(MILLIONS, "xol", 1e-7, "gumbel(1.5)", unit=1e6, far=1e5),
    solve(THREE, "quota", 0.15, "gumbel(1.5)", far=45, order=5),
    solve(THREE, "quota", 0.15, "clayton(1)", far=45, order=5),
    solve(THREE, "xol", 0.08, "gaussian(0.5)", far=30, order=4),
]

lines = [json.dumps(case) for cases in CASES for case in cases]
path = Path(__file__).parent.parent / "test/fixtures/reference/stackelberg-scipy.json"
path.write_text("[\n" + ",\n".join(lines) + "\n]\n")
