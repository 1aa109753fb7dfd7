"""Speed and memory, as ratios to civilpy in one run: `python start.py bench`.

The case is a 2 × 2 group of adhesive anchors near one edge, with all modes in tension and shear. Each time is the best
of several runs. civilpy is a baseline for speed only.
"""

import itertools
import os
import platform
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path

import numpy as np

import anchorlib

CASE = {"product": "re500sd-rod", "code": "aci318-19", "units": "us", "size": "1/2", "steel": "B7", "h_ef": 6}
CASE |= {
    "f_c": 4000,
    "cracked": True,
    "h": 12,
    "n_x": 2,
    "s_x": 6,
    "n_y": 2,
    "s_y": 6,
    "c_left": 4,
    "N": 3000,
    "V_x": -2000,
}


def best(function, number=1, repeat=3):
    function()
    return min(timeit.repeat(function, number=number, repeat=repeat)) / number


def baseline():
    from civilpy.structural.concrete import AnchorBolts

    def run():
        return AnchorBolts(
            **{"f_c": 4000, "h_a": 12, "d_a": 0.5, "h_ef": 6, "f_ya": 105000, "f_uta": 125000, "c_a1": 4},
            **{"n_x": 2, "n_y": 2, "s_x": 6, "s_y": 6, "N_ua": 3000, "V_ua": 2000},
            **{"anchor_type": "adhesive", "tau_uncr": 2235, "tau_cr": 1075},
        ).check_all()

    return best(run, number=2000, repeat=7)


def axes(rows):
    """Three dimensions, so that no resistance is shared between rows."""
    return {
        "s_y": np.linspace(3, 12, rows // 10_000),
        "h_ef": np.linspace(3, 10, 100),
        "c_left": np.linspace(2.5, 15, 100),
    }


def peak_memory(task, rows):
    """Of a fresh process, in MB."""
    command = [sys.executable, "-m", "tests.benchmarks.run", task, str(rows)]
    return float(subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout)


def measure_memory(task, rows):
    import psutil

    from anchorlib.studies.sweep import stream

    with tempfile.TemporaryDirectory() as folder:
        if task == "stream":
            stream(axes(rows), CASE, Path(folder) / "out.parquet", progress=False)
        else:
            anchorlib.sweep(axes(rows), progress=False, **CASE)
    if os.name == "nt":
        return psutil.Process().memory_info().peak_wset / 1e6
    status = Path("/proc/self/status")
    if status.exists():
        # ru_maxrss would include the parent's memory on Linux.
        return int(status.read_text(encoding="utf-8").partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def schedule_time(rows, moments):
    from tests.benchmarks.schedules import write_schedule

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "schedule.csv"
        write_schedule(path, rows, moments, seed=1)
        return best(lambda: anchorlib.check_schedule(path), repeat=2)


def widget_time():
    from anchorlib.views.workbook import Workbook

    board, distances = Workbook(CASE).dashboard, itertools.cycle([4.5, 5, 5.5])
    return best(lambda: board.change("c_left", next(distances), dragged=True), number=9)


def figures(base):
    """Each measure, its value, and its target as a least or a greatest value."""
    small, large = (
        best(lambda n=n: anchorlib.sweep(axes(n), progress=False, **CASE), repeat=5) for n in (10**5, 10**6)
    )
    yield "Sweep of 1,000,000: cases a second, over civilpy's", base * 1e6 / large, "≥", 100
    yield "Sweep of 1,000,000: peak memory, MB", peak_memory("sweep", 10**6), "≤", 1000
    yield "Sweep: time for 1,000,000 over time for 100,000", large / small, "≤", 12
    streamed = peak_memory("stream", 10**7) / peak_memory("stream", 10**6)
    yield "Streamed sweep: peak memory for 10,000,000 over 1,000,000", streamed, "≤", 1.25
    yield "One check: time over civilpy's", best(lambda: anchorlib.check(**CASE), 500, 7) / base, "≤", 20
    small, large = schedule_time(10**4, False), schedule_time(10**5, False)
    yield "Schedule of 100,000: rows a second, over civilpy's", base * 1e5 / large, "≥", 1
    yield "The same with moments", base * 1e5 / schedule_time(10**5, True), "≥", 0.1
    yield "Schedule: time for 100,000 over time for 10,000", large / small, "≤", 12
    yield "One widget update: kernel time, s", widget_time(), "≤", 0.1


def main():
    base = baseline()
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(
        f"civilpy takes {base * 1e6:.0f} microseconds a case.\n\n| Measure | Result | Target | Met |\n|---|--:|--:|---|"
    )
    for name, value, relation, target in figures(base):
        met = value >= target if relation == "≥" else value <= target
        print(f"| {name} | {value:.3g} | {relation} {target:g} | {'yes' if met else 'NO'} |", flush=True)


if __name__ == "__main__":
    sys.stdout.reconfigure(errors="backslashreplace")
    if sys.argv[1:]:
        print(measure_memory(sys.argv[1], int(sys.argv[2])))
    else:
        main()
