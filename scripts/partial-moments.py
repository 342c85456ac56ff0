"""Writes test/fixtures/partial-moments.json by integrating each density with mpmath at 40 digits.

It shares nothing with the solver core. Run it with a Python that has SciPy and mpmath; SciPy only places the windows.
"""
import json
import pathlib

import mpmath as mp
from scipy import stats

mp.mp.dps = 40
F = mp.mpf


def gamma(a, s):
    return stats.gamma(a, scale=s), lambda x: mp.exp((F(a) - 1) * mp.log(x / s) - x / s - mp.loggamma(a)) / s


def lognormal(m, s):
    return stats.lognorm(s, scale=float(mp.exp(m))), lambda x: mp.npdf(mp.log(x), m, s) / x


def weibull(a, s):
    return stats.weibull_min(a, scale=s), lambda x: F(a) / s * (x / s) ** (F(a) - 1) * mp.exp(-((x / s) ** a))


def burr(a, g, s):
    return stats.burr12(g, a, scale=s), lambda x: F(a) * g / x * (x / s) ** g / (1 + (x / s) ** g) ** (F(a) + 1)


def gpd(xi, s, u):
    return stats.genpareto(xi, u, s), lambda x: (1 + xi * (x - u) / s) ** (-1 / F(xi) - 1) / s


def invgamma(a, s):
    return stats.invgamma(a, scale=s), lambda x: mp.exp(a * mp.log(s / x) - s / x - mp.loggamma(a)) / x


def invgauss(m, s):
    return stats.invgauss(m / s, scale=s), lambda x: mp.sqrt(s / (2 * mp.pi * x**3)) * mp.exp(-s * (x - m) ** 2 / (2 * x * m * m))


def normal(m, s):
    return stats.norm(m, s), lambda x: mp.npdf(x, m, s)


def beta(a, b, s):
    return stats.beta(a, b, scale=s), lambda x: (x / s) ** (F(a) - 1) * (1 - x / s) ** (F(b) - 1) / (s * mp.beta(a, b))


MODELS = [
    (gamma, 0.05, 1e6), (gamma, 2.5, 1e-3), (gamma, 29, 3), (gamma, 400, 2), (gamma, 5e4, 1), (gamma, 3e6, 7),
    (lognormal, 12, 0.002), (lognormal, 0, 1), (lognormal, 15, 3.5),
    (weibull, 0.25, 1000), (weibull, 1.7, 1), (weibull, 60, 1e9),
    (burr, 2, 1.5, 1000), (burr, 0.5, 2, 1), (burr, 0.3, 0.8, 50), (burr, 40, 0.4, 1e7), (burr, 0.1, 30, 5),
    (gpd, 1e-9, 3, 0), (gpd, 0.25, 1e5, 1e6), (gpd, 0.5, 2, 0), (gpd, 0.4999, 2, 0), (gpd, 1, 100, 100), (gpd, 1.8, 1, 0), (gpd, -0.3, 10, 5),
    (invgamma, 0.7, 10), (invgamma, 2, 1), (invgamma, 300, 1e8),
    (invgauss, 1000, 2000), (invgauss, 50, 1), (invgauss, 1, 300),
    (normal, 1e9, 1e3), (normal, 0, 1),
    (beta, 0.3, 4, 1), (beta, 200, 90, 1e6),
]

rows = []
for family, *parameters in MODELS:
    frozen, density = family(*parameters)
    lower, upper = (lambda p: float(frozen.ppf(p))), (lambda p: float(frozen.isf(p)))
    windows = [
        (lower(1e-9), lower(1e-3)), (lower(0.1), upper(0.2)), (upper(0.3), upper(0.2999)),
        (upper(0.01), upper(1e-5)), (upper(1e-8), upper(1e-11)),
    ]
    for lo, hi in windows:
        edges = [F(lo) * (F(hi) / lo) ** (F(i) / 24) for i in range(25)] if lo > 0 else mp.linspace(lo, hi, 25)
        # mpmath's tolerance is absolute, so each integrand is brought near 1.
        width = F(hi) - lo
        size = max(density(x) * x if lo > 0 else density(x) for x in edges)
        moments = [float(mp.quad(lambda x: ((x - lo) / width) ** k * density(x) / size, edges) * size * width**k) for k in range(4)]
        rows.append({"loss": f"{family.__name__}({', '.join(map(repr, parameters))})", "lo": lo, "hi": hi, "moments": moments})

target = pathlib.Path(__file__).parent.parent / "test/fixtures/partial-moments.json"
target.write_text("[\n" + ",\n".join(map(json.dumps, rows)) + "\n]\n")
