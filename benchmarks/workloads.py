"""Fixed pieces of work that any release can do. Run with one's name, it prints time and memory."""

import json
import re
import sys
import time
from pathlib import Path

import stagger
from stagger.datasets import random_instance


def _heuristic(instance):
    return stagger.improve(instance, stagger.construct(instance).first)


def _peaks(instance):
    return [stagger.peak(instance, instance.cycles) for _ in range(200)]


# For each name: the method, and the arguments of `random_instance` for each of its instances.
WORKLOADS = {
    "`solve`, the thirty": (stagger.solve, [(20, seed) for seed in range(30)]),
    "`solve_exact`, 40 items": (stagger.solve_exact, [(40, seed) for seed in range(3)]),
    "`solve_mip`, 10 items": (stagger.solve_mip, [(10, seed) for seed in range(3)]),
    "`enumerate_all`, 9 items": (stagger.enumerate_all, [(9, 3), (9, 4)]),
    "`search`, 200 items": (lambda x: stagger.search(x, sweeps=20), [(200, 0), (200, 0, 52)]),
    "`search`, 20,000 items": (lambda x: stagger.search(x, sweeps=1), [(20_000, 0)]),
    "The heuristic, 5,000 items": (_heuristic, [(5000, 0)]),
    "`anneal`, 20 items": (stagger.anneal, [(20, seed) for seed in range(5)]),
    "`peak`, cycles to 52": (_peaks, [(200, 0, 52)]),
}


def peak_megabytes():
    """The most memory that this process has held."""
    if sys.platform == "darwin":
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    # On Linux, ru_maxrss starts at the size of the parent process.
    kilobytes = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]
    return int(kilobytes) * 1024 / 1e6


if __name__ == "__main__":
    method, arguments = WORKLOADS[sys.argv[1]]
    started = time.process_time()
    for each in arguments:
        method(random_instance(*each))
    seconds = time.process_time() - started
    print(json.dumps({"seconds": seconds, "megabytes": peak_megabytes()}))
