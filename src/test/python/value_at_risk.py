"""Prints the value at risk of a baseload swap from past curves, and its breaches, without Fairwatt.

Usage: value_at_risk.py CURVES.csv TRADING_DAYS FORWARD...

The swap sells 10 MW in each month of 2025. It is valued undiscounted on the file's last day, at twelve forwards.
"""

import csv
import sys

import numpy as np

Curve = dict[tuple[int, int], float]


def month_number(day: np.datetime64) -> int:
    return int(day.astype("datetime64[M]").astype(int))


def read(path: str) -> dict[np.datetime64, Curve]:
    """Each day's prices, by their first month and their number of months."""
    curves: dict[np.datetime64, Curve] = {}
    with open(path, encoding="utf-8") as file:
        for row in csv.DictReader(file):
            first, last = (month_number(np.datetime64(row[key])) for key in ("Start", "End"))
            day = np.datetime64(row["Trade Date"])
            curves.setdefault(day, {})[first, last - first + 1] = float(row["Baseload"])
    return dict(sorted(curves.items()))


def main(path: str, days: int, forwards: list[float]) -> None:
    curves = read(path)
    dates = list(curves)
    starts = np.arange("2025-01", "2026-02", dtype="datetime64[M]").astype("datetime64[D]")
    hours = 24 * np.diff(starts).astype(int) + np.array([0, 0, -1, 0, 0, 0, 0, 0, 0, 1, 0, 0])
    ahead = month_number(starts[0]) - month_number(dates[-1] + 1) + np.arange(12)
    losses = []
    for before, after in zip(dates, dates[1:]):
        old, new = curves[before], curves[after]
        both = [key for key in new if key in old and key[0] > month_number(after)]
        logs = []
        for month in month_number(after + 1) + ahead:
            outside = {key: max(key[0] - month, month - key[0] - key[1] + 1, 0) for key in both}
            key = min(both, key=lambda each: (outside[each], each[1], each[0]))
            logs.append(np.log(new[key] / old[key]))
        scale = np.sqrt(days / np.busday_count(before + 1, after + 1))
        losses.append(np.sum(10 * hours * np.array(forwards) * np.expm1(scale * np.array(logs))))
    breaches = sum(losses[i] > np.quantile(losses[:i], 0.95) for i in range(50, len(losses)))
    print(np.quantile(losses, 0.95), len(losses), len(losses) - 50, breaches)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), [float(price) for price in sys.argv[3:]])
