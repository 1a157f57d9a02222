"""Times HiGHS on hours of big-endian da, rt and gen. usage: bids.py HOURS DRAWS BETA MU"""

import sys
import time

import numpy as np

from programs import cvar_bid

hours = np.fromfile(sys.argv[1], dtype=">f8").astype(float).reshape(-1, 3, int(sys.argv[2]))
beta, mu = map(float, sys.argv[3:])
start = time.perf_counter()
objective = sum(cvar_bid(da, rt, gen, beta, mu)[1] for da, rt, gen in hours)
print(f"objective={objective}\nseconds={time.perf_counter() - start}")
