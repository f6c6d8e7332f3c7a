"""pandas on the work of cases/io.js. It is told the layout, the delimiter and the date format; macrosim infers them."""
import io
import json
import sys
import time

import numpy as np
import pandas as pd

task = sys.argv[1]


def best_of(rounds, work):
    seconds = []
    for _ in range(rounds):
        start = time.perf_counter()
        answer = work()
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"seconds": min(seconds), **answer}))


def describe(series):
    return {"count": int(series.count()), "sum": float(series.sum())}


def long_table():
    table = pd.read_csv(sys.argv[2])
    rows = table[table["geo"] == "G7"]
    return describe(pd.Series(rows["value"].to_numpy(), pd.PeriodIndex(rows["period"], freq="M")).sort_index())


def wide_table():
    return describe(pd.read_csv(sys.argv[2], index_col=0, parse_dates=True)["s7"].sort_index())


def workbook():
    return describe(pd.read_excel(sys.argv[2], index_col=0)["s7"].sort_index())


if task == "write":
    paths, width = int(sys.argv[2]), int(sys.argv[3]) + 1
    step = np.tile(np.arange(width), paths)
    values = np.random.default_rng(1).normal(0.03, 0.02, paths * width)
    frame = pd.DataFrame({"path": np.repeat(np.arange(paths), width), "step": step, "time": step, "value": values})

    def write():
        text = io.StringIO()
        frame.to_csv(text, index=False)
        return {"count": text.getvalue().count("\n"), "sum": 0}

    best_of(2, write)
else:
    best_of(1 if task == "workbook" else 2, {"long": long_table, "wide": wide_table, "workbook": workbook}[task])
