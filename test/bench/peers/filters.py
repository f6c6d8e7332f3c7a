"""Times a filter of statsmodels on the series of cases/filters.js. Arguments: stl, robust or hp, and the length."""
import json
import sys
import time

import numpy as np
from statsmodels.tsa.filters.hp_filter import hpfilter
from statsmodels.tsa.seasonal import STL

name, length = sys.argv[1], int(sys.argv[2])
t = np.arange(length)
y = np.sin(t / 50) + np.sin(2 * np.pi * t / 12) + (t * t * 7 % 1009) / 1009
work = {
    "stl": lambda: STL(y, period=12).fit().seasonal,
    "robust": lambda: STL(y, period=12, robust=True).fit().seasonal,
    "hp": lambda: hpfilter(y, 1600)[1],
}[name]
seconds = float("inf")
for _ in range(5):
    start = time.perf_counter()
    result = work()
    seconds = min(seconds, time.perf_counter() - start)
print(json.dumps({"seconds": seconds, "last": result[-12:].tolist()}))
