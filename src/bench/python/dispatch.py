"""Times HiGHS on one node's prices. usage: dispatch.py PRICES USABLE_MWH ROUND_TRIP WEAR"""

import sys
import time

import numpy as np

from programs import optimal_dispatch

prices = np.loadtxt(sys.argv[1])
timings = []
for _ in range(3):
    start = time.perf_counter()
    margin = optimal_dispatch(prices, *map(float, sys.argv[2:]))
    timings.append(time.perf_counter() - start)
print(f"margin={margin}\nseconds={np.median(timings)}")
