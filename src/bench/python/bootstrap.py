"""Times the bootstrap valuation in NumPy. usage: bootstrap.py WORKBOOK ASSETS"""

import statistics
import sys
import time
import timeit

import numpy as np

from valuation import contributions, read_workbook, simulate, subperiods

plants = list(read_workbook(sys.argv[1]).values())
tables = contributions(subperiods(*plants[0], 0.007))
print(f"kernel={statistics.median(timeit.repeat(lambda: simulate(tables, 5000), number=1, repeat=101))}")
print(f"mean={sum(table[:, 0].mean() for table in tables)}")

started = time.perf_counter()
for asset in range(int(sys.argv[2])):
    draws = simulate(contributions(subperiods(*plants[asset % len(plants)], 0.007)), 5000, asset)
    np.quantile(draws, [0.5, 0.75, 0.9], axis=0)
print(f"assets={time.perf_counter() - started}")
