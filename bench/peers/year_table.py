"""The twenty towers of bench/year-table.js on its table, as a careful user of NumPy would settle them.

The arrays are ready before the clock starts. It reads and prints the same JSON as with_scipy.py.
"""
import json
import sys
import time

import numpy as np

ROWS, YEARS, PRIME = 1_000_000, 100_000, 2_147_483_647


def scattered(multiplier):
    i = np.arange(ROWS, dtype=np.int64) + 1_000_000
    return (i * i % PRIME * multiplier % PRIME + 0.5) / PRIME


def figures(net):
    """The mean, and the VaR and TVaR at 99.5%."""
    worst = np.partition(net, YEARS - 501)[YEARS - 501 :]
    return [net.mean(), worst[0], worst[1:].mean()]


def net_costs(year, amount, picks_out):
    """With picks_out, only the losses that reach a tower are clipped."""
    gross = np.bincount(year, amount, YEARS)
    values = figures(gross)
    for programme in range(20):
        base = 2e6 + 2.5e5 * programme
        net = gross.copy()
        large = amount > base if picks_out else slice(None)
        years, amounts = year[large], amount[large]
        for k, times in enumerate([1, 3, 9]):
            attachment, limit, premium = times * base, 2 * times * base, base / (1 + k)
            paid = np.minimum(np.bincount(years, np.clip(amounts - attachment, 0, limit), YEARS), 2 * limit)
            net += premium * (1 + np.minimum(paid / limit, 1)) - paid
        values += figures(net)
    return values


def timed(run, job):
    year = np.sort((YEARS * scattered(48_271)).astype(np.int64))
    amount = (5e5 + run) * (scattered(69_621) ** (-1 / 1.6) - 1)
    start = time.perf_counter()
    values = net_costs(year, amount, job == "picking out")
    return {"time": 1000 * (time.perf_counter() - start), "values": values}


request = json.load(sys.stdin)
json.dump([timed(run, request["job"]) for run in request["inputs"]], sys.stdout)
